import { applyChanges, differences, type Change } from '../edit/splice.ts';
import { layOut } from '../layout/layout.ts';
import { leftOver, makeProblem, type Problem, type ProblemFacts } from '../layout/problems.ts';
import type { XdrType } from '../schema/types.ts';
import { GroupNode, RawNode, type Caption, type RawCaption } from './group-node.ts';
import type { Members, Seat, TreeNode } from './node.ts';
import { recordNode } from './record.ts';
import type { Source } from './source.ts';
import { ValueNode } from './value-node.ts';

/** Says what a run of bytes holds, by naming its parts in order. */
export type Reading = (parts: Parts) => void;

export interface GroupOptions extends Caption {
  /** Default: as far as the parts inside reach. */
  readonly length?: number;
  /** Given the group's bytes after an edit inside it, its leading bytes with lengths put right. */
  readonly fixHeader?: (edited: Uint8Array) => Uint8Array;
}

interface Framing {
  readonly marks?: readonly { name: string; from: number; note: string }[];
  readonly fault?: { facts: ProblemFacts; offset: number };
  /** The bytes are known to be incomplete, so what remains unread is no news. */
  readonly cutShort?: boolean;
  /** What remains belongs to whoever reads next. */
  readonly openEnded?: boolean;
}

/** A cursor over a run of bytes. What is left at the end is reported as left over. */
export class Parts implements Members {
  readonly problems: Problem[] = [];
  readonly nodes: TreeNode[] = [];
  /** A part could not be read to its end, so it is not known where the next begins. */
  stopped = false;
  offset: number;
  readonly #parent: TreeNode;
  readonly #source: Source;
  readonly #from: number;
  readonly #to: number;

  constructor(
    parent: TreeNode,
    source: Source,
    from: number,
    to: number,
    marks: Framing['marks'] = [],
  ) {
    this.#parent = parent;
    this.#source = source;
    this.offset = this.#from = from;
    this.#to = to;
    for (const { name, from: at, note } of marks) {
      const seat = { ...this.#seat(name), source: parent.source };
      this.nodes.push(
        new RawNode(seat, at, at + 4, { note, typeLabel: 'record mark', role: 'length' }),
      );
    }
  }

  /** The bytes not yet read. */
  get rest(): Uint8Array {
    return this.#source.bytes.subarray(this.offset, this.#to);
  }

  value(name: string, type: XdrType): ValueNode {
    const layout = layOut(type, this.#source.bytes, {
      start: this.offset,
      end: this.#to,
      prefix: true,
    });
    this.stopped ||= !layout.complete;
    return this.#add(new ValueNode(this.#seat(name), layout));
  }

  raw(name: string, length: number, caption: RawCaption = {}): RawNode {
    return this.#add(
      new RawNode(this.#seat(name), this.offset, Math.min(this.offset + length, this.#to), caption),
    );
  }

  /** A record-marked record; its marks follow edits. */
  record(name: string, read: Reading, caption: Caption = {}): GroupNode {
    return this.#add(recordNode(this.#seat(name), this.offset, this.#to, caption, read));
  }

  group(name: string, read: Reading, options: GroupOptions = {}): GroupNode {
    const to = Math.min(this.offset + (options.length ?? Infinity), this.#to);
    const group = groupNode(
      this.#seat(name),
      this.offset,
      to,
      read,
      options,
      options.length === undefined,
    );
    this.stopped ||= options.length === undefined && (group.members as Parts).stopped;
    return this.#add(group);
  }

  /** Notes a problem with the next bytes. After an error, what remains is not called left over. */
  report(facts: ProblemFacts, inputOffset = this.#source.startInInput(this.offset)): void {
    this.problems.push(makeProblem(facts, inputOffset, this.#parent.path));
    this.stopped ||= facts.severity === 'error';
  }

  get count(): number {
    return this.nodes.length;
  }

  at(position: number): TreeNode {
    return this.nodes[position]!;
  }

  positionOf(segment: string | number): number {
    return this.nodes.findIndex((node) => node.segment === segment);
  }

  // Marks come first, so they win over a value that runs across them.
  positionAt(offset: number): number {
    return this.nodes.findIndex(({ start, end }) => start <= offset && offset < end);
  }

  #seat(segment: string): Seat {
    const parent = this.#parent;
    return {
      shared: parent.shared,
      source: this.#source,
      parent,
      segment,
      position: this.nodes.length,
    };
  }

  #add<Node extends TreeNode>(node: Node): Node {
    if (node.size % 4 || (node.from - this.#from) % 4)
      node.shared.wordStarts.add(node.start).add(node.end);
    this.nodes.push(node);
    this.offset = node.to;
    return node;
  }
}

export function readParts(
  parent: TreeNode,
  source: Source,
  from: number,
  to: number,
  read: Reading,
  framing: Framing = {},
): Parts {
  const parts = new Parts(parent, source, from, to, framing.marks);
  read(parts);
  if (framing.fault) parts.report(framing.fault.facts, framing.fault.offset);
  const hasRest = parts.offset < to && !parts.stopped && !framing.cutShort && !framing.openEnded;
  if (hasRest) parts.report(leftOver(to - parts.offset));
  return parts;
}

export function groupNode(
  seat: Seat,
  from: number,
  to: number,
  read: Reading,
  options: GroupOptions,
  openEnded = false,
): GroupNode {
  const { fixHeader } = options;
  return new GroupNode(seat, from, to, options, (group) => {
    const members = readParts(group, seat.source, from, to, read, { openEnded });
    const refit = (changes: Change[]): Change[] => {
      const shifted = changes.map((change) => ({
        ...change,
        from: change.from - from,
        to: change.to - from,
      }));
      const header = fixHeader!(applyChanges(group.bytes, shifted));
      return [...differences(from, group.bytes, header), ...changes];
    };
    return { members, to: openEnded ? members.offset : to, refit: fixHeader && refit };
  });
}
