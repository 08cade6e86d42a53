import { LIMITS } from '../limits.ts';

/** A node is this many numbers, at the following offsets. Nodes are in the order of their bytes. */
export const NODE = 4;
export const TYPE = 0;
export const START = 1;
export const END = 2;
/** The index of the node after this one's subtree. */
export const NEXT = 3;

const SLAB = 16_384 * NODE;
const LEAST_ROOM = 1024 * NODE;

// Small layouts share a slab, because making a typed array costs more than walking a small value.
let slab = new Int32Array(0);
let slabUsed = 0;
// Layouts that are not kept share one array, since fresh memory costs as much as the walk that fills it.
let scratch: Int32Array = new Int32Array(LEAST_ROOM);
const LARGEST_SCRATCH = 500_000 * NODE;

// When a collection frees every layout at once, the allocator hands the memory back to the system,
// and fetching it again can take longer than the walk. Holding the latest one prevents that.
const latest: Int32Array[] = [];

// Growing twice costs far more than room that is never touched, and data is often denser further in.
const SPARE_ROOM = 1.5;

export interface NodeStore {
  nodes: Int32Array;
  base: number;
}

/** Points the store at the free part of the slab, or at the scratch array. */
export function claimNodes(store: NodeStore, keep: boolean): void {
  if (!keep) return void (store.nodes = scratch);
  if (slab.length - slabUsed < LEAST_ROOM) {
    slab = new Int32Array(SLAB);
    slabUsed = 0;
  }
  store.nodes = slab;
  store.base = slabUsed;
}

/** Ends a walk that has written the nodes before `top`. */
export function releaseNodes(nodes: Int32Array, top: number, keep: boolean): void {
  if (nodes === slab) slabUsed = top;
  else if (nodes.length > LARGEST_SCRATCH) return;
  else if (keep) latest[0] = nodes;
  else scratch = nodes;
}

/**
 * Moves the nodes to a larger array, sized by how far through the bytes they have come.
 * False at the limit.
 */
export function growNodes(store: NodeStore, top: number, progress: number): boolean {
  const used = top - store.base;
  const most = LIMITS.nodes * NODE;
  if (used >= most) return false;
  const projected = Math.min((SPARE_ROOM * used) / progress, 64 * used);
  const length = Math.min(most, Math.ceil(Math.max(2 * used, projected) / NODE) * NODE);
  const nodes = new Int32Array(length + NODE);
  nodes.set(store.nodes.subarray(store.base, top));
  store.nodes = nodes;
  store.base = 0;
  return true;
}

export function readWord(bytes: Uint8Array, at: number): number {
  return (bytes[at]! << 24) | (bytes[at + 1]! << 16) | (bytes[at + 2]! << 8) | bytes[at + 3]!;
}
