import type { Reading, TextStyle } from './types.ts';

/** A file or archive that is refused, with the reason as its message. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Why a text cannot be read in one form. `index` counts from the start of the text read. */
export interface Fault {
  message: string;
  index: number;
  partial?: Reading;
}

export type Outcome = Reading[] | Fault;

export const readingsOf = (outcome: Outcome | undefined) => (Array.isArray(outcome) ? outcome : []);

/** The likeliest reading, or else what could be read before the fault. */
export const firstOf = (outcome: Outcome) =>
  Array.isArray(outcome) ? outcome[0] : outcome.partial;

export const MAX_VALUE_BYTES = 256 * 2 ** 20;

export function sizeName(bytes: number): string {
  const [unit, name] = bytes >= 2 ** 30 ? [2 ** 30, 'GiB'] : [2 ** 20, 'MiB'];
  return bytes < unit ? `${bytes} bytes` : `${Number((bytes / unit).toFixed(1))} ${name}`;
}

export function reading(
  label: string,
  bytes: Uint8Array,
  style: TextStyle,
  repairs: Iterable<string> = [],
): Reading {
  return { form: style.form, label, bytes, repairs: [...repairs], style };
}

export function fault(message: string, index: number, partial?: Reading): Fault {
  return partial?.bytes.length ? { message, index, partial } : { message, index };
}

const ELISION = /(?:\.{3}|…|[[<(]truncated)\s{0,9}(?:(\d{1,15}) more (?:byte|item|char))?/iy;

/** Names the gap that a log left at `index`, if it left one. */
export function elisionAt(text: string, index: number): string | undefined {
  ELISION.lastIndex = index;
  const match = ELISION.exec(text);
  if (!match) return undefined;
  return `The text was shortened here: ${match[1] ? `${match[1]} more were` : 'the rest was'} left out`;
}

/** Says what is wrong with the character at `index`, without ever quoting a control character. */
export function unexpectedAt(text: string, index: number, expected: string): string {
  const code = text.codePointAt(index) ?? 0;
  const name =
    code > 32 && code < 127
      ? `"${text.charAt(index)}"`
      : `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  return elisionAt(text, index) ?? `${name} is not ${expected}`;
}
