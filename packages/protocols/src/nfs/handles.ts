import { Op, type FlatLayout } from '@xdray/codec/layout';
import type { TreeNode } from '@xdray/document';

export const HANDLE_TYPES = ['fhandle', 'fhandle2', 'fhandle3', 'nfs_fh3', 'nfs_fh4', 'nlm4_fh'];

/** A 53-bit hash, so that a list keeps eight bytes for a handle of any length. */
function hash(bytes: Uint8Array, start: number, length: number): number {
  let low = 0x811c9dc5;
  let high = length;
  for (let at = start; at < start + length; at++) {
    low = Math.imul(low ^ bytes[at]!, 0x01000193);
    high = Math.imul(high ^ bytes[at]!, 0x5bd1e995);
    high ^= high >>> 15;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** The key of a handle that is a whole opaque, or a struct that only wraps one. */
export function keyAt(layout: FlatLayout, node: number): number | undefined {
  const { op, length, parts } = layout.entryOf(node);
  if (!layout.isWhole(node)) return undefined;
  if (op === Op.struct && parts.length === 1) return keyAt(layout, node + 1);
  const start = layout.startOf(node);
  if (op === Op.fixedOpaque) return hash(layout.bytes, start, length);
  return op === Op.opaque ? hash(layout.bytes, start + 4, layout.wordOf(node)) : undefined;
}

/** The key that rows have for the file handle which the node is, or is the data of. */
export function handleKey(node: TreeNode): number | undefined {
  if (node.kind !== 'value') return undefined;
  const handle = [node, node.owner].find((row) => HANDLE_TYPES.some((name) => row?.is(name)));
  return handle && keyAt(handle.layout, handle.inner);
}
