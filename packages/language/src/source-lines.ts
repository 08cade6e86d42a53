import type { SpecFile } from '@xdray/codec';
import { escapeText, shorten } from '@xdray/codec/text';

const LONGEST_LINE = 200;

const split = new WeakMap<SpecFile, string[]>();

/** A file's lines, as the lexer counts them. */
export function linesOf(file: SpecFile): string[] {
  if (!split.has(file)) split.set(file, file.text.replace(/^\ufeff/, '').split(/\r\n?|\n/));
  return split.get(file)!;
}

/** A line of a spec, made safe and short enough to show outside the editor. */
export function showLine(line: string): string {
  return escapeText(shorten(line, LONGEST_LINE).replaceAll('\t', '    ')).trimEnd();
}

/** The text of a line, or nothing when there is no such line. */
export function lineAt(files: readonly SpecFile[], place: { file: string; line: number }): string {
  const file = files.find(({ name }) => name === place.file);
  return showLine((file && linesOf(file)[place.line - 1]?.trim()) ?? '');
}
