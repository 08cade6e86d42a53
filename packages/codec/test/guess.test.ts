import { expect, test } from 'vitest';
import { PARCEL, PARCEL_BYTES, schemaOf, words } from '../../../test-support/xdr.ts';
import { rankTypes } from '../src/guess/rank.ts';

const ranked = (spec, samples, options = {}) =>
  rankTypes(schemaOf(spec).types, samples, options).map(({ type, fit }) => `${type.name} ${fit}`);

test('a type that constrains the bytes beats one that fits anything', () => {
  expect(ranked(`typedef opaque any[48]; ${PARCEL}`, [PARCEL_BYTES], { exactOnly: true })).toEqual([
    't exact',
    'any exact',
  ]);
});

test('near misses say how they fail', () => {
  const spec =
    'typedef int two[2]; typedef bool flags[2]; typedef int three[3]; typedef int one; typedef int *maybe;';
  const [best, ...rest] = ranked(spec, [words(5, 1)]);
  expect(best).toBe('two exact');
  expect(rest.sort()).toEqual([
    'flags warnings',
    'maybe fails',
    'one left-over',
    'three cut-short',
  ]);
});

test('a cut message still finds its type', () => {
  expect(ranked(PARCEL, [PARCEL_BYTES.subarray(0, 34)])[0]).toBe('t cut-short');
});

test('ties go to a top-level type, unless another is preferred', () => {
  const spec = 'struct inner { int v; }; struct outer { inner v; };';
  expect(ranked(spec, [words(1)])[0]).toBe('outer exact');
  expect(ranked(spec, [words(1)], { preference: ({ name }) => +(name === 'inner') })[0]).toBe(
    'inner exact',
  );
});

test('every sample must fit', () => {
  expect(
    ranked('typedef int few<>; typedef int two[2];', [words(1, 5), words(0)], { exactOnly: true }),
  ).toEqual(['few exact']);
});
