import { layOut } from '../layout/layout.ts';
import { leftOver, makeProblem, type Problem } from '../layout/problems.ts';
import { startsWithPath, type Path } from '../path.ts';
import { typeName } from '../schema/labels.ts';
import type { XdrType } from '../schema/types.ts';
import { openedIn } from './contents.ts';
import type { Caption } from './group-node.ts';
import type { Lens } from './lens.ts';
import type { DecodeAs, Members, Seat, TreeNode } from './node.ts';
import { groupNode, type GroupOptions, type Reading } from './parts.ts';
import { recordNode } from './record.ts';
import { recordsNode, valuesNode } from './series.ts';
import { wholeInput } from './source.ts';
import { ValueNode } from './value-node.ts';

/** How to read an input. */
export type Plan =
  /** One value. */
  | { readonly kind: 'value'; readonly type: XdrType }
  /** Values back to back. */
  | { readonly kind: 'values'; readonly type: XdrType }
  /** A record-marked stream. */
  | { readonly kind: 'records'; readonly title: string; readonly read: Reading }
  /** One record, which is all of the input. */
  | {
      readonly kind: 'record';
      readonly title: string;
      readonly read: Reading;
      readonly caption?: Caption;
    }
  | {
      readonly kind: 'parts';
      readonly title: string;
      readonly read: Reading;
      readonly options?: GroupOptions;
    };

export interface DocumentOptions {
  /** Bytes before this offset are skipped. Default: 0. */
  readonly start?: number;
  readonly lenses?: readonly Lens[];
  readonly decodeAs?: readonly DecodeAs[];
}

const MOST_PROBLEMS = 1000;

function rootOf(plan: Plan, seatFor: (title: string) => Seat, start: number): TreeNode {
  const seat = seatFor('type' in plan ? typeName(plan.type) : plan.title);
  const { bytes } = seat.source;
  switch (plan.kind) {
    case 'value':
      return new ValueNode(seat, layOut(plan.type, bytes, { start }));
    case 'values':
      return valuesNode(seat, start, plan.type);
    case 'records':
      return recordsNode(seat, start, plan.read);
    case 'record':
      return recordNode(seat, start, bytes.length, plan.caption ?? {}, plan.read);
    case 'parts':
      return groupNode(seat, start, bytes.length, plan.read, plan.options ?? {});
  }
}

/** A layout's problem, as the document sees it. */
function placed(problem: Problem, root: ValueNode): Problem {
  const { source } = root;
  const offset = source.startInInput(problem.offset);
  const length = problem.length && source.endInInput(problem.offset + problem.length) - offset;
  return makeProblem(
    { ...problem, length },
    offset,
    [...root.path, ...problem.segments],
    problem.place,
  );
}

/** The problems in and below a node, in the order of the input. */
export function problemsIn(top: TreeNode): Problem[] {
  if (top.kind === 'value' && top.owner) {
    // Problems are found for a whole layout at a time.
    const { path } = top;
    let root = top.owner;
    while (root.owner) root = root.owner;
    return problemsIn(root).filter(({ segments }) => startsWithPath(segments, path));
  }
  const problems: Problem[] = [];
  const open: { members: Members; next: number }[] = [];
  const enter = (members: Members): void => {
    problems.push(...members.problems);
    open.push({ members, next: 0 });
  };
  const visit = (node: TreeNode): void => {
    if (node.kind === 'group') enter(node.members);
    if (node.kind !== 'value') return;
    problems.push(...node.layout.problems.map((problem) => placed(problem, node)));
    for (const opaque of openedIn(node)) enter(opaque.members!);
  };
  visit(top);
  for (let last = open.at(-1); last && problems.length < MOST_PROBLEMS; last = open.at(-1)) {
    if (last.next < last.members.count) visit(last.members.at(last.next++));
    else open.pop();
  }
  return problems.sort((a, b) => a.offset - b.offset);
}

/** Bytes and the tree they are read as. It never changes: an edit gives new bytes to open. */
export class XdrDocument {
  readonly bytes: Uint8Array;
  readonly start: number;
  /** Undefined when there is no plan, and so only words to show. */
  readonly root: TreeNode | undefined;
  readonly wordStarts: Set<number>;
  readonly #isRecord: boolean;
  #problems: readonly Problem[] | undefined;

  constructor(bytes: Uint8Array, plan: Plan | undefined, options: DocumentOptions = {}) {
    const { lenses = [], decodeAs = [] } = options;
    this.bytes = bytes;
    this.start = Math.min(options.start ?? 0, bytes.length);
    this.wordStarts = new Set([this.start]);
    const shared = { lenses, decodeAs, wordStarts: this.wordStarts };
    const seatFor = (segment: string): Seat => ({
      shared,
      source: wholeInput(bytes),
      parent: undefined,
      segment,
      position: 0,
    });
    this.#isRecord = plan?.kind === 'record';
    this.root = plan && rootOf(plan, seatFor, this.start);
  }

  /** About the first 1,000, with offsets into the input and paths from the root. */
  get problems(): readonly Problem[] {
    return (this.#problems ??= this.root ? [...problemsIn(this.root), ...this.#afterRecord()] : []);
  }

  /** The node at the path or, if that is gone, the nearest one above it. */
  nearest(path: Path): TreeNode | undefined {
    let node = this.root;
    for (const segment of path) {
      const child = node?.child(segment);
      if (!child) break;
      node = child;
    }
    return node;
  }

  find(path: Path): TreeNode | undefined {
    const node = this.nearest(path);
    return node?.depth === path.length ? node : undefined;
  }

  /** The innermost node that holds the byte. */
  nodeAt(offset: number): TreeNode | undefined {
    let node = this.root;
    if (!node || offset < node.start || offset >= node.end) return undefined;
    for (let child = node.childHolding(offset); child; child = child.childHolding(offset))
      node = child;
    return node;
  }

  /** A single record ends where its marks say; every other plan accounts for the rest itself. */
  #afterRecord(): Problem[] {
    const rest = this.#isRecord ? this.bytes.length - this.root!.end : 0;
    return rest ? [makeProblem(leftOver(rest), this.root!.end, [])] : [];
  }
}
