import { describe, expect, test } from 'vitest';
import { compile, schemaOf, words } from '../../../test-support/xdr.ts';
import { inspect } from '../src/index.ts';

/** Compiles text in which `▸` marks the place of each diagnostic, and checks that there are no others. */
function diagnose(marked) {
  const places = marked
    .split('\n')
    .flatMap((line, i) =>
      [...line.matchAll(/▸/g)].map(({ index }, before) => `${i + 1}:${index - before + 1}`),
    );
  const compiled = compile(marked.replaceAll('▸', ''));
  expect(compiled.diagnostics.map(({ line, column }) => `${line}:${column}`)).toEqual(places);
  return compiled;
}

const AROUND = (text) => `typedef int before;\n${text}\nstruct after { before a; t b; };`;
const said = ({ diagnostics }) =>
  diagnostics.map(({ message, hint }) => `${message}; ${hint}`).join('\n');

describe('a slip that leaves the meaning plain is reported and read as meant', () => {
  test.each([
    ['struct t {\n  int a▸\n  int b;\n};', 'add ";"'],
    ['struct t▸\n  int a;\n  int b;\n};', 'add "{"'],
    ['struct t { int a▸； int b; };', 'did you mean ;'],
    ['struct t { int a▸\u200bb; int c; };', 'ZERO WIDTH SPACE'],
    ['struct t { int▸\u00a0a; int\u00a0b; };', 'NO-BREAK SPACE'],
    ['struct t { int gr▸ößen; int b; };', 'only A to Z'],
    ['typedef int t[3 ▸– 1];', 'did you mean -'],
    ['struct t { struct ▸inner { int v; } a; int b; };', 'define it outside'],
    ['struct t { string ▸s; int b; };', 'write s<>'],
    ['const ▸int W = 2; typedef int t[W];', 'delete "int"'],
    ['enum e { A = 0▸; B = 2▸\n C };\ntypedef e t[B];', 'write "," for ";"'],
    ['union t switch (int k) { case 0▸; int v; };', 'write ":" for ";"'],
    ['union t switch (int k) {\ncase 0▸\n  int v;\n};', 'add ":"'],
    ['struct t { int a; int b; } ▸v;', 'a variable in C'],
    ['struct t { int a; int b; };\n▸};', 'delete it'],
    ['struct t { int a; int b; ▸/* one\n int c; /* two */ };', 'runs on into another'],
  ])('%j', (text, phrase) => {
    const compiled = diagnose(AROUND(text));
    expect(said(compiled)).toContain(phrase);
    expect(inspect(compiled.schema.type('after'), words(0, 0, 0)).problems).toEqual([]);
  });
});

describe('any other slip is one diagnostic, and no value is read through it', () => {
  test.each([
    ['▸strcut t {\n  int a;\n  int b;\n};', 'did you mean "struct"'],
    ['struct t ▸{\n  int a;\n', 'never closed'],
    ['enum t ▸{ A = 1,\n  B = 2', 'never closed'],
    ['struct ▸{ int t; };', 'add a name'],
    ['struct t { ▸unsinged int a; };', 'did you mean "unsigned"'],
    ['struct t { unsigned ▸itn a; };', 'did you mean "int"'],
    ['struct t { ▸opaqe a[4]; };', 'did you mean "opaque"'],
    ['struct t { ▸u16 a; };', 'did you mean "unsigned int"'],
    ['struct t { ▸befroe a; };', 'did you mean "before"'],
    ['struct t { int a▸, b; };', 'a declaration of its own'],
    ['struct t { int▸[2] a; };', 'after the name'],
    ['struct t { int a[▸]; };', 'write <>'],
    ['struct t { int a[2]▸[2]; };', 'typedef'],
    ['struct t { int *a▸<>; };', 'typedef'],
    ['struct t { int a ▸= 1; };', 'no default value'],
    ['struct t { int ▸default; };', 'is a keyword'],
    ['struct t { int ▸$a; };', 'U+0024'],
    ['struct t { int a; int ▸a; };', 'already defined at test.x:2'],
    ['struct t { string ▸a[4]; };', 'opaque a[N]'],
    ['struct t { ▸const W = 1; };', 'outside the braces'],
    ['struct t { int a; ▸{ int b; } c; };', 'expected a type'],
    ['typedef opaque ▸t;', 'needs a size'],
    ['typedef ▸t hyper;', 'backwards'],
    ['typedef int t[▸-2];', 'cannot be a size'],
    ['const W = ▸08; typedef int t[W];', 'octal'],
    ['const W = ▸$1; typedef int t[W];', 'U+0024'],
    ['const W = ▸1 / 0; typedef int t[W];', 'division by zero'],
    ['const W = X; const X = ▸W; typedef int t[W];', 'in terms of itself'],
    ['enum e { A, ▸2B, C }; typedef int t[C];', 'begins with a letter'],
    ['union t ▸{\n  int a;\n  int b;\n};', 'switch (type name)'],
    ['union t switch (hyper ▸k) { case 0: void; };', 'one-word integer'],
    ['union t switch (int k) { case 0▸, 1: void; };', 'of its own'],
    ['union t switch (int k) { ▸csae 0: void; };', 'did you mean "case"'],
    ['union t switch (int k) { case 0: int a; ▸int b; };', 'in a struct'],
    ['union t switch (int k) { case 0: void; case ▸0: int a; };', 'already has an arm'],
    ['union t switch (bool k) { case ▸2: void; };', 'never 2'],
    ['union t switch (bool k) { case ▸false: void; };', 'did you mean "FALSE"'],
    [
      'namespace a { typedef int n; } namespace b { typedef hyper n; } typedef ▸n t;',
      'not defined',
    ],
    ['struct ▸t { int a; t again; };', 'contains itself'],
    ['typedef u ▸t; typedef t u;', 'in terms of itself'],
    ['typedef b ▸a; typedef t b; struct t { a x; }; typedef a *p;', 'contains itself'],
  ])('%j', (text, phrase) => {
    const compiled = diagnose(AROUND(text));
    expect(said(compiled)).toContain(phrase);
    expect(inspect(compiled.schema.type('before'), words(0)).problems).toEqual([]);
    expect(inspect(compiled.schema.type('after'), words(0, 0, 0)).problems).toMatchObject([
      { code: 'undefined-name' },
    ]);
  });
});

test.each([
  'struct a {\n  int x▸\n  ▸flaot y;\n  int z[▸];\n};\nconst B ▸2;\nenum c { D = ▸0x100000000 };',
  'namespace n {\n▸strcut a {\n  int x;\n};\nstruct b { a x▸ };\n}',
  'program P { version V { int F(int)▸; int G(▸=) = 2; } = 1; }▸;',
  'struct ▸a { b x; c y; }; struct ▸b { b x; }; struct c { a x; };',
  'struct a { int x; ▸/* never\n int y; };',
  '#▸inlcude "a"\n#▸endif\n#if ▸@\n#endif\n#ifdef ▸@\n#endif\n#▸ifdef A',
])('every fault is reported once: %j', (text) => {
  expect(diagnose(text).diagnostics.filter(({ hint }) => !hint)).toEqual([]);
});

test('diagnostics name their file, and come in the order of the files', () => {
  const { diagnostics } = compile({ 'b.x': '\ntypedef int t;\n@', 'a.x': 'typedef hyper t;' });
  expect(diagnostics).toMatchObject([
    { file: 'b.x', line: 3, column: 1, endColumn: 2 },
    { file: 'a.x', line: 1, column: 15, endColumn: 16, message: '"t" is already defined at b.x:2' },
  ]);
});

describe('comments and places', () => {
  const SPEC = `/*
 * Two lines
 * about it.
 */
struct t {
\tint a; /* beside */
\t// above
\t// and more
\tint b;
\tint c;
};

/* too far above */

enum e { A = 1, // first
  B = 2 /* last */
};
union u switch (e k) {
case A: // the arm
  void;
};
const W = 1; // width`;

  test('stay with what they describe', () => {
    const schema = schemaOf(SPEC);
    const comments = (things) => things.map(({ comment }) => comment);
    expect(comments(schema.types)).toEqual(['Two lines\nabout it.', undefined, undefined]);
    expect(comments(schema.type('t').fields)).toEqual(['beside', 'above\nand more', undefined]);
    expect(comments(schema.type('e').members)).toEqual(['first', 'last']);
    expect(comments([...schema.type('u').arms, ...schema.constants])).toEqual(['the arm', 'width']);
    expect(schema.type('t').fields[1].place).toEqual({
      file: 'test.x',
      line: 9,
      column: 6,
      endColumn: 7,
    });
  });

  test.each([
    ['CRLF', SPEC.replaceAll('\n', '\r\n')],
    ['CR', SPEC.replaceAll('\n', '\r')],
    ['a byte order mark', `\ufeff${SPEC}`],
    ['an end-of-file mark', `${SPEC}\n\x1a`],
  ])('are the same with %s', (_, text) => {
    expect(schemaOf(text).types).toEqual(schemaOf(SPEC).types);
  });
});
