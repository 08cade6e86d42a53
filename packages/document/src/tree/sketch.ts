import { lastAtOrBefore, readWord } from '@xdray/codec/layout';
import { padded } from '@xdray/codec/schema';
import { decodeUtf8 } from '@xdray/codec/text';

/** What looks like a length and its bytes, in input that has no type. */
export interface LikelyField {
  /** The offset of the length. */
  readonly start: number;
  readonly length: number;
  readonly isText: boolean;
}

const LONGEST_TEXT = 4096;
const LONGEST_OPAQUE = 512;
const SHORTEST_OPAQUE = 8;

function isText(bytes: Uint8Array, from: number, to: number): boolean {
  for (let at = from; at < to; at++)
    if (bytes[at]! < 0x20 && bytes[at] !== 0x0a && bytes[at] !== 0x09) return false;
  return decodeUtf8(bytes, from, to) !== undefined;
}

/** Handles and hashes have no zero words; a run of small integers is mostly zero bytes. */
function isDense(bytes: Uint8Array, from: number, to: number): boolean {
  let zeros = 0;
  for (let at = from; at < to; at++) if (bytes[at] === 0) zeros++;
  return zeros * 4 <= to - from;
}

function fieldAt(bytes: Uint8Array, start: number): LikelyField | undefined {
  const length = readWord(bytes, start);
  const from = start + 4;
  if (length < 1 || length > LONGEST_TEXT || from + padded(length) > bytes.length) return undefined;
  for (let at = from + length; at < from + padded(length); at++) if (bytes[at]) return undefined;
  if (isText(bytes, from, from + length)) return { start, length, isText: true };
  const isOpaque =
    length >= SHORTEST_OPAQUE && length <= LONGEST_OPAQUE && isDense(bytes, from, from + length);
  return isOpaque ? { start, length, isText: false } : undefined;
}

/** Finds likely strings and opaques, reading only as far as it is asked about. */
export class Sketch {
  readonly #bytes: Uint8Array;
  readonly #fields: LikelyField[] = [];
  #scanned: number;

  constructor(bytes: Uint8Array, start: number) {
    this.#bytes = bytes;
    this.#scanned = start;
  }

  /** The field whose length, data or padding holds the byte. */
  fieldHolding(offset: number): LikelyField | undefined {
    const fields = this.#fields;
    while (this.#scanned <= offset && this.#scanned + 4 <= this.#bytes.length) {
      const field = fieldAt(this.#bytes, this.#scanned);
      if (field) fields.push(field);
      this.#scanned += 4 + padded(field?.length ?? 0);
    }
    const field = fields[lastAtOrBefore(fields.length, (i) => fields[i]!.start, offset)];
    return field && offset < field.start + 4 + padded(field.length) ? field : undefined;
  }
}
