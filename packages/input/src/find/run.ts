import type { Fault } from '../outcome.ts';
import type { LinedText } from '../peel/lines.ts';
import type { Reading } from '../types.ts';

/** Data that stands among other text. */
export interface Run {
  start: number;
  end: number;
  /** Likeliest first. */
  readings: Reading[];
  /** Whether its look alone shows it to be a payload, and not an id, a hash or a few counts. */
  isEvident: boolean;
  /** Whether it is one word of hex or base64, which a document would list by its key. */
  isToken?: boolean;
  /** Runs of one channel are parts of one stream. By default, those of one direction. */
  channel?: string;
}

/** A run; why what looks like one cannot be read; or, if there is none, where to search on. */
export type Search = Run | Fault | number;

/** What one place gave, and where the search goes on. */
export interface Step {
  runs: Run[];
  end: number;
}

const CONTEXT = 300;

/** The text of its line before `index`, without what was peeled. */
export function textBefore(source: LinedText, index: number): string {
  const start = source.startOf(source.rowAt(index));
  return source.text.slice(Math.max(start, index - CONTEXT), index);
}

/** The same with what was peeled. */
export const labelBefore = (source: LinedText, index: number) =>
  source.lines[source.rowAt(index)]!.prefix.slice(-CONTEXT) + textBefore(source, index);

export const textAfter = ({ text }: LinedText, index: number) =>
  text.slice(index, index + CONTEXT).split('\n', 1)[0]!;

/** The rest of the line, or else the next line if that is only an ellipsis. */
export const textOrGapAfter = (source: LinedText, index: number) =>
  /^\s+[[<(]?(\.{3}|…)[\]>)]?\s*(?:\n|$)/.exec(source.text.slice(index, index + 40))?.[1] ??
  textAfter(source, index);

const ELISION = /^[\s,"']{0,3}(?:\.{3}|…|[[<(](?:truncated|snip))/i;

/** The reading, marked as cut if an ellipsis follows it. */
export const withElision = (found: Reading, after: string): Reading =>
  ELISION.test(after) ? { ...found, cut: shortenedAt(found) } : found;

export const shortenedAt = ({ bytes }: Reading) =>
  `the text was shortened after ${bytes.length} bytes`;
