import fc from 'fast-check';
import { expect, it } from 'vitest';
import { locateInJson, readJson } from '../src/json.ts';
import { fuzzRuns } from '../../../test-support/fuzz.ts';

const valuesOf = (text) => readJson(text).values.map(({ json }) => json);

it('reads what JSON.parse reads', () => {
  const agrees = (values, indent) => {
    const texts = values.map((value) => JSON.stringify(value, null, indent));
    expect(valuesOf(texts.join('\n'))).toEqual(texts.map((text) => JSON.parse(text)));
  };
  const value = fc.jsonValue({ stringUnit: 'binary' });
  fc.assert(fc.property(fc.array(value), fc.nat(2), agrees), fuzzRuns(100));
});

it('allows comments, trailing commas, fences and any key', () => {
  const [value] = valuesOf('```json\n// note\n{"__proto__": [1, /* two */ 2,],}\n```');
  expect(Object.entries(value)).toEqual([['__proto__', [1, 2]]]);
});

it.each(['0.10000000000000001', '1.50000000000000000000', '18446744073709551616', '-0', '0e9'])(
  'takes %s, which spells a double',
  (text) => expect(valuesOf(text)).toEqual([Number(text)]),
);

it.each([
  ['{"a": {"b": 1,\r\n"b": 2}}', 2, 1, /twice/, ['a', 'b']],
  ['[9007199254740993]', 1, 2, /rounded/, [0]],
  ['1.00000000000000000001', 1, 1, /rounded/, []],
  ['1e400', 1, 1, /rounded/, []],
  ['1e-400', 1, 1, /rounded/, []],
  ['007', 1, 2, /further number/, []],
  ['[1,,2]', 1, 4, /"," is not a JSON value/, [1]],
  ['[NaN]', 1, 2, /word NaN/, [0]],
  ['[1 2]', 1, 4, /"2" is not ","/, [0]],
  ["{'a': 1}", 1, 2, /double quotes/, []],
  ['{"a": "b\n}', 1, 7, /not closed/, ['a']],
  ['{"a": 1', 1, 8, /ends/, ['a']],
])('refuses %s', (text, line, column, message, path) => {
  const { error } = readJson(text);
  expect(error).toEqual({ line, column, path, message: expect.stringMatching(message) });
});

it('finds a path, or the nearest value above it', () => {
  const text = '0\n{"a": [[1], {"b": 2}],\n "c": [3, 4]}';
  expect(locateInJson(text, 2, ['c', 1])).toEqual({ line: 3, column: 11 });
  expect(locateInJson(text, 2, ['a', 1, 'z'])).toEqual({ line: 2, column: 13 });
});
