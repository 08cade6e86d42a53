import { digitsOf } from './characters.ts';
import { matchAt } from './scanning.ts';

const ELISION = /(?:\.{3}|…|[[<(]truncated)\s{0,9}(?:(\d{1,15}) more (?:byte|item|char))?/iy;

/** Names the gap that a log left at `index`, if it left one. */
export function elisionAt(text: string, index: number): string | undefined {
  const match = matchAt(ELISION, text, index);
  if (!match) return undefined;
  const lost = match[1] ? `${match[1]} more were` : 'the rest was';
  return `The text was shortened here: ${lost} left out`;
}

/** Says what is wrong with the character at `index`, without ever quoting a control character. */
export function unexpectedAt(text: string, index: number, expected: string): string {
  const code = text.codePointAt(index) ?? 0;
  const name =
    code > 32 && code < 127 ? `"${text.charAt(index)}"` : `U+${digitsOf(code, 16, 4, true)}`;
  return elisionAt(text, index) ?? `${name} is not ${expected}`;
}
