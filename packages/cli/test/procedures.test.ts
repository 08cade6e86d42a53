import { expect, it } from 'vitest';
import { schemaOf } from '../../../test-support/xdr.ts';
import { lookUpProcedure } from '../src/procedures.ts';

const schemas = [
  schemaOf(`
    program A { version A1 { int GET(void) = 1; int PUT(int) = 2; } = 1; } = 98;
    program B { version B1 { int get(void) = 3; } = 1; } = 99;`),
];

it('finds a procedure by its name in any case, or by its numbers', () => {
  expect(lookUpProcedure('put', schemas)).toEqual({ program: 98, version: 1, procedure: 2 });
  expect(lookUpProcedure('99.1.3', schemas)).toEqual({ program: 99, version: 1, procedure: 3 });
});

it('asks for the numbers of a name that two procedures have', () => {
  expect(() => lookUpProcedure('GET', schemas)).toThrow('several procedures are named GET');
});
