import { lastAtOrBefore } from '@xdray/codec/layout';

/** A half-open range of bytes. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** The bytes that nodes are read from, and where each of them is in the input. */
export interface ByteSource {
  readonly bytes: Uint8Array;
  /** The input offset of the byte at `local`. */
  startInInput(local: number): number;
  /** The input offset just after the byte before `local`. */
  endInInput(local: number): number;
  local(inputOffset: number): number;
}

const same = (offset: number): number => offset;

export function wholeInput(bytes: Uint8Array): ByteSource {
  return { bytes, startInInput: same, endInInput: same, local: same };
}

/** Where `length` bytes of a source lie in the input, with any record marks among them. */
export function spanInInput(
  source: ByteSource,
  from: number,
  length: number,
): { offset: number; length: number } {
  const offset = source.startInInput(from);
  return { offset, length: length && source.endInInput(from + length) - offset };
}

/** Pieces of a source, joined, since a value may run across the record marks between them. */
export function joinedSource(outer: ByteSource, pieces: readonly Range[]): ByteSource {
  const locals: number[] = [];
  let length = 0;
  for (const { start, end } of pieces) {
    locals.push(length);
    length += end - start;
  }
  const bytes = new Uint8Array(length);
  pieces.forEach(({ start, end }, i) => bytes.set(outer.bytes.subarray(start, end), locals[i]));

  const pieceAt = (startOf: (piece: number) => number, offset: number): number =>
    Math.max(lastAtOrBefore(pieces.length, startOf, offset), 0);
  const startInInput = (local: number): number => {
    const i = pieceAt((piece) => locals[piece]!, local);
    return outer.startInInput(pieces[i]!.start + local - locals[i]!);
  };
  return {
    bytes,
    startInInput,
    endInInput: (local) => startInInput(local - 1) + 1,
    local(inputOffset) {
      const offset = outer.local(inputOffset);
      const i = pieceAt((piece) => pieces[piece]!.start, offset);
      return locals[i]! + offset - pieces[i]!.start;
    },
  };
}
