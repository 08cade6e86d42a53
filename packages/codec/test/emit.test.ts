import fc from 'fast-check';
import ts from 'typescript';
import { describe, expect, test, vi } from 'vitest';
import { toHex } from '../../../test-support/bytes.ts';
import { damaged, mutatedJson } from '../../../test-support/damage.ts';
import { bytesOf, check, randomSpec } from '../../../test-support/model.ts';
import { expectBytes, refusalOf, schemaOf, typeOf, words } from '../../../test-support/xdr.ts';
import { shortcuts } from '../src/emit/registry.ts';
import { makeCode } from '../src/emit/run-time.ts';
import { compiled } from '../src/layout/table.ts';
import { decode, encode, generateTypeScript, inspect, xdr } from '../src/node.ts';
import { createSchema } from '../src/schema/schema.ts';
import { buildValue } from '../src/values/build-value.ts';
import { writeAnyValue } from '../src/values/general-encode.ts';
import { collectBytes } from '../src/values/writer.ts';
import * as withCode from './fixtures/released-with-code.ts';
import * as withoutCode from './fixtures/released.ts';
import { CODEC, run } from './library/helpers.ts';

function load(module) {
  const compilerOptions = { module: 'commonjs', target: 'es2022' };
  const exports = {};
  const { outputText } = ts.transpileModule(module, { compilerOptions });
  // eslint-disable-next-line no-new-func
  new Function('exports', 'require', outputText)(exports, () => ({ xdr }));
  return exports;
}

/** Each gives the code of the schema's type `t`. */
const SOURCES = {
  'made at run time': (schema) => (makeCode(schema.type('t')), shortcuts.get(schema.type('t'))),
  'of a generated module': (schema) => shortcuts.get(load(generateTypeScript(schema)).t),
};

/** The hex that each path writes, or undefined where it refuses or gives up. */
function written(type, code, value, json) {
  const found = {};
  refusalOf(() => {
    found.general = toHex(collectBytes((to) => writeAnyValue(to, compiled(type), value, json)));
  });
  let isDone;
  const bytes = collectBytes((to) => (isDone = code.encode(to, value, json)));
  if (isDone) found.code = toHex(bytes);
  else expect(bytes).toHaveLength(0);
  return found;
}

/** Elements that take no bytes are left to the general path; nothing else in a random spec is. */
const mayGiveUp = (type) => compiled(type).table.hasEmptyElements;

describe.each(Object.entries(SOURCES))('code %s', (_, codeOf) => {
  test('does what the general path does with right values, and gives up on wrong ones', () => {
    check((dice) => {
      const { spec, model } = randomSpec(dice);
      const schema = schemaOf(spec);
      const [type, code] = [schema.type('t'), codeOf(schema)];
      const whole = bytesOf(model, model.random(dice));
      for (const json of [false, true]) {
        for (const bytes of [whole, damaged(whole, dice), damaged(whole, dice)]) {
          const layout = inspect(type, bytes);
          const found = code.decode(bytes, json);
          if (found === undefined && mayGiveUp(type)) continue;
          const expected = layout.problems.length ? undefined : buildValue(layout, 0, json);
          expect(found).toStrictEqual(expected);
          expect(code.decode(bytes, json, true)).toStrictEqual(expected);
        }
        const value = buildValue(inspect(type, whole), 0, json);
        const right = written(type, code, value, json);
        if (!mayGiveUp(type)) expect(right).toEqual({ general: toHex(whole), code: toHex(whole) });
        const wrong = written(type, code, mutatedJson(value, dice), json);
        expect([undefined, wrong.general]).toContain(wrong.code);
      }
    });
  });

  const PIECES = [
    ...["'", '"', '`', '\\', '\n', '\r', '\0', '\u2028', '\ud800', '😀', '${1}', '*/', '//', ']'],
    ...["']=globalThis.escaped=1;//", "\\');globalThis.escaped=1;('", '</script>', '\\u0027', '$&'],
    ...['__proto__', 'constructor', 'toString', 'prototype', 'specimen', 'xdr', 'known', 'this'],
    ...['r', 'w', 'v0', 'value', 'depth', 'object', 'read$0', 'keys$0', 'Make$1'],
  ];

  test('takes any name as data', () => {
    check((dice) => {
      const piece = () => (dice.below(8) ? dice.pick(PIECES) : `_${dice.any(fc.string)}`);
      const names = new Set();
      for (let i = 0; names.size < 4; i++)
        names.add(dice.many(1 + dice.below(2), piece).join('') + (i < 8 ? '' : i));
      const [a, b, c, d] = names;
      const kind = xdr.named(a, xdr.enum([a, b]));
      const choice = xdr.named(b, xdr.union(c, kind, { [a]: { [d]: xdr.int } }, xdr.void));
      const t = xdr.named('t', xdr.struct({ [a]: choice, [d]: choice, [b]: kind }));
      const rest = { nestedTypes: [], constants: [], programs: [], undefinedNames: [], flags: [] };
      const code = codeOf(createSchema({ ...rest, types: [t, kind, choice] }, new Map([['t', t]])));

      const value = { [a]: { [c]: a, [d]: 7 }, [d]: { [c]: b }, [b]: b };
      const decoded = code.decode(words(0, 7, 1, 1), false);
      expect(JSON.stringify(decoded)).toBe(JSON.stringify(value));
      expect(Object.getPrototypeOf(decoded)).toBe(Object.prototype);
      expect(written(t, code, value, false).code).toBe(toHex(words(0, 7, 1, 1)));
      expect(globalThis.escaped).toBeUndefined();
    });
  });

  test('takes keys in any order, but no other keys', () => {
    const schema = schemaOf('struct t { int a; int *toString; };');
    const hexOf = (value) => written(schema.type('t'), codeOf(schema), value, false).code;
    expect(hexOf({ toString: null, a: 1 })).toBe('0000000100000000');
    for (const value of [{ a: 1 }, { a: 1, b: null }, { a: 1, toString: null, b: 2 }])
      expect(hexOf(value)).toBeUndefined();
  });
});

describe('under Node', () => {
  const POINT = 'struct t { int x; int y; };';
  function useOften(type) {
    let last;
    for (let i = 0; i < 1000; i++) last = decode(type, words(i, 2));
    return last;
  }

  test('a type gets code once it is used often, and errors still say where', () => {
    const type = typeOf(POINT);
    decode(type, words(1, 2));
    expect(shortcuts.has(type)).toBe(false);
    expect(useOften(type)).toEqual({ x: 999, y: 2 });
    expect(shortcuts.has(type)).toBe(true);
    expect(refusalOf(() => decode(type, words(1)))).toMatchObject({ path: 'y', offset: 4 });
    expect(refusalOf(() => encode(type, { x: 1, y: 0.5 }))).toMatchObject({ path: 'y' });
  });

  test("a program's own conversions still run, once for each value", () => {
    const negate = vi.fn((n) => -n);
    const y = xdr.convert(xdr.int, { decode: negate, encode: negate });
    expect(useOften(xdr.struct({ x: xdr.int, y }))).toEqual({ x: 999, y: -2 });
    expect(negate).toHaveBeenCalledTimes(1000);
  });

  test('opaques share a buffer only when asked to, and never that of the input', () => {
    const type = typeOf('struct t { opaque a[3]; opaque b<>; };');
    makeCode(type);
    const bytes = Buffer.concat([words(9), words('01020300', 1, '04000000')]).subarray(4);
    const [own, shared] = [decode(type, bytes), decode(type, bytes, { shareBuffer: true })];
    bytes.fill(0);
    expect(shared).toStrictEqual({ a: Uint8Array.of(1, 2, 3), b: Uint8Array.of(4) });
    expect(shared.a.buffer).toBe(shared.b.buffer);
    expect([own.a.buffer.byteLength, own.b.buffer.byteLength]).toEqual([3, 1]);
  });

  test('a type with code still takes a plain array, and bytes from the middle of a buffer', () => {
    const type = typeOf('struct t { opaque a[4]; int b; };');
    makeCode(type);
    const bytes = words(9, '0180ff04', -2).subarray(4);
    for (const input of [bytes, [...bytes]])
      expect(decode(type, input)).toStrictEqual({ a: Uint8Array.of(1, 128, 255, 4), b: -2 });
  });

  test('a value too deep for the code is read and written all the same', () => {
    const type = typeOf('struct t { t *left; int leaf; };');
    makeCode(type);
    const bytes = words(...Array(4000).fill(1), 0, ...Array(4001).fill(9));
    expectBytes(encode(type, decode(type, bytes)), bytes);
  });

  test('where making code is forbidden, it is tried once and the general path goes on', () => {
    const job = `
      import { decode, xdr } from '@xdray/codec/node';
      let tries = 0;
      globalThis.Function = new Proxy(Function, { construct: (F, given) => (tries++, new F(...given)) });
      const type = xdr.struct({ x: xdr.int });
      let sum = 0;
      for (let i = 0; i < 1000; i++) sum += decode(type, Uint8Array.of(0, 0, 0, 2)).x;
      console.log(sum, tries);`;
    const flags = ['--disallow-code-generation-from-strings', '--conditions=xdray-source'];
    const args = [...flags, '--import=tsx', '--input-type=module', '-e', job];
    expect(String(run(CODEC, process.execPath, args))).toBe('2000 1\n');
  });
});

test('a module with code of another version, or with none, works by the general path', () => {
  const schema = schemaOf('struct t { int x; };');
  const other = generateTypeScript(schema).replace(/attachCode\(\d+/, 'attachCode(0');
  for (const { t } of [other, generateTypeScript(schema, { functions: false })].map(load)) {
    expect(shortcuts.has(t)).toBe(false);
    expect(decode(t, words(5))).toEqual({ x: 5 });
  }
});

// The fixtures are what those commits generated from released.x, and must never be generated again.
test.each([
  ['f9f3a88', withoutCode, false],
  ['ce243a0', withCode, true],
])('a module of %s works, with its own code or until it gets some', (_, released, hasCode) => {
  expect(shortcuts.has(released.parcel)).toBe(hasCode);
  const { SEND } = released.POST.versions.POST_V1.procedures;
  const bytes = words(
    ...[0, 250, '0102030405000000'],
    ...[2, 2, '3ff8000000000000', -5],
    ...[1, 3, '74656100', 0],
    ...[1, 0, 1, 2],
    ...[1, 7],
  );
  const value = {
    grams: 250n,
    sum: Uint8Array.of(1, 2, 3, 4, 5),
    coats: [{ c: 'RED', gloss: 1.5 }, { c: 'BLUE' }],
    entries: [{ name: 'tea' }],
    root: { left: { left: null, leaf: 1 }, leaf: 2 },
    flags: [{ on: true, count: 7 }],
  };
  for (let i = 0; i < 200; i++) {
    expect(decode(SEND.argument, bytes)).toStrictEqual(value);
    expectBytes(encode(released.parcel, value), bytes);
  }
  expect(shortcuts.has(released.parcel)).toBe(true);
});
