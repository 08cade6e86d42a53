import type { Path, Problem, XdrType } from '@xdray/codec';
import { layOut, layOutAgain, leftOver, makeProblem, type FlatLayout } from '@xdray/codec/layout';
import { typeName } from '@xdray/codec/schema';
import type { Change } from '../edit/splice.ts';
import { checkTree, type Check, type CheckPace } from './check.ts';
import { contentsOf } from './contents.ts';
import type { Caption } from './group-node.ts';
import type { Lens } from './lens.ts';
import type { DecodeAs, NodeContext, TreeNode } from './node.ts';
import { groupNode, type GroupOptions, type PartsReader } from './parts.ts';
import { recordNode } from './record.ts';
import { recordsNode, valuesNode } from './series.ts';
import { wholeInput } from './source.ts';
import { ValueNode } from './value-node.ts';
import { hasBody, messageNode } from './message-node.ts';

/** How to read an input. */
export type DocumentPlan =
  /** One value. */
  | { readonly kind: 'value'; readonly type: XdrType }
  /** Values back to back. */
  | { readonly kind: 'values'; readonly type: XdrType }
  /** A record-marked stream. */
  | { readonly kind: 'records'; readonly title: string; readonly read: PartsReader }
  /** One record, which is all of the input. */
  | {
      readonly kind: 'record';
      readonly title: string;
      readonly read: PartsReader;
      readonly caption?: Caption;
    }
  | {
      readonly kind: 'parts';
      readonly title: string;
      readonly read: PartsReader;
      readonly options?: GroupOptions;
    };

export interface DocumentOptions {
  /** Bytes before this offset are skipped. Default: 0. */
  readonly start?: number;
  readonly lenses?: readonly Lens[];
  readonly decodeAs?: readonly DecodeAs[];
  /** How far into a stream to look for problems. Default: to the end. */
  readonly pace?: CheckPace;
  readonly edited?: Edited;
}

/** What the bytes were made from, so that only what changed is read again. */
export interface Edited {
  readonly from: XdrDocument;
  readonly changes: readonly Change[];
}

function layoutOf(type: XdrType, bytes: Uint8Array, start: number, edited?: Edited): FlatLayout {
  const old = edited?.from.root;
  const isSameValue = old?.kind === 'value' && old.type === type && old.from === start;
  const layout = isSameValue ? layOutAgain(old.layout, bytes, edited!.changes) : undefined;
  return layout ?? layOut(type, bytes, { start });
}

function rootOf(
  plan: DocumentPlan,
  contextFor: (title: string) => NodeContext,
  start: number,
  edited: Edited | undefined,
): TreeNode {
  const context = contextFor('type' in plan ? typeName(plan.type) : plan.title);
  const { bytes } = context.source;
  switch (plan.kind) {
    case 'value':
      if (hasBody(context, plan.type)) return messageNode(context, start, plan.type, false);
      return new ValueNode(context, layoutOf(plan.type, bytes, start, edited));
    case 'values':
      return valuesNode(context, start, plan.type);
    case 'records':
      return recordsNode(context, start, plan.read);
    case 'record':
      return recordNode(context, start, bytes.length, plan.caption ?? {}, plan.read);
    case 'parts':
      return groupNode(context, start, bytes.length, plan.read, plan.options ?? {});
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

  constructor(bytes: Uint8Array, plan: DocumentPlan | undefined, options: DocumentOptions = {}) {
    const { lenses = [], decodeAs = [], pace = () => true } = options;
    this.#pace = pace;
    this.bytes = bytes;
    this.start = Math.min(options.start ?? 0, bytes.length);
    this.#wordStarts = new Set([this.start]);
    const shared = {
      start: this.start,
      lenses,
      decodeAs,
      wordStarts: this.#wordStarts,
      contentsOf,
    };
    const contextFor = (segment: string): NodeContext => ({
      shared,
      source: wholeInput(bytes),
      parent: undefined,
      segment,
      position: 0,
    });
    this.#isRecord = plan?.kind === 'record';
    this.root = plan && rootOf(plan, contextFor, this.start, options.edited);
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
