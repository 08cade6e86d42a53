import type { PathSegment, Problem, XdrType } from '@xdray/codec';
import {
  lastAtOrBefore,
  layOut,
  leftOver,
  makeProblem,
  type ProblemFacts,
} from '@xdray/codec/layout';
import { applyChanges, differences, type Change } from '../edit/splice.ts';
import type { Cut } from './cuts.ts';
import { GroupNode, RawNode, type Caption, type RawCaption } from './group-node.ts';
import type { Members, NodeContext, TreeNode } from './node.ts';
import { spanInInput, type ByteSource } from './source.ts';
import { ValueNode } from './value-node.ts';
import type { Lens } from './lens.ts';

/** Says what a run of bytes holds, by naming its parts in order. */
export type PartsReader = (parts: Parts) => void;

export interface GroupOptions extends Caption {
  /** Default: as far as the parts inside reach. */
  readonly length?: number;
  /**
   * Given the group's bytes after an edit inside it, its leading bytes with lengths put right.
   * `supplied` of the added bytes take the place of ones that the edited value lacked.
   */
  readonly fixHeader?: (edited: Uint8Array, supplied: number) => Uint8Array;
}

/** Why the bytes end too soon. See `Cut` for the aside. */
export type CutFacts = Pick<ProblemFacts, 'expected' | 'found'> & Pick<Cut, 'aside'>;

interface RunOptions {
  /** The record marks among the bytes, in order. */
  readonly marks?: readonly RawNode[];
  /** The bytes are known to be incomplete, so what remains unread is no news. */
  readonly cutShort?: boolean;
  /** What remains belongs to whoever reads next. */
  readonly openEnded?: boolean;
}

/** A problem of a node's own, at an offset in a source. */
export function problemAt(
  node: TreeNode,
  source: ByteSource,
  from: number,
  facts: ProblemFacts,
): Problem {
  const { offset, length } = spanInInput(source, from, facts.length);
  return makeProblem({ ...facts, length }, offset, node.path);
}

/** A cursor over a run of bytes. What is left at the end is reported as left over. */
export class Parts implements Members {
  readonly problems: Problem[] = [];
  readonly cuts: Cut[] = [];
  /** A part could not be read to its end, so it is not known where the next begins. */
  stopped = false;
  offset: number;
  readonly #parent: TreeNode;
  readonly #source: ByteSource;
  readonly #from: number;
  readonly #to: number;
  /** Any record marks, then the parts. */
  readonly #nodes: TreeNode[];
  readonly #markCount: number;
  #positions: Map<PathSegment, number> | undefined;

  constructor(
    parent: TreeNode,
    source: ByteSource,
    from: number,
    to: number,
    marks: RunOptions['marks'] = [],
  ) {
    this.#parent = parent;
    this.#source = source;
    this.offset = this.#from = from;
    this.#to = to;
    this.#nodes = [...marks];
    this.#markCount = marks.length;
  }

  /** The bytes not yet read. */
  get rest(): Uint8Array {
    return this.#source.bytes.subarray(this.offset, this.#to);
  }

  get lenses(): readonly Lens[] {
    return this.#parent.shared.lenses;
  }

  value(name: string, type: XdrType): ValueNode {
    const layout = layOut(type, this.#source.bytes, {
      start: this.offset,
      end: this.#to,
      prefix: true,
    });
    this.stopped ||= !layout.complete;
    return this.#add(new ValueNode(this.#context(name), layout));
  }

  raw(name: string, length: number, caption: RawCaption = {}): RawNode {
    return this.#add(
      new RawNode(
        this.#context(name),
        this.offset,
        Math.min(this.offset + length, this.#to),
        caption,
      ),
    );
  }

  /** Adds a part of another kind, which `make` reads from the bytes that remain. */
  node<Node extends TreeNode>(
    name: string,
    make: (context: NodeContext, from: number, to: number) => Node,
  ): Node {
    return this.#add(make(this.#context(name), this.offset, this.#to));
  }

  group(name: string, read: PartsReader, options: GroupOptions = {}): GroupNode {
    const { length } = options;
    const to = Math.min(this.offset + (length ?? Infinity), this.#to);
    const openEnded = length === undefined;
    const group = groupNode(this.#context(name), this.offset, to, read, options, openEnded);
    this.stopped ||= openEnded && (group.members as Parts).stopped;
    return this.#add(group);
  }

  /** Notes a problem with the next bytes. After an error, what remains is not called left over. */
  report(facts: ProblemFacts): void {
    this.problems.push(problemAt(this.#parent, this.#source, this.offset, facts));
    this.stopped ||= facts.severity === 'error';
  }

  /** Notes that the bytes are known to end too soon. */
  reportCut({ expected, found, aside }: CutFacts): void {
    const facts = { severity: 'error', code: 'truncated', length: 0, expected, found } as const;
    this.cuts.push({ problem: problemAt(this.#parent, this.#source, this.offset, facts), aside });
    this.stopped = true;
  }

  get count(): number {
    return this.#nodes.length;
  }

  at(position: number): TreeNode {
    return this.#nodes[position]!;
  }

  positionOf(segment: PathSegment): number {
    // Last to first, so that the first of a name wins.
    this.#positions ??= new Map(this.#nodes.map((node, i) => [node.segment, i] as const).reverse());
    return this.#positions.get(segment) ?? -1;
  }

  // Marks come first, so they win over a value that runs across them.
  positionAt(offset: number): number {
    const mark = this.#positionAmong(0, this.#markCount, offset);
    return mark >= 0 ? mark : this.#positionAmong(this.#markCount, this.count, offset);
  }

  #positionAmong(first: number, end: number, offset: number): number {
    const index = lastAtOrBefore(end - first, (i) => this.at(first + i).start, offset);
    return index >= 0 && offset < this.at(first + index).end ? first + index : -1;
  }

  #context(segment: string): NodeContext {
    const parent = this.#parent;
    return {
      shared: parent.shared,
      source: this.#source,
      parent,
      segment,
      position: this.count,
    };
  }

  #add<Node extends TreeNode>(node: Node): Node {
    if (node.size % 4 || (node.from - this.#from) % 4)
      node.shared.wordStarts.add(node.start).add(node.end);
    this.#nodes.push(node);
    this.#positions = undefined;
    this.offset = node.to;
    return node;
  }
}

export function readParts(
  parent: TreeNode,
  source: ByteSource,
  from: number,
  to: number,
  read: PartsReader,
  options: RunOptions = {},
): Parts {
  const parts = new Parts(parent, source, from, to, options.marks);
  read(parts);
  const hasRest = parts.offset < to && !parts.stopped && !options.cutShort && !options.openEnded;
  if (hasRest) parts.report(leftOver(to - parts.offset));
  return parts;
}

export function groupNode(
  context: NodeContext,
  from: number,
  to: number,
  read: PartsReader,
  options: GroupOptions,
  openEnded = false,
): GroupNode {
  const { fixHeader, length } = options;
  const missing = length === undefined ? undefined : length - (to - from);
  return new GroupNode(context, from, to, options, (group) => {
    const members = readParts(group, context.source, from, to, read, { openEnded });
    const refit = (changes: Change[], counted: number): Change[] => {
      const shifted = changes.map((change) => ({
        ...change,
        from: change.from - from,
        to: change.to - from,
      }));
      const header = fixHeader!(applyChanges(group.bytes, shifted), counted);
      return [...differences(from, group.bytes, header), ...changes];
    };
    return { members, missing, to: openEnded ? members.offset : to, refit: fixHeader && refit };
  });
}
