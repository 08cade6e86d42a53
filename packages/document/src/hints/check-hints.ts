import type { Diagnostic, Place, Schema, SpecFile } from '@xdray/codec';
import { sourceOf } from '@xdray/codec/spec';
import { hintsOf, type HintFault } from './read-hints.ts';
import { hintsIn, isHintName, type WrittenHint } from './syntax.ts';

const MOST_CHECKED = 1000;
const COMMENT = /^%.*|\/\*[^]*?(?:\*\/|(?![^]))|\/\/.*/gm;
const UNATTACHED: HintFault = {
  message: 'this hint is on nothing',
  advice: 'put it on the line just above a definition, or after the ";" of a field',
};

export interface PlacedHint extends WrittenHint {
  readonly place: Place;
}

/** All that looks like a hint in the comments of a file. */
export function hintsInFile({ name: file, text: saved }: SpecFile): PlacedHint[] {
  if (!saved.includes('@')) return [];
  const text = saved.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const found: PlacedHint[] = [];
  let [line, lineStart, nextBreak] = [1, 0, text.indexOf('\n')];
  for (const { 0: comment, index } of text.matchAll(COMMENT)) {
    for (const hint of comment.startsWith('%') ? [] : hintsIn(comment)) {
      for (; nextBreak >= 0 && nextBreak < index + hint.start; line++)
        nextBreak = text.indexOf('\n', (lineStart = nextBreak + 1));
      const column = index + hint.start - lineStart + 1;
      const endColumn = column + hint.end - hint.start;
      found.push({ ...hint, place: { file, line, column, endColumn } });
    }
  }
  return found;
}

const keyOf = ({ name, words }: WrittenHint, { file }: Place): string =>
  `${file}\n${name} ${words[0]}`;

function checkHints(schema: Schema): Diagnostic[] {
  const { files } = sourceOf(schema);
  const placed = files.flatMap(hintsInFile);
  if (placed.length === 0) return [];
  const alike = new Map<string, PlacedHint[]>();
  for (const hint of placed) {
    const key = keyOf(hint, hint.place);
    if (!alike.has(key)) alike.set(key, []);
    alike.get(key)!.push(hint);
  }

  // A schema has the text of each comment but not its place, so the nearest like one is taken.
  const { written } = hintsOf(schema);
  const faults = new Map<Place, HintFault | undefined>();
  for (const { hint, place, fault } of written.slice(0, MOST_CHECKED)) {
    const distance = ({ place: { line } }: PlacedHint): number =>
      line > place.line ? line - place.line + 0.5 : place.line - line;
    const nearest = alike
      .get(keyOf(hint, place))
      ?.reduce((best, next) => (distance(next) < distance(best) ? next : best));
    faults.set(nearest?.place ?? place, fault);
  }
  // An #if may have left out what a hint is on. Prose may mention one.
  const conditional = new Set(
    files.filter(({ text }) => /^\s*#\s*if/m.test(text)).map(({ name }) => name),
  );
  for (const { name, words, place } of written.length > MOST_CHECKED ? [] : placed) {
    const isMeant = isHintName(name) && (words.length < 3 || words[1] === 'by');
    if (isMeant && !faults.has(place) && !conditional.has(place.file))
      faults.set(place, UNATTACHED);
  }
  return [...faults]
    .flatMap(([place, fault]): Diagnostic[] =>
      fault ? [{ severity: 'warning', ...place, message: fault.message, hint: fault.advice }] : [],
    )
    .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column)
    .slice(0, MOST_CHECKED);
}

const known = new WeakMap<Schema, Diagnostic[]>();

/** A warning for each hint that has no effect, at its place. */
export function hintWarnings(schema: Schema): readonly Diagnostic[] {
  if (!known.has(schema)) known.set(schema, checkHints(schema));
  return known.get(schema)!;
}
