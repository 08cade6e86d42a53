// Reads bytes as a mistaken encoder meant them, and writes them out as XDR.
import type { Path, PathSegment, XdrType } from '@xdray/codec';
import { compiled, Op, readWord, type Entry, type Table } from '@xdray/codec/layout';
import type { Field } from '@xdray/codec/schema';
import { ByteWriter } from '@xdray/codec/values';
import { wordBytes } from '@xdray/document';
import { isData, isZero, lengthIn, need, type Cursor } from './cursor.ts';

/** One place where a mistake was made. */
export interface Site {
  readonly path: Path;
  /** In the bytes as sent. */
  readonly offset: number;
  readonly sent: Uint8Array;
  readonly right: Uint8Array;
}

export interface Repair {
  readonly bytes: Uint8Array;
  /** The first few. */
  readonly sites: readonly Site[];
  readonly siteCount: number;
}

/** Gives the right piece for the next value, which lies in `field`, if it was sent wrongly. */
export type Undo = (entry: Entry, field: Field | undefined) => Uint8Array | undefined;

export interface Budget {
  steps: number;
}

const MOST_SITES = 3;
const DEEPEST = 500;
const BYTES_A_STEP = 64;

export const isSame = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, i) => byte === b[i]);

function isClean(table: Table, entry: Entry, piece: Uint8Array): boolean {
  const { op, length } = entry;
  if (op === Op.fixedOpaque) return isZero(piece.subarray(length));
  if (isData(entry))
    return lengthIn(piece) <= length && isZero(piece.subarray(4 + lengthIn(piece)));
  if (op === Op.enum) return table.memberIndex(entry, readWord(piece, 0)) >= 0;
  if (op === Op.bool || op === Op.optional || op === Op.list) return lengthIn(piece) <= 1;
  return op === Op.array ? lengthIn(piece) <= length : op !== Op.undefined;
}

/**
 * Throws `DEAD_END` unless all of the bytes are one clean value, and that is the `expected` one if
 * there is one.
 */
export function reread(
  type: XdrType,
  sent: Cursor,
  undo: Undo,
  budget: Budget,
  expected?: Uint8Array,
): Repair {
  const { table, entry: root } = compiled(type);
  const path: PathSegment[] = [];
  const sites: Site[] = [];
  let siteCount = 0;
  const writer = new ByteWriter();

  function readPiece(entry: Entry, field: Field | undefined): Uint8Array {
    const offset = sent.at;
    const undone = undo(entry, field);
    const right = undone ?? sent.piece(entry);
    need((budget.steps -= 1 + right.length / BYTES_A_STEP) > 0 && isClean(table, entry, right));
    const at = writer.claim(right.length);
    writer.bytes.set(right, at);
    if (expected && sent.itemsEnd === undefined)
      need(isSame(right, expected.subarray(at, at + right.length)));
    const asSent = undone && sent.bytes.subarray(offset, sent.at);
    if (asSent && !isSame(asSent, right) && siteCount++ < MOST_SITES)
      sites.push({ path: [...path], offset, sent: asSent, right });
    return right;
  }

  function readPart(segment: PathSegment, entry: Entry, field: Field | undefined, depth: number) {
    path.push(segment);
    read(entry, field, depth + 1);
    path.pop();
  }

  function readItems(array: Entry, piece: Uint8Array, field: Field | undefined, depth: number) {
    const { itemsEnd } = sent;
    const countAt = writer.length - 4;
    const stated = array.op === Op.array ? lengthIn(piece) : array.length;
    sent.itemsEnd = undefined;
    let count = 0;
    while (itemsEnd === undefined ? count < stated : sent.at < itemsEnd)
      readPart(count++, array.parts[0]!, field, depth);
    if (itemsEnd === undefined) return;
    need(sent.at === itemsEnd && count <= array.length);
    piece.set(wordBytes(count));
    writer.bytes.set(piece, countAt);
  }

  function read(entry: Entry, field: Field | undefined, depth: number): void {
    need(depth < DEEPEST);
    const { op, fields, parts } = entry;
    let piece = readPiece(entry, field);
    if (op === Op.struct || op === Op.union)
      fields.forEach((part, i) => readPart(part.name, parts[i]!, part, depth));
    if (op === Op.union) {
      const arm = table.arm(entry, readWord(writer.bytes, writer.length - 4));
      need(arm !== undefined);
      if (arm) readPart(arm.key, arm.entry, arm.field, depth);
    } else if (op === Op.array || op === Op.fixedArray) {
      readItems(entry, piece, field, depth);
    } else if (op === Op.optional && lengthIn(piece)) {
      if (entry.wraps) readPart(0, parts[0]!, field, depth);
      else read(parts[0]!, field, depth + 1);
    } else if (op === Op.list) {
      for (let i = 0; lengthIn(piece); piece = readPiece(entry, field))
        readPart(i++, parts[0]!, field, depth);
    }
  }

  read(root, undefined, 0);
  need(sent.at === sent.bytes.length);
  const bytes = writer.bytes.slice(0, writer.length);
  need(!expected || isSame(bytes, expected));
  return { bytes, sites, siteCount };
}
