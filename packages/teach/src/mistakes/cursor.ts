import { Op, readWord, type Entry } from '@xdray/codec/layout';
import { padded } from '@xdray/codec/schema';

/** Ends a reading that cannot be right. There is only one, since most readings end so. */
export const DEAD_END = new Error('the bytes cannot be read this way');

export function need(condition: unknown): asserts condition {
  if (!condition) throw DEAD_END;
}

export const isZero = (bytes: Uint8Array): boolean => !bytes.some(Boolean);

/** The first word, as a length or a count. */
export const lengthIn = (bytes: Uint8Array): number => readWord(bytes, 0) >>> 0;

export const isData = ({ op }: Entry): boolean => op >= Op.fixedOpaque && op <= Op.string;

export const isScalar = ({ op }: Entry): boolean =>
  op <= Op.quadruple || op === Op.bool || op === Op.enum;

/** Whether all that it writes itself is one word: a count, or a flag. */
export const isHeaded = ({ op }: Entry): boolean =>
  op === Op.array || op === Op.optional || op === Op.list;

/** A place in the bytes as they were sent. */
export class Cursor {
  at = 0;
  /** Set by a reading that knows where an array's items end, but not how many they are. */
  itemsEnd: number | undefined;
  readonly bytes: Uint8Array;
  /** Picks one of several ways on, from 0. The others are tried in later readings. */
  readonly choose: (ways: number) => number;

  constructor(bytes: Uint8Array, choose: (ways: number) => number) {
    this.bytes = bytes;
    this.choose = choose;
  }

  take(count: number): Uint8Array {
    need(count <= this.bytes.length - this.at);
    return this.bytes.subarray(this.at, (this.at += count));
  }

  word(): number {
    return lengthIn(this.take(4));
  }

  skipZeros(count: number): void {
    need(isZero(this.take(count)));
  }

  /** The length of a string or opaque, from the bytes or from the spec. */
  length(entry: Entry): number {
    return entry.op === Op.fixedOpaque ? entry.length : this.word();
  }

  /**
   * The bytes that a value writes itself, without those of its parts: a number, a string with its
   * length and padding, a count, a flag, or nothing. Every mistake is one in such a piece.
   */
  piece(entry: Entry): Uint8Array {
    if (!isData(entry))
      return this.take(isScalar(entry) ? entry.leastSize : isHeaded(entry) ? 4 : 0);
    const start = this.at;
    this.take(padded(this.length(entry)));
    return this.bytes.subarray(start, this.at);
  }
}
