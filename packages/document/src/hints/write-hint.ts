import type { Place, SpecFile } from '@xdray/codec';
import { extractXdr, tokenize } from '@xdray/codec/spec';
import { hintsIn } from './syntax.ts';

/**
 * The file's text with `@holds TYPE` after the declaration whose name is at `place`, and without
 * the `@holds` that stood there. Undefined if no declaration is there.
 */
export function withHoldsHint(file: SpecFile, place: Place, type: string): string | undefined {
  const tokens = tokenize(file.name, extractXdr(file.text).text);
  const name = tokens.findIndex(
    ({ line, column }) => line === place.line && column === place.column,
  );
  const end = name < 0 ? undefined : tokens.slice(name).find(({ text }) => text === ';');
  if (!end) return undefined;
  // Line ends stay between the lines, at the odd indexes.
  const lines = file.text.split(/(\r\n?|\n)/);
  const index = 2 * (end.line - 1);
  const line = lines[index]!;
  const at = end.endColumn - 1 + Number(line.startsWith('\ufeff'));
  const comment = /^\s*(?:\/\/.*|\/\*.*?(?:\*\/|$))/.exec(line.slice(at))?.[0];
  const old = hintsIn(comment).find((hint) => hint.name === 'holds');
  const hint = `@holds ${type}`;
  lines[index] = old
    ? line.slice(0, at + old.start) +
      line.slice(at + old.start).replace(/^@\w+(?:[ \t]+[\w.:]+(?:[ \t]+by[ \t]+[\w.]+)?)?/i, hint)
    : `${line.slice(0, at)} /* ${hint} */${line.slice(at)}`;
  return lines.join('');
}
