import type { Path, PathSegment, Problem, XdrType } from '@xdray/codec';
import type { Change } from '../edit/splice.ts';
import type { Cut } from './cuts.ts';
import type { GroupNode, RawNode } from './group-node.ts';
import type { Lens } from './lens.ts';
import type { ByteSource } from './source.ts';
import type { ValueNode } from './value-node.ts';

export type TreeNode = ValueNode | GroupNode | RawNode;

/** An opaque that the user asked to see as a type. */
export interface DecodeAs {
  readonly path: Path;
  readonly type: XdrType;
}

/** What all nodes of one document share. */
export interface Shared {
  /** How many bytes of the input are skipped. */
  readonly start: number;
  readonly lenses: readonly Lens[];
  readonly decodeAs: readonly DecodeAs[];
  /** Input offsets at which 4-byte words begin anew, noted where that is out of step. */
  readonly wordStarts: Set<number>;
  /** The parts inside an opaque or string, if a lens or the user opens it. */
  readonly contentsOf: (node: ValueNode) => Members | undefined;
}

/** Where a node hangs in the tree. */
export interface NodeContext {
  readonly shared: Shared;
  readonly source: ByteSource;
  readonly parent: TreeNode | undefined;
  /** Its name or index; for the root, a title that is no part of any path. */
  readonly segment: PathSegment;
  readonly position: number;
}

/** Children that are not one value's own: the parts of a message, a stream or an opened opaque. */
export interface Members {
  readonly count: number;
  /** Of the arrangement itself, such as bytes left over; not those inside the members. */
  readonly problems: readonly Problem[];
  /** What says that they end too soon, outermost cause first. These are not among `problems`. */
  readonly cuts?: readonly Cut[];
  at(position: number): TreeNode;
  /** -1 when there is none. */
  positionOf(segment: PathSegment): number;
  positionAt(inputOffset: number): number;
}

/** A row of the tree. Nodes are made on demand, so compare their paths, not the objects. */
export abstract class NodeBase implements NodeContext {
  readonly shared: Shared;
  readonly source: ByteSource;
  readonly parent: TreeNode | undefined;
  readonly segment: PathSegment;
  readonly position: number;
  readonly depth: number;
  /** Its range in `source.bytes`. */
  readonly from: number;
  to: number;

  constructor(context: NodeContext, from: number, to: number) {
    this.shared = context.shared;
    this.source = context.source;
    this.parent = context.parent;
    this.segment = context.segment;
    this.position = context.position;
    this.depth = context.parent ? context.parent.depth + 1 : 0;
    this.from = from;
    this.to = to;
  }

  abstract get members(): Members | undefined;

  /** How many bytes its length or mark counts that are not there; undefined if it has neither. */
  abstract get missing(): number | undefined;

  /** Its range in the input, which includes any record marks that interrupt it. */
  get start(): number {
    return this.source.startInInput(this.from);
  }

  get end(): number {
    return this.size ? this.source.endInInput(this.to) : this.start;
  }

  get size(): number {
    return this.to - this.from;
  }

  get bytes(): Uint8Array {
    return this.source.bytes.subarray(this.from, this.to);
  }

  get label(): string {
    return typeof this.segment === 'number' ? `[${this.segment}]` : this.segment;
  }

  get path(): Path {
    const path = this.parent ? [this.segment] : [];
    for (let above = this.parent; above?.parent; above = above.parent) path.push(above.segment);
    return path.reverse();
  }

  get childCount(): number {
    return this.members?.count ?? 0;
  }

  childAt(position: number): TreeNode {
    return this.members!.at(position);
  }

  *children(): Generator<TreeNode> {
    for (let position = 0, count = this.childCount; position < count; position++)
      yield this.childAt(position);
  }

  child(segment: PathSegment): TreeNode | undefined {
    const position = this.positionOf(segment);
    return position < 0 ? undefined : this.childAt(position);
  }

  /** The child that holds a byte of the input. */
  childHolding(inputOffset: number): TreeNode | undefined {
    const position = this.positionAt(inputOffset);
    return position < 0 ? undefined : this.childAt(position);
  }

  /** The value at a path below this node. */
  get(first: PathSegment, ...rest: PathSegment[]): ValueNode | undefined {
    const node = rest.reduce((above, segment) => above?.child(segment), this.child(first));
    return node?.kind === 'value' ? node : undefined;
  }

  /**
   * Adds what changes inside this node make necessary, such as a new length.
   * Of the bytes that they add, its length has `counted` some already, as missing ones.
   */
  abstract refit(changes: Change[], counted: number): Change[];

  protected positionOf(segment: PathSegment): number {
    return this.members?.positionOf(segment) ?? -1;
  }

  protected positionAt(inputOffset: number): number {
    return this.members?.positionAt(inputOffset) ?? -1;
  }
}
