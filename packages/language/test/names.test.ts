import { describe, expect, test } from 'vitest';
import { hoverAt } from '../src/hover.ts';
import { nameAt, outline, referencesAt } from '../src/symbols.ts';
import { marked } from './marked.ts';

const OTHER = {
  'b.x': [
    'const MAX = 0x20;',
    'enum colour { RED = 0, GREEN };',
    '/* Where it is */',
    'struct point {',
    '\tint x;',
    '\tint y;',
    '};',
    'typedef point line[2];',
  ].join('\r\n'),
};
const where = ({ file, line, column }) => `${file}:${line}:${column}`;

function hover(text) {
  const { analysis, files, point } = marked(text, OTHER);
  return hoverAt(analysis, files, point)?.markdown;
}

describe('hover', () => {
  test('gives the size, the comment and the definition', () => {
    expect(hover('struct s { po¦int p; };')).toEqual([
      '**8 bytes on the wire\\, fixed** · b\\.x\\:4',
      'Where it is',
      '```xdr\nstruct point {\n    int x;\n    int y;\n};\n```',
    ]);
  });

  test.each([
    ['typedef string s<MAX¦>;', '**Value 32 \\(0x20\\)** · b\\.x\\:1'],
    ['const A = ¦GREEN;', '**Value 1** · member of colour · b\\.x\\:2'],
    ['struct s { string na¦me<MAX>; };', '**4 to 36 bytes on the wire** · field of s'],
    ['program P { version V { void ¦F(void) = 3; } = 1; } = 9;', '**Value 3** · procedure of V'],
    ['\ufefftypedef line ¦t;', '**16 bytes on the wire\\, fixed**'],
    ['#define N 4\ntypedef int t[¦N];', '```xdr\n#define N 4\n```'],
  ])('of %j', (text, first) => expect(hover(text)[0]).toBe(first));

  test('shows one definition of several on a line', () => {
    expect(hover('const A = 1; const ¦B = 2; const C = 3;')[1]).toBe('```xdr\nconst B = 2;\n```');
  });

  test('cuts a long definition short', () => {
    const fields = Array.from({ length: 40 }, (_, i) => `int f${i};\n`).join('');
    expect(hover(`struct ¦s {\n${fields}};`).at(-1)).toContain('int f12;\n// 28 more lines\n');
  });

  test('keeps spec text from becoming markup', () => {
    const text = '/* ![a](b.png) <b>\u202e */\nstruct ¦s { int a; /*\n````\n*/ };';
    expect(hover(text).slice(1)).toEqual([
      '\\!\\[a\\]\\(b\\.png\\) \\<b\\>\\\\u\\{202e\\}',
      '`````xdr\nstruct s { int a; /*\n````\n*/ };\n`````',
    ]);
  });

  test.each(['str¦uct s { int a; };', '/* po¦int */', 'typedef no¦where t;'])(
    'has nothing to say of %j',
    (text) => expect(hover(text)).toBeUndefined(),
  );
});

test('a name leads to its definition in another file', () => {
  const { analysis, point } = marked('typedef po¦int t;', OTHER);
  expect(where(nameAt(analysis, point).definition)).toBe('b.x:4:8');
});

test('namespaces keep namesakes apart', () => {
  const text = 'namespace m { typedef int t; }\nnamespace n { typedef int t; typedef ¦t u; }';
  const { analysis, point } = marked(text);
  expect(referencesAt(analysis, point).map(where)).toEqual(['a.x:2:27', 'a.x:2:38']);
});

test('references are the definition and each use, and no field of that name', () => {
  const { analysis, point } = marked('struct s {\nint point;\n¦point a;\npoint *b;\n};', OTHER);
  const all = ['b.x:4:8', 'a.x:3:1', 'a.x:4:1', 'b.x:8:9'];
  expect(referencesAt(analysis, point).map(where)).toEqual(all);
  const fromDefinition = referencesAt(analysis, { file: 'b.x', line: 4, column: 9 });
  expect(fromDefinition.map(where).sort()).toEqual(all.sort());
});

describe('the outline', () => {
  const text =
    '¦struct outline { int line; };\nprogram P { version V { void F(void) = 0; } = 1; } = 9;';
  const { analysis } = marked(text, OTHER);
  const listed = (...args) => outline(analysis, ...args).map(({ kind, name }) => `${kind} ${name}`);

  test('lists the shown file first', () => {
    expect(listed('b.x').join(', ')).toBe(
      'const MAX, enum colour, struct point, typedef line, struct outline, program P, version V, procedure F',
    );
  });

  test('finds fields and members too, best match first', () => {
    expect(listed('a.x', 'LINE')).toEqual(['typedef line', 'field line', 'struct outline']);
    expect(listed('a.x', 'gre')).toEqual(['member GREEN']);
  });
});
