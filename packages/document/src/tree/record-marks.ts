import { LAST_FRAGMENT, readWord } from '@xdray/codec/layout';
import { joinedSource, wholeInput, type Range } from './source.ts';

/** What a record mark says of its fragment. */
export interface Mark {
  readonly length: number;
  readonly last: boolean;
}

/** The bytes after a mark, as far as the input has them. */
export type Fragment = Mark & Range;

export interface MarkedRecord {
  readonly fragments: Fragment[];
  readonly end: number;
  /** False when the input ends first. */
  readonly whole: boolean;
}

export function readRecord(bytes: Uint8Array, from: number, limit: number): MarkedRecord {
  const fragments: Fragment[] = [];
  for (let at = from; at + 4 <= limit;) {
    const mark = readWord(bytes, at);
    const length = mark & ~LAST_FRAGMENT;
    const start = at + 4;
    at = start + length;
    fragments.push({ start, end: Math.min(at, limit), length, last: mark < 0 });
    if (mark < 0 && at <= limit) return { fragments, end: at, whole: true };
    // An empty fragment that is not the last is no record: a run of zeros would read as endless ones.
    if (mark === 0) return { fragments, end: at, whole: false };
  }
  return { fragments, end: limit, whole: false };
}

/** The bytes of a record without its marks. */
export function recordBody(bytes: Uint8Array, { fragments }: MarkedRecord): Uint8Array {
  const [first] = fragments;
  if (first && fragments.length === 1) return bytes.subarray(first.start, first.end);
  return joinedSource(wholeInput(bytes), fragments).bytes;
}

/**
 * Whether the marks alone show a stream: they lead exactly to the end of the input,
 * or through several records to one that is cut short.
 */
export function looksRecordMarked(bytes: Uint8Array, start = 0): boolean {
  for (let at = start, count = 0; ; count++) {
    const record = readRecord(bytes, at, bytes.length);
    if (!record.whole) return count >= 2;
    if (record.end === at + 4) return false;
    at = record.end;
    if (at === bytes.length || count >= 64) return true;
  }
}
