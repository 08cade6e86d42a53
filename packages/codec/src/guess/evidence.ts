import type { FlatLayout } from '../layout/layout.ts';
import { hasLength, Op } from '../layout/ops.ts';
import { paddingAfter } from '../schema/sizes.ts';

// Zeros are everywhere in XDR and pass nearly every check, so a zero that passes says little.
const ZERO_WORD = 0.5;
// What a string adds by looking like text, or takes away by not.
const TEXT = 0.5;
// Past this many nodes the order of the types no longer changes.
const MOST_NODES = 4096;

function textEvidence(bytes: Uint8Array, from: number, length: number): number {
  if (length === 0) return 0;
  const sample = bytes.subarray(from, from + Math.min(length, 64));
  const isText = sample.every((byte) => byte >= 0x20 || byte === 0x0a || byte === 0x09);
  return isText ? TEXT : -TEXT;
}

/**
 * How many words the type really constrains, and the bytes then satisfied: members of enums,
 * discriminants, flags, counts, lengths and padding. Plain numbers fit anything and count nothing.
 */
export function evidenceOf(layout: FlatLayout): number {
  let evidence = 0;
  const count = Math.min(layout.nodeCount, MOST_NODES);
  for (let node = 0; node < count; node++) {
    const entry = layout.entryOf(node);
    const { op } = entry;
    if (op === Op.fixedOpaque && paddingAfter(entry.length)) evidence += ZERO_WORD;
    if (op < Op.opaque || op === Op.struct || op === Op.fixedArray || node === layout.walk.broken)
      continue;

    const word = layout.wordOf(node);
    const weight = word === 0 ? ZERO_WORD : 1;
    if (op === Op.union) {
      // An enum or bool discriminant is counted as the next node.
      if (entry.parts[0]!.op <= Op.uint && layout.table.hasCase(entry, word)) evidence += weight;
      continue;
    }
    evidence += weight;
    if (op === Op.string) evidence += textEvidence(layout.bytes, layout.startOf(node) + 4, word);
    if (hasLength(entry) && paddingAfter(word)) evidence += ZERO_WORD;
    if (op === Op.list) evidence += layout.childrenOf(node).length;
  }
  return evidence;
}
