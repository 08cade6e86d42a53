import type { Reading, TextStyle } from './types.ts';

/** Why a text cannot be read in one form. `index` counts from the start of the text read. */
export interface Fault {
  message: string;
  index: number;
  partial?: Reading;
}

export type Outcome = Reading[] | Fault;

/** What came of reading a text in a form that it only perhaps has. */
export interface Attempt {
  outcome: Outcome;
  /** False when the text could as well be hex: a bare list, or offsets that look like data. */
  isCertain: boolean;
}

export const readingsOf = (outcome: Outcome | undefined) => (Array.isArray(outcome) ? outcome : []);

/** The likeliest reading, or else what could be read before the fault. */
export const firstOf = (outcome: Outcome) =>
  Array.isArray(outcome) ? outcome[0] : outcome.partial;

/** XDR comes in words of four bytes, which is evidence for one reading over another. */
export const isWholeWords = ({ bytes }: Reading) => bytes.length % 4 === 0;

/** The reading, with what was done to the text before it was read. */
export const noted = (found: Reading, repairs: string[]): Reading => ({
  ...found,
  repairs: [...repairs, ...found.repairs],
});

export const MAX_VALUE_BYTES = 256 * 2 ** 20;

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
