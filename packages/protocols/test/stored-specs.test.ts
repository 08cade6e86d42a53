import { compileSpec } from '@xdray/codec';
import { restoreSpec, sourceOf, storeSpec } from '@xdray/codec/spec';
import { expect, test } from 'vitest';
import { check, randomSpec } from '../../../test-support/model.ts';
import { PROTOCOLS } from '../src/index.ts';

const dataOf = ({ types, nestedTypes, constants, programs, undefinedNames, flags }) => ({
  types,
  nestedTypes,
  constants,
  programs,
  undefinedNames,
  flags,
});

/** Pairs the objects of two graphs, and gives the path to the first place where they differ. */
function firstDifference(expected, found) {
  const twins = new Map();
  const waiting = [[expected, found, '']];
  for (const [a, b, path] of waiting) {
    if (typeof a !== 'object' || typeof b !== 'object') {
      if (a !== b) return path;
    } else if (twins.get(a) !== b) {
      // A type is known by its identity, so one must not become two.
      if (twins.has(a) && 'kind' in a) return path;
      twins.set(a, b);
      for (const key of new Set([...Object.keys(a), ...Object.keys(b)]))
        waiting.push([a[key], b[key], `${path}.${key}`]);
    }
  }
  return undefined;
}

function expectSameWhenStored(files) {
  const [{ schema }, restored] = [compileSpec(files), restoreSpec(files, storeSpec(files))];
  const names = [...schema.types, ...schema.nestedTypes].map(({ name, path }) => name ?? path);
  const withLookUps = (one) => [dataOf(one), names.map(one.findType)];
  expect(firstDifference(withLookUps(schema), withLookUps(restored))).toBeUndefined();
  expect(sourceOf(restored).files).toBe(files);
}

test.each(PROTOCOLS)('the stored spec of $id is the compiled one', async ({ load }) => {
  expectSameWhenStored((await load()).files);
});

test('so is that of any spec', () => {
  const more = `const BIG = 0xffffffffffffffff; const WORDS = "a b"; typedef absent gone<SIZE>;
    program P { version V { t F(int, t) = 1; void G(void) = 2; } = 1; } = 9;`;
  check((dice) => expectSameWhenStored([{ name: 't.x', text: randomSpec(dice).spec + more }]));
});
