// The same bytes read as the same type have the same layout, wherever they lie. So after an edit
// only the nodes around it are read again, and all others are kept and shifted.
import { LIMITS } from '../limits.ts';
import { lastAtOrBefore } from '../search.ts';
import type { Entry } from './entry.ts';
import type { FlatLayout } from './layout.ts';
import { END, NEXT, NODE, readWord, START, TYPE } from './nodes.ts';
import { Op } from './ops.ts';
import { PiecedLayout, pieceHolding, type Piece } from './pieces.ts';
import { walk, Walk } from './walk.ts';

/** `bytes` took the place of `[from, to)`. In a list, offsets are from before any of it, ascending. */
export interface Splice {
  readonly from: number;
  readonly to: number;
  readonly bytes: { readonly length: number };
}

/** Bytes that no splice touched: they were at `[from, to)`, and have moved by `shift`. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly shift: number;
}

// A value of fewer nodes is quicker to read again than to take apart.
const LEAST_KEPT = 256;
// Past this many, a whole new layout is better for all later reads and edits.
const MOST_PIECES = 4096;
// Each level takes call stack.
const DEEPEST_OPENED = 64;

function stretchesOf(splices: readonly Splice[], length: number): Stretch[] {
  const stretches: Stretch[] = [];
  let [from, shift] = [0, 0];
  for (const splice of splices) {
    stretches.push({ from, to: splice.from, shift });
    shift += splice.bytes.length - (splice.to - splice.from);
    from = splice.to;
  }
  return [...stretches, { from, to: length, shift }];
}

function depthOf({ nodes, base, count }: Walk): number {
  const ends: number[] = [];
  let deepest = 0;
  for (let node = 0; node < count; node++) {
    while (ends.at(-1)! <= node) ends.pop();
    deepest = Math.max(deepest, ends.push(nodes[base + node * NODE + NEXT]!));
  }
  return deepest;
}

/** Its methods add the nodes of the value at `at`, and give false where a whole walk must decide. */
class Relayout {
  readonly pieces: Piece[] = [];
  count = 0;
  at: number;
  readonly #old: FlatLayout;
  readonly #oldPieces: readonly Piece[];
  readonly #bytes: Uint8Array;
  readonly #stretches: readonly Stretch[];
  readonly #leastKept: number;

  constructor(old: FlatLayout, bytes: Uint8Array, splices: readonly Splice[], leastKept: number) {
    this.at = old.startOf(0);
    this.#old = old;
    this.#oldPieces = PiecedLayout.piecesOf(old);
    this.#bytes = bytes;
    this.#stretches = stretchesOf(splices, old.bytes.length);
    this.#leastKept = leastKept;
  }

  /** `like` is an old node of the same type. Any will do, but the nearer it is the more is kept. */
  value(like: number, depth: number): boolean {
    if (this.pieces.length > MOST_PIECES) return false;
    const old = this.#old;
    const { to, shift } = this.#stretch();
    if (old.startOf(like) + shift === this.at && old.endOf(like) <= to)
      return this.#keep(like, like);
    const entry = old.entryOf(like);
    const isSmall = old.nextOf(like) - like <= this.#leastKept;
    const choosesParts = entry.op === Op.union || entry.op === Op.optional;
    const hasOtherParts = choosesParts && this.#word() !== old.wordOf(like);
    if (isSmall || hasOtherParts || depth > DEEPEST_OPENED) return this.#read(entry, depth);

    const own = new Walk();
    own.nodes = new Int32Array(NODE);
    own.nodes[TYPE] = entry.id;
    own.nodes[START] = this.at;
    const first = this.count;
    this.#add(own, 0, (own.count = 1), 0);
    const isRead =
      entry.op >= Op.fixedArray ? this.#items(like, depth + 1) : this.#parts(like, depth + 1);
    own.nodes[END] = this.at;
    own.nodes[NEXT] = this.count - first;
    return isRead;
  }

  /** Of a struct, or of a union or optional whose first word is as it was. */
  #parts(like: number, depth: number): boolean {
    if (this.#old.entryOf(like).op === Op.optional) this.at += 4;
    return this.#old.childrenOf(like).every((child) => this.value(child, depth));
  }

  #items(like: number, depth: number): boolean {
    const old = this.#old;
    const { op, length } = old.entryOf(like);
    const items = old.childrenOf(like);
    let left = op === Op.list ? Infinity : length;
    if (op === Op.array) {
      left = this.#word() ?? -1;
      this.at += 4;
      if (left < 0 || left > length) return false;
    }
    while (left > 0) {
      if (op === Op.list) {
        const flag = this.#word();
        this.at += 4;
        if (flag !== 1) return flag === 0;
      }
      const { to, shift } = this.#stretch();
      const was = Math.min(this.at - shift, to);
      const first = Math.max(
        lastAtOrBefore(items.length, (i) => old.startOf(items[i]!), was),
        0,
      );
      const untouched = lastAtOrBefore(items.length, (i) => old.endOf(items[i]!), to) + 1 - first;
      const kept = old.startOf(items[first]!) + shift === this.at ? Math.min(untouched, left) : 0;
      if (kept > 0) this.#keep(items[first]!, items[first + kept - 1]!);
      else if (!this.value(items[first]!, depth)) return false;
      left -= Math.max(kept, 1);
    }
    return true;
  }

  /** Takes over the old siblings from `first` to `last`. */
  #keep(first: number, last: number): true {
    const shift = this.at - this.#old.startOf(first);
    const after = this.#old.nextOf(last);
    for (let node = first, i = pieceHolding(this.#oldPieces, first); node < after; i++) {
      const piece = this.#oldPieces[i]!;
      const count = Math.min(piece.first + piece.count, after) - node;
      this.#add(piece.walk, node - piece.nodeShift, count, piece.byteShift + shift);
      node += count;
    }
    this.at = this.#old.endOf(last) + shift;
    return true;
  }

  #read(entry: Entry, depth: number): boolean {
    const bytes = this.#bytes;
    const found = walk({ table: this.#old.table, entry }, bytes, this.at, bytes.length, false);
    if (found.faults || depth + depthOf(found) >= LIMITS.depth) return false;
    found.nodes = found.nodes.slice(0, found.count * NODE);
    this.#add(found, 0, found.count, 0);
    this.at = found.end;
    return true;
  }

  /** Appends `count` nodes of a walk, beginning with `from`. */
  #add(source: Walk, from: number, count: number, byteShift: number): void {
    const nodeShift = this.count - from;
    const last = this.pieces.at(-1);
    const goesOn =
      last?.walk === source && last.nodeShift === nodeShift && last.byteShift === byteShift;
    const first = goesOn ? this.pieces.pop()!.first : this.count;
    this.count += count;
    this.pieces.push({ first, count: this.count - first, walk: source, nodeShift, byteShift });
  }

  /** The last that begins at or before `at`. Where `at` is in new bytes, it has ended already. */
  #stretch(): Stretch {
    const all = this.#stretches;
    return all[lastAtOrBefore(all.length, (i) => all[i]!.from + all[i]!.shift, this.at)]!;
  }

  #word(): number | undefined {
    return this.at + 4 <= this.#bytes.length ? readWord(this.#bytes, this.at) : undefined;
  }
}

/**
 * The layout that `layOut` would give for `bytes`, which `splices` made of those of `old`. That must
 * be of one value that runs to the end of its bytes, and the new one begins at the same offset.
 * Undefined when the value has or had a fault, or when little would be gained.
 */
export function layOutAgain(
  old: FlatLayout,
  bytes: Uint8Array,
  splices: readonly Splice[],
  leastKept = LEAST_KEPT,
): FlatLayout | undefined {
  const hadFault = old.walk.faults?.some(({ code }) => code !== 'left-over');
  const size = bytes.length - old.startOf(0);
  if (hadFault || old.nodeCount <= leastKept || size < 0 || size > old.maxBytes) return undefined;
  // Their limit is on the whole value.
  if (old.table.hasEmptyElements) return undefined;

  const relayout = new Relayout(old, bytes, splices, leastKept);
  if (!relayout.value(0, 0) || relayout.count >= LIMITS.nodes) return undefined;
  const whole = new Walk();
  whole.count = relayout.count;
  whole.end = relayout.at;
  if (whole.end < bytes.length) whole.fault('left-over', 0, whole.end);
  return new PiecedLayout(old, bytes, whole, relayout.pieces);
}
