/** How much of a text is looked at to tell its form and style. */
export const SAMPLE = 4096;

export const countOf = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

/** Matches a sticky pattern at one place. */
export function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

const LINE_END = /[\r\n]/g;

export function lineEnd(text: string, from: number): number {
  return matchAt(LINE_END, text, from)?.index ?? text.length;
}

/** Where the literal that opens at `open` closes, or else where its line ends. */
export function closingQuote(text: string, open: number): number {
  const stop = text[open] === '"' ? /["\\\n]/g : /['\\\n]/g;
  let match = matchAt(stop, text, open + 1);
  while (match?.[0] === '\\') match = matchAt(stop, text, match.index + 2);
  return match?.index ?? text.length;
}

/** Slashes that touch digits could be base64. */
const LINE_COMMENT = /#|(?<=[ \t,;{])\/\/|(?<![\w/])\/\/\s/y;

/** Where the comment that starts at `index` ends; `index` itself when none starts there. */
export function commentEnd(text: string, index: number): number {
  if (matchAt(LINE_COMMENT, text, index)) return lineEnd(text, index);
  if (!text.startsWith('/*', index)) return index;
  const close = text.indexOf('*/', index + 2);
  return close < 0 ? index : close + 2;
}

export function positionOf(text: string, index: number): { line: number; column: number } {
  let line = 1;
  let start = 0;
  for (let end = lineEnd(text, 0); end < index; end = lineEnd(text, start)) {
    start = end + (text.startsWith('\r\n', end) ? 2 : 1);
    line++;
  }
  return { line, column: Math.max(1, index - start + 1) };
}
