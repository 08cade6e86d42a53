import { analyseSpec } from '@xdray/codec/spec';
import { expect, it } from 'vitest';
import { completionsAt, hoverAt } from '../src/index.ts';

const TYPES = 'enum e { A = 1 };\nunion u switch (int k) { case 0: void; };\n';

/** The caret is at the `|`, on the last line. */
function at(line) {
  const file = { name: 'a.x', text: TYPES + line.replace('|', '') };
  return {
    file,
    analysis: analyseSpec([file]),
    point: { file: 'a.x', line: 3, column: line.indexOf('|') + 1 },
  };
}

it.each([
  ['struct s { int n; /* @| */ };', ['length', 'holds', 'body', 'show']],
  ['struct s { int n; /* @length | */ };', ['rest']],
  ['struct s { opaque d<>; /* @holds | */ };', ['e', 'u', 's']],
  ['struct s { opaque d<>; /* @holds u | */ };', ['by']],
  ['struct s { e kind; opaque d<>; /* @holds u by k| */ };', ['kind']],
  ['/* @body | */ struct s { int n; };', ['u']],
  ['/* @body u by | */ struct s { int n; };', ['n']],
  ['struct s { int n; /* @show flags | */ };', ['e']],
  ['struct s { int n; /* mail me@| */ };', []],
])('completes %s', (line, labels) => {
  const { analysis, file, point } = at(line);
  expect(completionsAt(analysis, file, point).map(({ label }) => label)).toEqual(labels);
});

it('explains a hint', () => {
  const { analysis, file, point } = at('struct s { unsigned n; /* @len|gth */ };');
  expect(hoverAt(analysis, [file], point).markdown.join(' ')).toContain('counts the bytes');
});
