// What real .x files hold beyond RFC 4506. Bytes follow the RFC; the C types follow rpcgen and libtirpc.
import { describe, expect, test } from 'vitest';
import {
  compile,
  errorsIn,
  expectBytes,
  refusalOf,
  schemaOf,
  typeOf,
  words,
} from '../../../test-support/xdr.ts';
import { decodeJson, encodeJson, inspect } from '../src/index.ts';

function expectLayout(type, bytes, json) {
  expect(decodeJson(type, bytes)).toEqual(json);
  expectBytes(encodeJson(type, json), bytes);
}

/** Each row is a spec that gives no diagnostic, the bytes of its type `t`, and their JSON. */
function testLayouts(rows) {
  test.each(rows)('%s', (_, spec, bytes, json) => {
    const { schema, diagnostics } = compile(spec);
    expect(diagnostics).toEqual([]);
    expectLayout(schema.type('t'), words(...bytes), json);
  });
}

const constantsOf = (spec, defines = {}) =>
  Object.fromEntries(schemaOf(spec, defines).constants.map(({ name, value }) => [name, value]));
const proceduresOf = (body) =>
  schemaOf(`program P { version V { ${body} } = 1; } = 2;`).programs[0].versions[0].procedures;

describe('text and preprocessing', () => {
  testLayouts([
    ['% lines', `%#include "x.h"\n%/* it's\nstruct t {\n%struct other;\nint a; };`, [1], { a: 1 }],
    [
      '#elifdef and #elifndef',
      '#define B\n#ifdef A\n#elifndef B\n#elifdef B\ntypedef int t;\n#else\ntypedef bool t;\n#endif',
      [1],
      1,
    ],
    [
      'a division that && or || guards',
      '#if defined(N) && 8 / N > 1\n#elif !N || 8 % N\ntypedef int t;\n#endif',
      [1],
      1,
    ],
    ['an indented % line', 'enum t { A = 1,\n \t% remark\n B = 2 };', [2], 'B'],
    [
      'a continued % line',
      '%#define W (2 *\\\n   3)\ntypedef opaque t[W];',
      ['0102030405060000'],
      '010203040506',
    ],
    [
      '%#define as a size',
      '#ifdef RPC_HDR\n%#define W 1\n%#define X W+1\n%#define S "s"\n#endif\ntypedef int t[X];',
      [4, 5],
      [4, 5],
    ],
    ['%#define yields to the spec', '%#define W 9\nconst W = 1; typedef int t[W];', [4], [4]],
    [
      '%#define as a type',
      '%#define wide unsigned long long\ntypedef wide t;',
      [-1, -1],
      '18446744073709551615',
    ],
    [
      '#define',
      '#define W 10\n#define X (W - 9)\n#define cell hyper\ntypedef cell t[X];',
      [0, 3],
      ['3'],
    ],
    [
      '#define is text, not a value',
      '#define W 1 + 1\ntypedef int t[W * 2];',
      [1, 2, 3],
      [1, 2, 3],
    ],
    [
      "rpcgen's flags",
      '#ifdef RPC_HDR\n#ifdef RPC_XDR\ntypedef int t;\n#endif\n#endif\n#ifdef RPC_CLNT\nnonsense\n#endif',
      [1],
      1,
    ],
    [
      '#include',
      {
        'a.x': '#include "dir/b.x"\n#include <gone.h>\n#if WIDE\ntypedef u t;\n#endif',
        'b.x': '#define WIDE 1\ntypedef hyper u;',
      },
      [0, 1],
      '1',
    ],
    ['// comments', 'struct t { // int gone; /*\n int a; // */\n};', [1], { a: 1 }],
    [
      '/// before every line',
      'Prose, first.\n   /// struct t {\n   ///   int a;\nPage 3\n   /// };',
      [1],
      { a: 1 },
    ],
    ['/// as a comment', '/// const t = 1;\ntypedef int t;', [1], 1],
    [
      'text beyond ASCII in a comment, and no final newline',
      '/* 日本 ü */ typedef int t; // ß',
      [1],
      1,
    ],
    [
      'namespaces',
      {
        'a.x': 'const W = 2; namespace n { const W = 1; }',
        'b.x': 'namespace n { typedef int t[W]; }',
      },
      [6],
      [6],
    ],
    [
      'scoped names',
      'const UP = 5; namespace n { enum way { UP = 1 }; union t switch (int k) { case ::UP: int far; case way::UP: void; }; }',
      [5, 2],
      { k: 5, far: 2 },
    ],
    ['tool statements', 'package "p/q";\nimport "r.x";\npragma public t;\ntypedef int t;', [1], 1],
    ['a leading underscore', 'struct _s { int _a; }; typedef _s t;', [1], { _a: 1 }],
    ['a Markdown fence', '```xdr\ntypedef int t;\n```', [1], 1],
  ]);

  const CONDITIONAL = `enum t { A
#ifdef F
,
#  if defined(G) || defined H
B,
#  elif !F
C,
#  else
D,
#  endif
E
#endif
#if 0
it's not @ read
#endif
#ifndef F
, Z
#endif
};`;

  test.each([
    [{}, 'A Z'],
    [{ F: false }, 'A Z'],
    [{ F: true }, 'A D E'],
    [{ F: 0 }, 'A C E'],
    [{ F: true, H: 0 }, 'A B E'],
  ])('conditionals with %o', (defines, members) => {
    expect(typeOf(CONDITIONAL, defines).members.map(({ name }) => name)).toEqual(
      members.split(' '),
    );
  });

  test('flags are listed, but not include guards', () => {
    const { flags } = schemaOf(`#ifndef GUARD\n#define GUARD\n${CONDITIONAL}\n#endif`, { G: 1 });
    expect(flags).toEqual([
      { name: 'F', set: false },
      { name: 'G', set: true },
      { name: 'H', set: false },
    ]);
  });
});

describe('types', () => {
  const sameAs = (names, bytes, json) =>
    names.split(', ').map((name) => [name, `typedef ${name} t;`, bytes, json]);
  testLayouts([
    ...sameAs('long, short, char, int32_t, long int, signed char', [-2], -2),
    ...sameAs(
      'unsigned, unsigned long, u_long, unsigned short, unsigned char, u_short, u_char',
      [200],
      200,
    ),
    ...sameAs(
      'u_int, uint32_t, u_int32_t, in_addr_t, rpcprog_t, rpcvers_t, rpcproc_t',
      [-2],
      2 ** 32 - 2,
    ),
    ...sameAs('int64_t, quad_t, long long', [-1, -2], '-2'),
    ...sameAs('uint64_t, u_int64_t, u_quad_t', [-1, -2], '18446744073709551614'),
    ...sameAs('netobj, utf8string', [1, '61000000'], '61'),
    ...sameAs('des_block', [1, 2], '0000000100000002'),
    ...sameAs('struct netbuf', [9, 1, 'ab000000'], { maxlen: 9, buf: 'ab' }),
    ...sameAs('auth_flavor', [6], 'RPCSEC_GSS'),
    ...sameAs('authsys_parms', [1, 1, '68000000', 2, 3, 1, 4], {
      stamp: 1,
      machinename: 'h',
      uid: 2,
      gid: 3,
      gids: [4],
    }),
    [
      'arrays of char',
      'struct t { char a[2]; u_char b<>; };',
      [111, 107, 1, 33],
      { a: [111, 107], b: [33] },
    ],
    ['the spec wins over C', 'typedef opaque int64_t[1]; typedef int64_t t;', ['07000000'], '07'],
    [
      'tags',
      'enum e { A }; struct p { int v; }; union t switch (enum e k) { case A: struct p *q; };',
      [0, 1, 8],
      { k: 'A', q: { v: 8 } },
    ],
    ['an optional struct', 'struct *t { int v; t rest; };', [1, 5, 1, 6, 0], [{ v: 5 }, { v: 6 }]],
    ['a typedef of itself', 'struct t { int v; }; typedef struct t t;', [1], { v: 1 }],
    [
      "C's typedef with a tag",
      'typedef struct s { int v; } u; struct t { s a; u b; };',
      [1, 2],
      { a: { v: 1 }, b: { v: 2 } },
    ],
  ]);

  test("the RPC library's constants and bounds", () => {
    const spec =
      'const A = AUTH_NONE; const B = AUTH_SYS; const C = RPCSEC_GSS; const D = MAXNETNAMELEN; typedef netobj t;';
    expect(constantsOf(spec)).toEqual({ A: 0n, B: 1n, C: 6n, D: 255n });
    expect(encodeJson(typeOf(spec), '00'.repeat(1024))).toHaveLength(1028);
    expect(refusalOf(() => encodeJson(typeOf(spec), '00'.repeat(1025))).code).toBe('over-bound');
  });

  test('an undefined name fails only where decoding reaches it, and can be supplied', () => {
    const spec =
      'union t switch (int k) { case 0: int few<MOST>; case 1: moment when; case LATER: opaque id[SIZE]; default: void; };';
    const schema = schemaOf(spec);
    expect(schema.undefinedNames.map(({ name }) => name).sort()).toEqual([
      'LATER',
      'MOST',
      'SIZE',
      'moment',
    ]);
    expectLayout(schema.type('t'), words(0, 1, 9), { k: 0, few: [9] });
    for (const bytes of [words(1, 0, 9), words(2, 0)])
      expect(inspect(schema.type('t'), bytes).problems[0].code).toBe('undefined-name');
    const supplied = typeOf(spec, { moment: 'unsigned hyper', LATER: 2, SIZE: '0x4' });
    expectLayout(supplied, words(1, 0, 9), { k: 1, when: '9' });
    expectLayout(supplied, words(2, 9), { k: 2, id: '00000009' });
    expectLayout(typeOf('typedef uuid t;', { uuid: 'opaque[4]' }), words(9), '00000009');
  });
});

describe('constants, enums and unions', () => {
  testLayouts([
    [
      'an enum without values',
      'enum e { A, B = 7, C }; typedef e t[3];',
      [0, 7, 8],
      ['A', 'B', 'C'],
    ],
    ['a repeated definition', 'const W = 1; const W = 0x1; typedef int t; typedef int t;', [1], 1],
    [
      'a member in two enums',
      'struct s { enum { OK = 0 } a; }; union t switch (enum { OK = 4 } k) { case OK: int v; };',
      [4, 1],
      { k: 'OK', v: 1 },
    ],
    [
      'an arm named like the discriminant',
      'union t switch (int k) { case 2: int k; };',
      [2, 3],
      { k: 2, k_: 3 },
    ],
    ['only a default', 'union t switch (int k) { default: void; };', [8], { k: 8 }],
    [
      "other languages' words",
      'struct t { int function; int length; int toString; };',
      [1, 2, 3],
      { function: 1, length: 2, toString: 3 },
    ],
    [
      'a case that the enum lacks',
      'enum e { A }; union t switch (e k) { case 7: int v; };',
      [7, 1],
      { k: 7, v: 1 },
    ],
  ]);

  test('of two names for one value, both are valid and the first is shown', () => {
    const type = typeOf('enum t { OLD = 3, NEW = 3 };');
    expect(decodeJson(type, encodeJson(type, 'NEW'))).toBe('OLD');
  });

  test('a constant from a later constant, member or procedure', () => {
    const spec =
      'const A = B; const B = 3; const C = M; const D = F; enum e { M = 4 }; program P { version V { void F() = 5; } = 1; } = 1;';
    expect(constantsOf(spec)).toEqual({ A: 3n, B: 3n, C: 4n, D: 5n });
  });

  test('a constant wins over a member of the same name, in any order', () => {
    const parts = ['const W = 1;', 'enum e { W = 2 };'];
    for (const spec of [parts, parts.toReversed()]) {
      const { schema, diagnostics } = compile(`${spec.join(' ')} const X = W; typedef int t[X];`);
      expect(diagnostics).toMatchObject([
        { severity: 'warning', message: expect.stringContaining('several values') },
      ]);
      expectLayout(schema.type('t'), words(5), [5]);
    }
  });

  test('a string constant, which is no size', () => {
    expect(constantsOf('const K = "x y";')).toEqual({ K: 'x y' });
    expect(errorsIn(compile('const K = "x"; typedef int t[K];'))).toMatchObject([
      { message: '"K" is text' },
    ]);
  });

  test('digit separators', () => expect(constantsOf("const N = 1'024;")).toEqual({ N: 1024n }));
});

describe('programs', () => {
  test('programs and versions, with names that repeat and numbers that are names', () => {
    const { programs } = schemaOf(`const TWO = 2; struct s { int v; }; program P {
      version A { hyper GET(struct s) = 1; } = 1;
      version B { void GET(void) = TWO; void PUT(void) = ELSEWHERE; } = TWO;
    } = 0x20000001;`);
    const versions = [
      {
        name: 'A',
        number: 1,
        procedures: [
          { name: 'GET', number: 1, argument: { name: 's' }, result: { kind: 'hyper' } },
        ],
      },
      {
        name: 'B',
        number: 2,
        procedures: [
          { name: 'GET', number: 2 },
          { name: 'PUT', number: undefined },
        ],
      },
    ];
    expect(programs).toMatchObject([{ name: 'P', number: 0x20000001, versions }]);
  });

  test('a copy of a program is one program, but other versions under its name are kept', () => {
    const program = (version) =>
      `program P { version V${version} { void F(void) = 0; } = ${version}; } = 7;`;
    const { programs } = schemaOf([1, 2, 1].map(program).join('\n'));
    expect(programs.map(({ versions }) => versions[0].number)).toEqual([1, 2]);
  });

  test('several arguments lie one after another', () => {
    expectLayout(proceduresOf('void F(bool, hyper big) = 1;')[0].argument, words(1, 0, 2), {
      arg1: true,
      big: '2',
    });
  });

  test('arguments of one name each keep their value', () => {
    const [{ argument }] = proceduresOf('void F(int n, int n, int, int arg3) = 1;');
    expectLayout(argument, words(1, 2, 3, 4), { n: 1, n_2: 2, arg3: 3, arg3_2: 4 });
  });

  test('a number beyond 32 bits is a warning', () => {
    const { diagnostics } = compile(
      'program P { version V { void F() = 1; } = 1; } = 0x200000001;',
    );
    expect(diagnostics).toMatchObject([
      { severity: 'warning', message: '8589934593 does not fit in 32 bits, so it is read as 1' },
    ]);
  });

  test('a named argument, or none', () => {
    const [named, none] = proceduresOf('void F(int count) = 1; void G() = 2;');
    expectLayout(named.argument, words(3), 3);
    expectLayout(none.argument, words(), null);
  });

  test('a bare string', () => {
    const [{ argument, result }] = proceduresOf('string F(string) = 1;');
    for (const type of [argument, result]) expectLayout(type, words(1, '61000000'), 'a');
  });

  test('procedures outside a program are skipped with a warning', () => {
    const { schema, diagnostics } = compile(
      'package FS_\nprefix S\nstatindex 3\nconst W = 1;\nFetch(IN int id,\n OUT struct t *it) split = 4;\nstruct t { int v[W]; };',
    );
    expect(diagnostics.map(({ severity, line }) => `${severity} ${line}`)).toEqual(
      [1, 2, 3, 5].map((line) => `warning ${line}`),
    );
    expect(diagnostics[3].hint).toContain('IN arguments');
    expectLayout(schema.type('t'), words(2), { v: [2] });
  });
});

describe('legal, but easy to miss', () => {
  testLayouts([
    [
      'cases that fall through',
      'union u switch (int k) { case 3: case 4: int v; }; typedef u t[2];',
      [3, 1, 4, 2],
      [
        { k: 3, v: 1 },
        { k: 4, v: 2 },
      ],
    ],
    [
      'a bool behind a typedef',
      'typedef bool flag; union t switch (flag k) { case TRUE: int v; case FALSE: void; };',
      [1, 2],
      { k: true, v: 2 },
    ],
    [
      'TRUE defined by the spec',
      'const TRUE = 1; const FALSE = 0; union t switch (bool k) { case FALSE: void; };',
      [0],
      { k: false },
    ],
    [
      'anonymous types',
      'typedef enum { A = 2 } *e; struct t { struct { e v; } list<2>; union switch (int k) { case 0: struct { int w; } s; } u; };',
      [1, 1, 2, 0, 3],
      { list: [{ v: 'A' }], u: { k: 0, s: { w: 3 } } },
    ],
    ['zero length', 'struct t { opaque tail[0]; int none[0]; };', [], { tail: '', none: [] }],
    ['an enum value from a name', 'enum t { X = Y }; enum other { Y = 6 };', [6], 'X'],
    [
      'use before definition',
      'struct t { u kids<>; }; typedef t u;',
      [1, 0],
      { kids: [{ kids: [] }] },
    ],
    ['quadruple', 'typedef quadruple t;', ['c0004000', 0, 0, 0], '-2.5'],
    ['a comma after the last member', 'enum t { A = 1, };', [1], 'A'],
    ['arithmetic', 'const W = (1 << 3) / 4; typedef int t[W * 2 - 3];', [1], [1]],
    [
      'a forward declaration',
      'struct t; struct t { int version; int program; };',
      [1, 2],
      { version: 1, program: 2 },
    ],
  ]);

  test('no matching case and no default', () => {
    const type = typeOf('union t switch (int k) { case 1: void; };');
    expect(refusalOf(() => decodeJson(type, words(2)))).toMatchObject({
      code: 'no-arm',
      path: 'k',
    });
  });

  test('octal, negative and huge constants', () => {
    expect(
      constantsOf(
        'const A = 017; const B = -4; const C = 0xffffffffffffffff; const D = 0x10000000000000000;',
      ),
    ).toEqual({ A: 15n, B: -4n, C: 2n ** 64n - 1n, D: 2n ** 64n });
  });

  test('an anonymous type is found by its path, also joined as generated code has it', () => {
    const schema = schemaOf(
      'struct Entry { union switch (int k) { case 0: struct { int v; } v0; } ext; };',
    );
    expectLayout(schema.type('Entry.ext.v0'), words(1), { v: 1 });
    expect(schema.type('EntryExt')).toBe(schema.type('Entry.ext'));
    expect(refusalOf(() => schema.type('Entyr')).message).toContain('did you mean "Entry"');
  });
});

describe('where the text is not enough', () => {
  test('a codec replaced in C is a warning', () => {
    expect(
      compile('%#define xdr_pointer xdr_reference\ntypedef int *t;').diagnostics,
    ).toMatchObject([
      { severity: 'warning', line: 1, message: expect.stringContaining('xdr_pointer') },
    ]);
  });

  test.each([
    ['struct s { int v; }', 'add ";"'],
    ['struct s { int v };', 'add ";"'],
    ['union u (int k) { case 0: void; };', 'add "switch"'],
    ['union u switch (int k) { case 0: hyper; };', 'add one after "hyper"'],
    ['enum e { NOT-FOUND = 1 };', 'write "NOT_FOUND"'],
    ['typedef count unsigned int;', '"typedef unsigned int count"'],
    ['typedef count before;', '"typedef before count"'],
  ])('pseudo-XDR: %s', (line, hint) => {
    const compiled = compile(`typedef int before;\n${line}\nstruct t { before v; };`);
    expect(compiled.diagnostics).toMatchObject([
      { severity: 'error', line: 2, hint: expect.stringContaining(hint) },
    ]);
    expectLayout(compiled.schema.type('t'), words(1), { v: 1 });
  });
});
