import { lastAtOrBefore } from '@xdray/codec/layout';
import { copyBytes } from '@xdray/codec/values';
import type { Range } from '../tree/source.ts';

/** Puts `bytes` in place of `[from, to)`. In a list, all offsets are from before any of it, ascending. */
export interface Change {
  readonly from: number;
  readonly to: number;
  readonly bytes: Uint8Array;
}

export function wordBytes(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

export function wordChange(at: number, value: number): Change {
  return { from: at, to: at + 4, bytes: wordBytes(value) };
}

export function concatBytes(...pieces: Uint8Array[]): Uint8Array {
  return applyChanges(
    new Uint8Array(0),
    pieces.map((bytes) => ({ from: 0, to: 0, bytes })),
  );
}

export function sizeChange(changes: readonly Change[]): number {
  return changes.reduce((sum, { from, to, bytes }) => sum + bytes.length - (to - from), 0);
}

export function applyChanges(input: Uint8Array, changes: readonly Change[]): Uint8Array {
  const output = new Uint8Array(input.length + sizeChange(changes));
  let read = 0;
  let written = 0;
  for (const { from, to, bytes } of changes) {
    output.set(input.subarray(read, from), written);
    output.set(bytes, (written += from - read));
    written += bytes.length;
    read = to;
  }
  output.set(input.subarray(read), written);
  return output;
}

/** As `applyChanges`, into a copy of the input that has room. What does not move is not written. */
export function applyToCopy(
  input: Uint8Array,
  changes: readonly Change[],
  copy: Uint8Array,
): Uint8Array {
  let [read, shift] = [0, 0];
  for (const { from, to, bytes } of changes) {
    if (shift !== 0) copy.set(input.subarray(read, from), read + shift);
    copy.set(bytes, from + shift);
    shift += bytes.length - (to - from);
    read = to;
  }
  if (shift !== 0) copy.set(input.subarray(read), read + shift);
  return copy.subarray(0, input.length + shift);
}

/** Where the new bytes of a change lie once all are made. */
export interface Landed extends Range {
  readonly growth: number;
}

export function landed(changes: readonly Change[]): Landed[] {
  let shift = 0;
  return changes.map(({ from, to, bytes }) => {
    const start = from + shift;
    const growth = bytes.length - (to - from);
    shift += growth;
    return { start, end: start + bytes.length, growth };
  });
}

/** The changes that lead from the result of `changes` back to `input`. */
export function invertChanges(input: Uint8Array, changes: readonly Change[]): Change[] {
  return landed(changes).map(({ start, end }, i) => {
    const { from, to } = changes[i]!;
    return { from: start, to: end, bytes: copyBytes(input, from, to - from) };
  });
}

/** One change for each run of bytes in which `after` differs from the start of `before`. */
export function differences(offset: number, before: Uint8Array, after: Uint8Array): Change[] {
  const changes: Change[] = [];
  for (let at = 0; at < after.length; at++) {
    const from = at;
    while (at < after.length && before[at] !== after[at]) at++;
    if (at > from)
      changes.push({ from: offset + from, to: offset + at, bytes: after.slice(from, at) });
  }
  return changes;
}

/** The change without the whole words at its ends that it would leave as they are. */
export function narrowed(input: Uint8Array, change: Change): Change[] {
  let { from, to } = change;
  let [first, last] = [0, change.bytes.length];
  const sameWord = (a: number, b: number): boolean =>
    [0, 1, 2, 3].every((i) => input[a + i] === change.bytes[b + i]);
  const hasWord = (): boolean => to - from >= 4 && last - first >= 4;
  for (; hasWord() && sameWord(from, first); first += 4) from += 4;
  for (; hasWord() && sameWord(to - 4, last - 4); last -= 4) to -= 4;
  return from === to && first === last
    ? []
    : [{ from, to, bytes: change.bytes.subarray(first, last) }];
}

/** Where earlier marks lie after `changes`, together with marks for the new bytes, in order. */
export function markChanges(marks: readonly Range[], changes: readonly Change[]): Range[] {
  const places = landed(changes);
  const moved: Range[] = places.map(({ start, end }) => ({ start, end }));
  for (const { start, end } of marks) {
    // Each stretch of the mark between two changes moves as the end of the first did.
    let before = lastAtOrBefore(changes.length, (i) => changes[i]!.to, start);
    for (let at = start; at < end; at = changes[++before]?.to ?? end) {
      const shift = before < 0 ? 0 : places[before]!.end - changes[before]!.to;
      const until = Math.min(end, changes[before + 1]?.from ?? end);
      moved.push({ start: at + shift, end: until + shift });
    }
  }
  return moved.filter(({ start, end }) => start < end).sort((a, b) => a.start - b.start);
}
