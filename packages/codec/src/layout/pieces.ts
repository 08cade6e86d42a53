import { lastAtOrBefore } from '../search.ts';
import { FlatLayout } from './layout.ts';
import { nodesOfTypesIn } from './nodes-of-types.ts';
import { END, NEXT, NODE, START, TYPE, type NodeStore } from './nodes.ts';
import type { Walk } from './walk.ts';

/** A run of nodes that an earlier walk found, and how far they have moved since. */
export interface Piece {
  /** The number that its first node has now. */
  readonly first: number;
  readonly count: number;
  readonly walk: Walk;
  /** What to add to a node's number in `walk`, and to its offsets there. */
  readonly nodeShift: number;
  readonly byteShift: number;
}

export const pieceHolding = (pieces: readonly Piece[], node: number): number =>
  lastAtOrBefore(pieces.length, (i) => pieces[i]!.first, node);

function readIn({ walk, nodeShift, byteShift }: Piece, node: number, part: number): number {
  const number = walk.nodes[walk.base + (node - nodeShift) * NODE + part]!;
  return part === TYPE ? number : number + (part === NEXT ? nodeShift : byteShift);
}

/** A layout after edits. It shares the nodes of earlier ones, and its own `walk` has none. */
export class PiecedLayout extends FlatLayout {
  readonly #pieces: readonly Piece[];
  /** Nodes are mostly read in order, so the next is likely in the same piece. */
  #latest: Piece;

  constructor(like: FlatLayout, bytes: Uint8Array, whole: Walk, pieces: readonly Piece[]) {
    super(like.table, bytes, whole, bytes.length, like.maxBytes);
    this.#pieces = pieces;
    this.#latest = pieces[0]!;
  }

  static piecesOf(layout: FlatLayout): readonly Piece[] {
    if (#pieces in layout) return layout.#pieces;
    return [{ first: 0, count: layout.nodeCount, walk: layout.walk, nodeShift: 0, byteShift: 0 }];
  }

  override storeOf(root: number): NodeStore {
    const after = this.nextOf(root);
    const nodes = new Int32Array((after - root) * NODE);
    for (let node = root, slot = 0; node < after; node++, slot += NODE) {
      nodes[slot + TYPE] = this.read(node, TYPE);
      nodes[slot + START] = this.read(node, START);
      nodes[slot + END] = this.read(node, END);
      nodes[slot + NEXT] = this.read(node, NEXT);
    }
    return { nodes, base: -root * NODE };
  }

  override nodesOfTypes(isWanted: readonly boolean[]): readonly number[] {
    const found: number[] = [];
    for (const { first, count, walk, nodeShift } of this.#pieces) {
      const all = nodesOfTypesIn(walk, isWanted);
      let i = lastAtOrBefore(all.length, (at) => all[at]! + nodeShift, first - 1) + 1;
      for (; i < all.length && all[i]! + nodeShift < first + count; i++)
        found.push(all[i]! + nodeShift);
    }
    return found;
  }

  protected override read(node: number, part: number): number {
    const { first, count } = this.#latest;
    if (node < first || node >= first + count)
      this.#latest = this.#pieces[pieceHolding(this.#pieces, node)]!;
    return readIn(this.#latest, node, part);
  }
}
