import { Op, type FlatLayout } from '@xdray/codec/layout';
import type { TreeNode } from '@xdray/document';

export const HANDLE_TYPES = ['fhandle', 'fhandle2', 'fhandle3', 'nfs_fh3', 'nfs_fh4', 'nlm4_fh'];

const CRC_TABLE = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

/**
 * A 53-bit hash, so that a list keeps eight bytes for a value of any length. The low 32 bits are
 * the CRC-32, by which Wireshark and Linux's trace points name a handle.
 */
function hash(bytes: Uint8Array, start: number, length: number): number {
  let crc = -1;
  let high = length;
  for (let at = start; at < start + length; at++) {
    crc = CRC_TABLE[(crc ^ bytes[at]!) & 255]! ^ (crc >>> 8);
    high = Math.imul(high ^ crc, 0x5bd1e995);
  }
  return (high >>> 11) * 2 ** 32 + (~crc >>> 0);
}

/** The key of a whole opaque, or of a struct that only wraps one. */
export function keyAt(layout: FlatLayout, node: number): number | undefined {
  const { op, length, parts } = layout.entryOf(node);
  if (!layout.isWhole(node)) return undefined;
  if (op === Op.struct && parts.length === 1) return keyAt(layout, node + 1);
  const start = layout.startOf(node);
  if (op === Op.fixedOpaque) return hash(layout.bytes, start, length);
  return op === Op.opaque ? hash(layout.bytes, start + 4, layout.wordOf(node)) : undefined;
}

const OTHER_LENGTH = 12;
/** All zeros and all ones stand for no state, or for the state of the operation before. */
const SPECIAL_STATEIDS = /* @__PURE__ */ [0, 255].map((byte) =>
  hash(new Uint8Array(OTHER_LENGTH).fill(byte), 0, OTHER_LENGTH),
);

/** It leaves out the seqid, which rises while the state stays the same. */
export function stateidKeyAt(layout: FlatLayout, node: number): number | undefined {
  const start = layout.startOf(node) + 4;
  if (!layout.isWhole(node) || layout.endOf(node) !== start + OTHER_LENGTH) return undefined;
  const key = hash(layout.bytes, start, OTHER_LENGTH);
  return SPECIAL_STATEIDS.includes(key) ? undefined : key;
}

export const handleLabel = (key: number): string =>
  `handle 0x${(key >>> 0).toString(16).padStart(8, '0')}`;
export const shortKey = (key: number): string => (key & 0xffff).toString(16).padStart(4, '0');

export interface TrackedKey {
  /** As in the `keys` of rows. */
  readonly key: number;
  readonly noun: 'file handle' | 'stateid';
}

/** The file handle or stateid that the node is, or is a part of. */
export function trackedKey(node: TreeNode): TrackedKey | undefined {
  for (let at: TreeNode | undefined = node; at?.kind === 'value'; at = at.parent) {
    const { layout, inner, typeNames } = at;
    const isHandle = typeNames.some((name) => HANDLE_TYPES.includes(name));
    if (!isHandle && !at.is('stateid4')) continue;
    const key = (isHandle ? keyAt : stateidKeyAt)(layout, inner);
    return key === undefined ? undefined : { key, noun: isHandle ? 'file handle' : 'stateid' };
  }
  return undefined;
}
