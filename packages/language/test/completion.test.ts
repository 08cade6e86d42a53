import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fuzzRuns } from '../../../test-support/fuzz.ts';
import { completionsAt } from '../src/completion.ts';
import { hoverAt } from '../src/hover.ts';
import { marked } from './marked.ts';

const OTHER = {
  'b.x': `const MAX = 8; const TWO = 2;
    enum colour { RED = 0, GREEN = 1, BLUE = 2 };
    typedef colour shade;
    struct point { int x; };`,
};
const UNION = 'union u switch (colour c) {\n';

function complete(text) {
  const { analysis, files, point } = marked(text, OTHER);
  return completionsAt(analysis, files[0], point);
}
const labels = (text) => complete(text).map(({ label }) => label);

test.each([
  ['¦', ['struct', 'const', 'program'], ['int', 'point']],
  ['namespace n { const A = 1; ty¦ }', ['typedef'], ['int']],
  ['struct s { ¦', ['int', 'opaque', 'point', 'shade'], ['MAX', 'const', 'void']],
  ['struct s { int a; po¦int b; };', ['point'], ['RED']],
  ['struct s { struct ¦', ['point'], ['colour']],
  ['typedef ¦', ['string', 'colour'], ['MAX']],
  ['typedef unsigned ¦', ['int', 'hyper'], ['point']],
  ['struct s { string a<¦', ['MAX', 'RED'], ['point']],
  ['const A = M¦', ['MAX'], ['int']],
  ['union u ¦', ['switch'], ['int']],
  ['union u switch (¦', ['colour', 'int'], ['MAX']],
  [`${UNION}case RED: ¦`, ['void', 'point', 'case GREEN:'], ['case RED:']],
  ['program P { ¦', ['version'], ['int']],
  ['program P { version V { void F(¦', ['void', 'point'], ['MAX']],
  ['struct unclosed { int a;\nconst A = 1;\n¦', ['typedef'], ['int']],
  ['/// struct s {\n///   ¦\n/// };', ['point'], ['const']],
])('%j offers %j', (text, offered, withheld) => {
  expect(labels(text)).toEqual(expect.arrayContaining(offered));
  expect(labels(text).filter((label) => withheld.includes(label))).toEqual([]);
});

test.each([
  'struct po¦',
  'struct s { int po¦',
  'enum e { A, R¦',
  'const A = 1¦',
  'const A = "po¦";',
  'struct s { /* po¦ */',
  'struct s { /* po¦',
  'struct s { // po¦',
  '%#include po¦',
  '#ifdef M¦',
])('%j offers nothing', (text) => expect(labels(text)).toEqual([]));

describe("a union's missing cases", () => {
  test.each([
    [`${UNION}case ¦`, ['RED', 'GREEN', 'BLUE']],
    [`${UNION}case RED: void;\ncase ¦\ncase BLUE: void; };`, ['GREEN']],
    [`${UNION}case RED: void;\r\ncase G¦REEN: void; };`, ['GREEN', 'BLUE']],
    [`${UNION}case 0x0: case TWO: void; case ¦`, ['GREEN']],
    [`${UNION}case colour::RED: void; case ¦`, ['GREEN', 'BLUE']],
    [`${UNION}case ¦\nunion v switch (colour c) { case RED: void; };`, ['RED', 'GREEN', 'BLUE']],
    [`${UNION}case RED: union switch (shade s) { case GREEN: void; } a; case ¦`, ['GREEN', 'BLUE']],
    [`${UNION}case RED: union switch (shade s) { case GREEN: void; case ¦`, ['RED', 'BLUE']],
    ['union u switch (enum colour c) { case RED: void; case ¦', ['GREEN', 'BLUE']],
    ['union u switch (bool b) { case TRUE: void; case ¦', ['FALSE']],
    ['union u switch (int n) { case ¦', ['MAX', 'TWO', 'RED', 'GREEN', 'BLUE']],
  ])('%j', (text, missing) => expect(labels(text)).toEqual(missing));

  test('come as whole labels between arms, singly and together', () => {
    const items = complete(`${UNION}case GREEN: void;\n¦`);
    expect(items.map(({ label, text }) => text ?? label)).toEqual([
      'case RED:',
      'case BLUE:',
      'case RED:\n\tvoid;\ncase BLUE:\n\tvoid;',
      'default:',
    ]);
  });

  test('are none in a full union', () => {
    expect(labels(`${UNION}case RED: case GREEN: case BLUE: void; ¦ default: void; };`)).toEqual(
      [],
    );
  });
});

test('any jumble of tokens gets an answer without repeats', () => {
  const words = `union struct enum switch case default const typedef program version colour RED u
    { } ( ) < > [ ] ; : :: , = * 1 /* */ " #define %`.split(/\s+/);
  const jumble = fc.array(fc.constantFrom(...words, '\n')).map((parts) => parts.join(' '));
  fc.assert(
    fc.property(jumble, jumble, (before, after) => {
      const { analysis, files, point } = marked(`${before} ¦${after}`, OTHER);
      const found = completionsAt(analysis, files[0], point).map(({ label }) => label);
      expect(new Set(found).size).toBe(found.length);
      expect(hoverAt(analysis, files, point)?.place.line ?? point.line).toBe(point.line);
    }),
    fuzzRuns(200),
  );
});
