import { compileSpec, XdrError } from '@xdray/codec';
import { applyChanges, planEdit, XdrDocument } from '@xdray/document';
import { expect } from 'vitest';
import { fromHex, toHex } from './bytes.ts';
import { fuzzRuns } from './fuzz.ts';

export const runs = fuzzRuns(100);

/** Compiles one text, or several by their file names. */
export function compile(spec, defines = {}) {
  const files = typeof spec === 'string' ? { 'test.x': spec } : spec;
  return compileSpec(
    Object.entries(files).map(([name, text]) => ({ name, text })),
    { defines },
  );
}

export const errorsIn = ({ diagnostics }) =>
  diagnostics.filter(({ severity }) => severity === 'error');

/** The schema of a spec that must have no error. */
export function schemaOf(spec, defines = {}) {
  const compiled = compile(spec, defines);
  expect(errorsIn(compiled)).toEqual([]);
  return compiled.schema;
}

export const typeOf = (spec, defines = {}) => schemaOf(spec, defines).type('t');

/** Big-endian words from numbers, with hex strings put in as they are. */
export const words = (...items) =>
  fromHex(
    items
      .map((item) => (typeof item === 'string' ? item : (item >>> 0).toString(16).padStart(8, '0')))
      .join(''),
  );

export const documentOf = (spec, bytes, options = {}) =>
  new XdrDocument(bytes, { kind: 'value', type: typeOf(spec) }, options);

export const edited = (document, path, edit) =>
  applyChanges(document.bytes, planEdit(document.find(path), edit));

export function expectBytes(actual, expected) {
  expect(toHex(actual)).toBe(toHex(expected));
}

/** The `XdrError` that an action throws, if any. Any other error fails the test. */
export function refusalOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof XdrError) return error;
    throw error;
  }
  return undefined;
}

export const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');

export const PARCEL = `const MAX_NAME = 32;
enum speed { GROUND = 0, AIR = 1 };
union route switch (speed by) {
case GROUND:
    void;
case AIR:
    unsigned int flight;
};
struct t {
    unsigned hyper id;
    string recipient<MAX_NAME>;
    route via;
    int grams<>;  /* one per box */
    bool *signed_for;
};`;

export const PARCEL_BYTES = words(0x200000, 1, 5, '6465706f74000000', 1, 417, 2, 1200, 350, 1, 1);
