import { Op, type FlatLayout, type TreeNode } from '@xdray/codec/workbench';

export const HANDLE_TYPES = ['fhandle', 'fhandle2', 'fhandle3', 'nfs_fh3', 'nfs_fh4', 'nlm4_fh'];

/** The bytes of a whole string or opaque, or of a struct that only wraps one. */
export function dataOf(layout: FlatLayout, node: number): Uint8Array | undefined {
  const { op, length, parts } = layout.entryOf(node);
  if (!layout.isWhole(node)) return undefined;
  if (op === Op.struct && parts.length === 1) return dataOf(layout, node + 1);
  const start = layout.startOf(node);
  if (op === Op.fixedOpaque) return layout.bytes.subarray(start, start + length);
  if (op !== Op.opaque && op !== Op.string) return undefined;
  return layout.bytes.subarray(start + 4, start + 4 + layout.wordOf(node));
}

/** A 53-bit hash, so that a list keeps eight bytes for a handle of any length. */
export function hashHandle(handle: Uint8Array): number {
  let low = 0x811c9dc5;
  let high = handle.length;
  for (let i = 0; i < handle.length; i++) {
    low = Math.imul(low ^ handle[i]!, 0x01000193);
    high = Math.imul(high ^ handle[i]!, 0x5bd1e995);
    high ^= high >>> 15;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** The key that rows have for the file handle which the node is, or is the data of. */
export function handleKey(node: TreeNode): number | undefined {
  if (node.kind !== 'value') return undefined;
  const handle = [node, node.owner].find((row) => HANDLE_TYPES.some((name) => row?.is(name)));
  const data = handle && dataOf(handle.layout, handle.inner);
  return data && hashHandle(data);
}
