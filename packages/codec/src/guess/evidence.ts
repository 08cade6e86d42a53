import type { Entry } from '../layout/entry.ts';
import type { FlatLayout } from '../layout/layout.ts';
import { Op } from '../layout/ops.ts';
import type { Table } from '../layout/table.ts';
import { shapeOf } from '../schema/shape.ts';
import { paddingAfter } from '../schema/sizes.ts';
import type { XdrType } from '../schema/types.ts';
import { Choices, LEAST_BITS } from './chance.ts';

// All in bits. Other data has strings and opaques too, so even a long one proves only so much.
const COUNT = 1;
const LENGTH = 2;
const PADDING = 2;
const MOST_FOR_TEXT = 6;
const NOT_TEXT = -4;

// Past this many nodes the order of the types no longer changes.
const MOST_NODES = 4096;
const BYTES_LOOKED_AT = 64;

const FLAG = new Choices([0, 1]);
const choicesByTable = new WeakMap<Table, (Choices | undefined)[]>();

function valuesOf(type: XdrType): number[] {
  const shape = shapeOf(type);
  if (shape.kind === 'enum') return shape.members.map(({ value }) => value);
  if (shape.kind === 'bool') return [0, 1];
  if (shape.kind !== 'union') return [];
  const cases = shape.arms.flatMap((arm) => arm.cases.map(({ value }) => value));
  return shape.defaultArm ? [...cases, ...valuesOf(shape.discriminant.type)] : cases;
}

function bitsForBytes({ op }: Entry, bytes: Uint8Array, from: number, length: number): number {
  if (length === 0) return LEAST_BITS;
  let [isText, isZero] = [true, true];
  for (let at = from, end = from + Math.min(length, BYTES_LOOKED_AT); at < end; at++) {
    const byte = bytes[at]!;
    const isLetter = byte >= 0x20 && (byte < 0x7f || op === Op.string);
    isText &&= isLetter || byte === 0x0a || byte === 0x0d || byte === 0x09;
    isZero &&= byte === 0;
  }
  // Zeros after a zero are no sign of padding.
  const padding = paddingAfter(length) && bytes[from + length - 1] ? PADDING : 0;
  if (op === Op.fixedOpaque) return padding;
  if (isText) return Math.min(LENGTH + length, MOST_FOR_TEXT);
  if (op === Op.string) return NOT_TEXT;
  // A small number and then a zero byte is what any two small numbers look like.
  return isZero || (length <= 4 && !bytes[from]) ? LEAST_BITS : LENGTH + padding;
}

// Which checks have been passed by which words, as a hash table that one stamp empties.
const SLOTS = 1024;
const stamps = new Float64Array(SLOTS);
let stamp = 0;

/** A check that the same word passes again proves nothing new, as in a run of zeros. */
function isNew(entry: Entry, word: number): boolean {
  const slot = Math.imul(Math.imul(entry.id, 0x85ebca6b) + word, 0x9e3779b1) >>> 22;
  const known = stamps[slot] === stamp;
  stamps[slot] = stamp;
  return !known;
}

/**
 * How much likelier the words that the type checks are under it than in other data, in bits: enums,
 * discriminants, flags, counts, lengths, padding and text. Plain numbers fit anything and count nothing.
 * With `goesOn`, the layout is a further sample of the type that was weighed last.
 */
export function evidenceOf(layout: FlatLayout, goesOn = false): number {
  if (!goesOn) stamp++;
  let choices = choicesByTable.get(layout.table);
  if (!choices) choicesByTable.set(layout.table, (choices = []));

  let bits = 0;
  const count = Math.min(layout.nodeCount, MOST_NODES);
  for (let node = 0; node < count; node++) {
    const entry = layout.entryOf(node);
    const { op } = entry;
    if (op < Op.fixedOpaque || op === Op.struct || op === Op.fixedArray) continue;
    if (node === layout.walk.broken) {
      if (op === Op.union) node++;
      continue;
    }
    if (op === Op.fixedOpaque) {
      if (paddingAfter(entry.length) && isNew(entry, 0))
        bits += bitsForBytes(entry, layout.bytes, layout.startOf(node), entry.length);
      continue;
    }

    const word = layout.wordOf(node);
    const start = layout.startOf(node);
    // The next node is the discriminant, which the union's own check covers.
    if (op === Op.union) node++;
    if (!isNew(entry, word)) continue;
    if (op === Op.enum || op === Op.union)
      bits += (choices[entry.id] ??= new Choices(valuesOf(entry.type))).bitsFor(word);
    else if (op === Op.opaque || op === Op.string)
      bits += bitsForBytes(entry, layout.bytes, start + 4, word);
    else if (op === Op.array) bits += word && layout.isWhole(node) ? COUNT : LEAST_BITS;
    else bits += FLAG.bitsFor(word);
  }
  return bits;
}
