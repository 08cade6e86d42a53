import { layOut } from '../layout/layout.ts';
import { leftOver, makeProblem, type Problem } from '../layout/problems.ts';
import type { Path } from '../path.ts';
import { typeName } from '../schema/labels.ts';
import type { XdrType } from '../schema/types.ts';
import { checkTree, type Check, type CheckPace } from './check.ts';
import type { Caption } from './group-node.ts';
import type { Lens } from './lens.ts';
import type { DecodeAs, Seat, TreeNode } from './node.ts';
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
  /** How far into a stream to look for problems. Default: to the end. */
  readonly pace?: CheckPace;
}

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

/** Bytes and the tree they are read as. They never change: an edit gives new bytes to open. */
export class XdrDocument {
  readonly bytes: Uint8Array;
  readonly start: number;
  /** Undefined when there is no plan, and so only words to show. */
  readonly root: TreeNode | undefined;
  readonly #wordStarts: Set<number>;
  readonly #pace: CheckPace;
  readonly #isRecord: boolean;
  #check: Check | undefined;

  constructor(bytes: Uint8Array, plan: Plan | undefined, options: DocumentOptions = {}) {
    const { lenses = [], decodeAs = [], pace = () => true } = options;
    this.#pace = pace;
    this.bytes = bytes;
    this.start = Math.min(options.start ?? 0, bytes.length);
    this.#wordStarts = new Set([this.start]);
    const shared = { lenses, decodeAs, wordStarts: this.#wordStarts };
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

  get check(): Check {
    if (this.#check) return this.#check;
    const { problems, stoppedAt } = this.root ? checkTree(this.root, this.#pace) : { problems: [] };
    // Reading each part has noted where its words begin.
    const wordStarts = this.#wordStarts;
    return (this.#check = {
      problems: [...problems, ...this.#afterRecord()],
      wordStarts,
      stoppedAt,
    });
  }

  /** In place of a check that stopped early, takes a whole one of the same bytes and plan. */
  set check(whole: Check) {
    this.#check = whole;
  }

  get problems(): readonly Problem[] {
    return this.check.problems;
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

  /** The innermost node that holds the byte. It is found sooner from a node `near` it. */
  nodeAt(offset: number, near?: TreeNode): TreeNode | undefined {
    let node = near ?? this.root;
    // A node in joined fragments may span a record mark that is not its own.
    while (node && (offset < node.start || offset >= node.end || node.source.bytes !== this.bytes))
      node = node.parent;
    for (let child = node?.childHolding(offset); child; child = child.childHolding(offset))
      node = child;
    return node;
  }

  /** A single record ends where its marks say; every other plan accounts for the rest itself. */
  #afterRecord(): Problem[] {
    const rest = this.#isRecord ? this.bytes.length - this.root!.end : 0;
    return rest ? [makeProblem(leftOver(rest), this.root!.end, [])] : [];
  }
}
