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
  expect(
    ranked(spec, [words(1)], { preference: ({ name }) => (name === 'inner' ? 2 : 0) })[0],
  ).toBe('inner exact');
});

const evidenceIn = (spec, ...items) =>
  rankTypes([schemaOf(spec).type('t')], [words(...items)])[0].evidence;

test('a rare number proves more than a small one, and that more than a zero', () => {
  const [zero, small, rare] = [0, 2, 10008].map((value) =>
    evidenceIn('enum t { OK = 0, GONE = 2, LATER = 10008 };', value),
  );
  expect(zero).toBeLessThan(1);
  expect(small).toBeGreaterThan(zero);
  expect(rare).toBeGreaterThan(small + 4);
});

test('the same word passing the same check proves nothing new', () => {
  const flags = (count) => evidenceIn(`typedef bool t[${count}];`, ...Array(count).fill(0));
  expect(flags(100)).toBe(flags(1));
});

test('a string that is not text counts against its type', () => {
  expect(evidenceIn('typedef string t<>;', 4, '74657374')).toBeGreaterThan(0);
  expect(evidenceIn('typedef string t<>;', 4, 7)).toBeLessThan(0);
});

test('the more types are tried, the less a fit is worth', () => {
  const scoreAmong = (count) => {
    const spec = Array.from({ length: count }, (_, i) => `typedef int t${i};`).join('');
    return rankTypes(schemaOf(spec).types, [words(7)])[0].score;
  };
  expect(scoreAmong(1) - scoreAmong(16)).toBeCloseTo(4);
});

test('every sample must fit', () => {
  expect(
    ranked('typedef int few<>; typedef int two[2];', [words(1, 5), words(0)], { exactOnly: true }),
  ).toEqual(['few exact']);
});
