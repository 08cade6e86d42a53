import { badValue, XdrError } from '../error.ts';
import { LIMITS } from '../limits.ts';
import type { Path, PathSegment } from '../path.ts';
import type { Field, XdrType } from '../schema/types.ts';
import { lastAtOrBefore } from '../search.ts';
import type { Entry } from './entry.ts';
import { END, NEXT, NODE, readWord, START, TYPE, type NodeStore } from './nodes.ts';
import { nodesOfTypesIn } from './nodes-of-types.ts';
import { Op } from './ops.ts';
import { describeFault, type Problem } from './problems.ts';
import { compiled, type Table } from './table.ts';
import { walk, type Walk } from './walk.ts';

/**
 * Where every part of a value lies. Nodes are numbered from 0, the root, in the order of their
 * bytes. Offsets are into the bytes that were given, and ranges are half-open.
 */
export interface Layout {
  readonly bytes: Uint8Array;
  readonly nodeCount: number;
  /** The offset after the last byte that was read. */
  readonly end: number;
  /** False when an error stopped the reading. */
  readonly complete: boolean;
  /** In the order of the bytes. Only the first 1,000 warnings are listed. */
  readonly problems: readonly Problem[];
  typeOf(node: number): XdrType;
  startOf(node: number): number;
  endOf(node: number): number;
  pathOf(node: number): Path;
  /** Fields; a discriminant and its arm; elements; or an optional's value. */
  childrenOf(node: number): ArrayLike<number> & Iterable<number>;
  /** The innermost node that holds the byte. */
  nodeAt(offset: number): number | undefined;
  find(path: Path): number | undefined;
}

export interface InspectOptions {
  /** Where the value begins. Default: 0. */
  readonly start?: number;
  /** Where the input ends. Default: the end of the bytes. */
  readonly end?: number;
  /** Whether other data may follow the value. Default: no, left-over bytes are a warning. */
  readonly prefix?: boolean;
  /** The most bytes the value may take. Default, and at most: 256 MiB. */
  readonly maxBytes?: number;
}

// Shorter lists of children are quicker to find again than to remember.
const REMEMBERED_FROM = 32;
// Offsets are kept as 32-bit integers.
const FARTHEST_OFFSET = 2 ** 31 - 16;

export class FlatLayout implements Layout {
  readonly table: Table;
  readonly bytes: Uint8Array;
  readonly walk: Walk;
  /** The end of the input. */
  readonly limit: number;
  readonly maxBytes: number;
  #problems: readonly Problem[] | undefined;
  #children: Map<number, Int32Array> | undefined;

  constructor(table: Table, bytes: Uint8Array, result: Walk, limit: number, maxBytes: number) {
    this.table = table;
    this.bytes = bytes;
    this.walk = result;
    this.limit = limit;
    this.maxBytes = maxBytes;
  }

  get nodeCount(): number {
    return this.walk.count;
  }

  get end(): number {
    return this.walk.end;
  }

  get complete(): boolean {
    return this.walk.broken < 0;
  }

  get problems(): readonly Problem[] {
    return (this.#problems ??= (this.walk.faults ?? []).map((fault) => describeFault(this, fault)));
  }

  typeIdOf(node: number): number {
    return this.read(node, TYPE);
  }

  entryOf(node: number): Entry {
    return this.table.entries[this.typeIdOf(node)]!;
  }

  typeOf(node: number): XdrType {
    return this.entryOf(node).type;
  }

  startOf(node: number): number {
    return this.read(node, START);
  }

  endOf(node: number): number {
    return this.read(node, END);
  }

  /** The node after this one's subtree. */
  nextOf(node: number): number {
    return this.read(node, NEXT);
  }

  /** The node's first word, as a signed integer. */
  wordOf(node: number): number {
    return readWord(this.bytes, this.startOf(node));
  }

  /** Whether the node was read to its end. */
  isWhole(node: number): boolean {
    const { broken } = this.walk;
    return broken < node || broken >= this.nextOf(node);
  }

  childrenOf(node: number): Int32Array | number[] {
    const known = this.#children?.get(node);
    if (known) return known;
    const children: number[] = [];
    for (let child = node + 1, end = this.nextOf(node); child < end; child = this.nextOf(child)) {
      children.push(child);
    }
    if (children.length >= REMEMBERED_FROM) {
      (this.#children ??= new Map<number, Int32Array>()).set(node, Int32Array.from(children));
    }
    return children;
  }

  /** The field that the child at `position` of a struct or union fills. */
  fieldOf(parent: number, position: number): Field | undefined {
    const entry = this.entryOf(parent);
    if (entry.op !== Op.union || position === 0) return entry.fields[position];
    return this.table.arm(entry, this.wordOf(parent))?.field;
  }

  /** Undefined for an optional's value, which has the optional's own path. */
  segmentOf(parent: number, position: number): PathSegment | undefined {
    const { op, wraps } = this.entryOf(parent);
    if (op === Op.optional && !wraps) return undefined;
    return this.fieldOf(parent, position)?.name ?? position;
  }

  /** The way down to a node, as each ancestor and the position taken in it. */
  descentTo(node: number): { parent: number; position: number }[] {
    const descent: { parent: number; position: number }[] = [];
    for (let parent = 0; parent !== node;) {
      const children = this.childrenOf(parent);
      const position = lastAtOrBefore(children.length, (i) => children[i]!, node);
      if (position < 0) throw new RangeError(`there is no node ${node}`);
      descent.push({ parent, position });
      parent = children[position]!;
    }
    return descent;
  }

  pathOf(node: number): Path {
    return this.descentTo(node).flatMap(
      ({ parent, position }) => this.segmentOf(parent, position) ?? [],
    );
  }

  /** The position of the child that holds the byte, or -1. */
  positionAt(parent: number, offset: number): number {
    const children = this.childrenOf(parent);
    const position = lastAtOrBefore(children.length, (i) => this.startOf(children[i]!), offset);
    return position >= 0 && offset < this.endOf(children[position]!) ? position : -1;
  }

  /** The position of the child with this name or index, or -1. */
  positionOf(parent: number, segment: PathSegment): number {
    const count = this.childrenOf(parent).length;
    const { keys, op } = this.entryOf(parent);
    let position = typeof segment === 'number' ? segment : keys.indexOf(segment);
    if (position < 0 && op === Op.union) position = 1;
    return position >= 0 && position < count && this.segmentOf(parent, position) === segment
      ? position
      : -1;
  }

  /** The value of an optional that is present; any other node is itself. */
  unwrap(node: number): number {
    const { op, wraps } = this.entryOf(node);
    return op === Op.optional && !wraps && this.nextOf(node) > node + 1 ? node + 1 : node;
  }

  nodeAt(offset: number): number | undefined {
    if (offset < this.startOf(0) || offset >= this.end) return undefined;
    for (let node = 0; ;) {
      const position = this.positionAt(node, offset);
      if (position < 0) return node;
      node = this.childrenOf(node)[position]!;
    }
  }

  find(path: Path): number | undefined {
    let node = 0;
    for (const segment of path) {
      const parent = this.unwrap(node);
      const position = this.positionOf(parent, segment);
      if (position < 0) return undefined;
      node = this.childrenOf(parent)[position]!;
    }
    return node;
  }

  /** Throws the first problem, if there is one. */
  requireClean(): void {
    if (!this.walk.faults) return;
    const { code, message, offset, segments } = describeFault(this, this.walk.faults[0]!);
    throw new XdrError(code, message, { offset, segments });
  }

  /** The numbers of a node and all below it, in one array. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a layout in pieces needs it
  storeOf(_root: number): NodeStore {
    return this.walk;
  }

  /** The nodes whose type's id is wanted, in order. Pass the same array each time: it keys a cache. */
  nodesOfTypes(isWanted: readonly boolean[]): readonly number[] {
    return nodesOfTypesIn(this.walk, isWanted);
  }

  protected read(node: number, part: number): number {
    return this.walk.nodes[this.walk.base + node * NODE + part]!;
  }
}

/** With `keep` false the layout is only good until the next one is made. */
export function layOut(
  type: XdrType,
  bytes: Uint8Array,
  options: InspectOptions | undefined,
  keep = true,
): FlatLayout {
  const start = options?.start ?? 0;
  const limit = options?.end ?? bytes.length;
  if (!(
    Number.isInteger(start) &&
    Number.isInteger(limit) &&
    start >= 0 &&
    start <= limit &&
    limit <= bytes.length
  )) {
    throw new RangeError(`${start} to ${limit} is not a range within ${bytes.length} bytes`);
  }
  const maxBytes = Math.min(options?.maxBytes ?? LIMITS.valueBytes, LIMITS.valueBytes);
  const root = compiled(type);
  const tooLarge = limit - start > maxBytes;
  if (Math.min(limit, start + maxBytes) > FARTHEST_OFFSET)
    throw new RangeError('offsets end at 2 GiB; pass a subarray');
  // Input that must be one value is refused without reading it.
  const allowed = options?.prefix ? maxBytes : 0;
  const result = walk(root, bytes, start, tooLarge ? start + allowed : limit, keep);

  if (tooLarge && result.broken >= 0) {
    result.faults = result.faults!.map((fault) =>
      fault.code === 'truncated' || fault.code === 'count-too-large'
        ? { ...fault, code: 'too-large' }
        : fault,
    );
  } else if (result.broken < 0 && result.end < limit && !options?.prefix) {
    result.fault('left-over', 0, result.end);
  }
  return new FlatLayout(root.table, bytes, result, limit, maxBytes);
}

/** Text, or numbers wider than a byte, can be indexed like bytes and would read as wrong values. */
export function refuseNonBytes(input: unknown): void {
  if (input instanceof Uint8Array || Array.isArray(input)) return;
  // By name, since `instanceof` fails for the bytes of another realm.
  const kind = Object.prototype.toString.call(input).slice('[object '.length, -1);
  if (!kind.startsWith('Uint8')) throw badValue(`expected a Uint8Array, found ${kind}`);
}

/** Finds every offset of a value. Bad bytes never throw: see `problems`. */
export function inspect(type: XdrType, bytes: Uint8Array, options?: InspectOptions): Layout {
  refuseNonBytes(bytes);
  return layOut(type, bytes, options);
}
