import {
  nodeJson,
  NONE_OPEN,
  optionsOf,
  revealing,
  TreeRows,
  Words,
  XdrDocument,
} from '@xdray/document';
import { describe, expect, test } from 'vitest';
import {
  compile,
  documentOf,
  edited,
  errorsIn,
  refusalOf,
  repeat,
  typeOf,
  words,
} from '../../../test-support/xdr.ts';
import { decode, encode, inspect } from '../src/index.ts';
import { LIMITS } from '../src/limits.ts';
import { defaultBytes } from '../src/values/defaults.ts';

const sameBytes = (a, b) => Buffer.compare(a, b) === 0;
const naming = (limit) => ({ code: 'limit', message: expect.stringContaining(limit) });

describe('values', () => {
  test('a list of a million entries is ordinary', () => {
    const bytes = words(`${'0000000100000007'.repeat(1e6)}00000000`);
    const document = documentOf('struct *t { int v; t next; };', bytes);
    const { type } = document.root;
    expect(sameBytes(encode(type, decode(type, bytes)), bytes)).toBe(true);
    expect(new TreeRows(document.root, NONE_OPEN).at(1e6).node.start).toBe(8e6 - 4);
    expect(new Words(document).at(2e6).meaning).toBe('end of the list');
    expect(edited(document, [], { kind: 'remove', index: 999_999 })).toHaveLength(8e6 - 4);
  });

  test('10,000 levels work, and one more is refused', () => {
    const type = typeOf('union t switch (bool more) { case TRUE: t inner; case FALSE: void; };');
    const nested = (levels) => words(`${'00000001'.repeat(levels - 1)}00000000`);
    const bytes = nested(10_000);
    const value = decode(type, bytes);
    expect(sameBytes(encode(type, value), bytes)).toBe(true);
    const document = new XdrDocument(bytes, { kind: 'value', type });
    const deepest = document.nodeAt(bytes.length - 1);
    expect(new TreeRows(document.root, revealing(NONE_OPEN, deepest.path)).rowOf(deepest)).toBe(
      19_999,
    );
    expect(nodeJson(document.root, 2)).toContain('false');
    expect(edited(document, deepest.path, { kind: 'choose', value: 1 }).length).toBeGreaterThan(
      bytes.length,
    );
    expect(inspect(type, nested(10_001)).problems).toMatchObject([naming('10,000 levels')]);
    expect(refusalOf(() => encode(type, { more: true, inner: value }))).toMatchObject(
      naming('10,000 levels'),
    );
  });

  test('a value that contains itself is refused', () => {
    const value = { kids: [] };
    value.kids.push(value);
    expect(refusalOf(() => encode(typeOf('struct t { t kids<>; };'), value))).toMatchObject(
      naming('10,000 levels'),
    );
  });

  test('65,536 elements that take no bytes, in all arrays together', () => {
    const type = typeOf('struct none {}; struct t { none a<>; none b<>; };');
    const { a, b } = decode(type, words(65_535, 1));
    expect(inspect(type, words(65_535, 2)).problems).toMatchObject([naming('65,536')]);
    expect(refusalOf(() => encode(type, { a, b: [...b, {}] }))).toMatchObject(naming('65,536'));
  });

  test('256 MiB in one value', () => {
    const type = typeOf('typedef opaque t<>;');
    const bytes = new Uint8Array(LIMITS.valueBytes + 4);
    bytes.set(words(LIMITS.valueBytes - 4));
    expect(inspect(type, bytes.subarray(0, -4)).problems).toEqual([]);
    bytes.set(words(LIMITS.valueBytes));
    expect(inspect(type, bytes).problems).toMatchObject([naming('256 MiB')]);
    expect(refusalOf(() => encode(type, bytes.subarray(4)))).toMatchObject(naming('256 MiB'));
  });

  test('a count is checked against the bytes that are left', () => {
    expect(inspect(typeOf('typedef hyper t<>;'), words(-1, 0))).toMatchObject({
      nodeCount: 1,
      complete: false,
    });
  });

  // It takes 800 MB to get there, so this is left to the long run.
  test.runIf(process.env.XDRAY_FUZZ_RUNS)('50 million nodes', () => {
    const type = typeOf('typedef int t<>;');
    const bytes = new Uint8Array(4 * (LIMITS.nodes + 1));
    bytes.set(words(LIMITS.nodes - 1));
    expect(inspect(type, bytes.subarray(0, -4)).problems).toEqual([]);
    bytes.set(words(LIMITS.nodes));
    expect(inspect(type, bytes).problems).toMatchObject([naming('50 million nodes')]);
  });

  const structs = (levels) =>
    `typedef int s0; ${repeat(levels, (i) => `struct s${i + 1} { s${i} v; };`)} typedef s${levels} t;`;

  test.each([
    ['256 MiB', 'typedef hyper t[4000000000];'],
    ['256 MiB', 'typedef opaque u[100000]; typedef u t[100000];'],
    ['50 million nodes', 'typedef int t[60000000];'],
    ['65,536', 'struct none {}; typedef none u[300]; typedef u t[300];'],
    ['10,000 levels', structs(10_001)],
  ])('a default value past %s is refused: case %#', (limit, spec) => {
    expect(refusalOf(() => defaultBytes(typeOf(spec)))).toMatchObject(naming(limit));
  });

  test('a default value of 10,000 levels is made', () => {
    expect(defaultBytes(typeOf(structs(10_000)))).toHaveLength(4);
  });
});

describe('specs', () => {
  const MANY = 20_000;

  test('8 MiB in all files together, counted in bytes', () => {
    const half = `/*${'é'.repeat(LIMITS.specBytes / 4 - 2)}*/`;
    expect(compile({ 'a.x': half, 'b.x': half }).diagnostics).toEqual([]);
    expect(compile({ 'a.x': half, 'b.x': `${half} ` }).diagnostics).toMatchObject([
      { file: 'b.x', message: expect.stringContaining('8 MiB') },
    ]);
  });

  test.each([
    [
      'typedefs',
      `typedef t0 t; ${repeat(MANY, (i) => `typedef t${i + 1} t${i};`)} typedef int t${MANY};`,
    ],
    [
      'constants',
      `typedef int t[c0]; ${repeat(MANY, (i) => `const c${i} = c${i + 1};`)} const c${MANY} = 1;`,
    ],
    [
      'members',
      `enum e { first = ${1 - MANY}, ${repeat(MANY - 1, (i) => `m${i},`)} last }; typedef int t[last];`,
    ],
    [
      'macros',
      `${repeat(MANY, (i) => `#define m${i} m${i + 1}\n`)} const m${MANY} = 1; typedef int t[m0];`,
    ],
    ['parentheses', `typedef int t[${'('.repeat(MANY)}1${')'.repeat(MANY)}];`],
    ['conditionals', `${'#if 1\n'.repeat(MANY)}typedef int t;\n${'#endif\n'.repeat(MANY)}`],
  ])('a long chain of %s', (_, spec) => {
    expect(inspect(typeOf(spec), words(1)).problems).toEqual([]);
  });

  test('a union of many arms has its menu and its default', () => {
    const { root } = documentOf(
      `union u switch (int k) { ${repeat(MANY, (i) => `case ${i}: int v;`)} }; typedef u t[100000];`,
      words(0, 0),
    );
    expect(optionsOf(root.get(0))).toHaveLength(MANY);
    expect(defaultBytes(root.type)).toHaveLength(800_000);
  });

  test('macros and includes that refer to themselves or each other end', () => {
    const files = {
      'a.x':
        '#include "a.x"\n#include "b.x"\n#define t t\n#define u v\n#define v u\ntypedef int u; typedef u t;',
      'b.x': '#include "a.x"',
    };
    expect(inspect(typeOf(files), words(1)).problems).toEqual([]);
  });

  const includes = (count) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, i) => [`${i}.x`, `#include "${i + 1}.x"\n`.repeat(2)]),
    );

  test('includes that double at each step are read once', () => {
    expect(compile(includes(100)).diagnostics).toEqual([]);
  });

  test.each([
    [
      '8 MiB',
      `#define m0 1\n${repeat(60, (i) => `#define m${i + 1} m${i} + m${i}\n`)}const W = m60;`,
    ],
    [
      '50 million nodes',
      `struct e0 {}; ${repeat(60, (i) => `struct e${i + 1} { e${i} a; e${i} b; };`)}`,
    ],
    ['200 levels', includes(300)],
    ['200 levels', `struct t { ${'struct { '.repeat(MANY)} int v; ${'} v; '.repeat(MANY)} };`],
    ['8 levels', `${'namespace n { '.repeat(MANY)}${'}'.repeat(MANY)}`],
    ['255 characters', `typedef int ${'n'.repeat(256)};`],
  ])('past %s is refused: case %#', (limit, spec) => {
    expect(errorsIn(compile(spec))[0].message).toContain(`limit of ${limit}`);
  });

  test.each(['\\"', 'import const ', 'typedef a ', '@ ', '} ', '#if a\n'])(
    'a flood of %j gives a bounded list',
    (piece) => {
      const { diagnostics } = compile(piece.repeat(60_000));
      expect(diagnostics.length).toSatisfy((count) => count > 0 && count <= 2002);
    },
  );
});
