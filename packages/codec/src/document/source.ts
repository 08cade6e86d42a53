import { lastAtOrBefore } from '../search.ts';

/** A half-open range of bytes. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** The bytes that nodes are read from, and where each of them is in the input. */
export interface Source {
  readonly bytes: Uint8Array;
  /** The input offset of the byte at `local`. */
  startInInput(local: number): number;
  /** The input offset just after the byte before `local`. */
  endInInput(local: number): number;
  local(inputOffset: number): number;
}

const same = (offset: number): number => offset;

export function wholeInput(bytes: Uint8Array): Source {
  return { bytes, startInInput: same, endInInput: same, local: same };
}

/** The fragments of a record, joined, since a value may run across the marks between them. */
export function joinedSource(input: Uint8Array, pieces: readonly Range[]): Source {
  const locals: number[] = [];
  let length = 0;
  for (const { start, end } of pieces) {
    locals.push(length);
    length += end - start;
  }
  const bytes = new Uint8Array(length);
  pieces.forEach(({ start, end }, i) => bytes.set(input.subarray(start, end), locals[i]));

  const startInInput = (local: number): number => {
    const i = Math.max(
      lastAtOrBefore(pieces.length, (k) => locals[k]!, local),
      0,
    );
    return pieces[i]!.start + local - locals[i]!;
  };
  return {
    bytes,
    startInInput,
    endInInput: (local) => startInInput(local - 1) + 1,
    local(offset) {
      const i = Math.max(
        lastAtOrBefore(pieces.length, (k) => pieces[k]!.start, offset),
        0,
      );
      return locals[i]! + offset - pieces[i]!.start;
    },
  };
}
