import { expect, test } from 'vitest';
import { typeOf, words } from '../../../test-support/xdr.ts';
import { inspect } from '../src/index.ts';

test('a value holds its last byte, and not the one after it', () => {
  const layout = inspect(typeOf('struct t { int a; int b; };'), words(1, 2, 3));
  expect([-1, 0, 3, 4, 7, 8].map((offset) => layout.nodeAt(offset))).toEqual([
    undefined,
    ...['a', 'a', 'b', 'b'].map((field) => layout.find([field])),
    undefined,
  ]);
});
