import type { FlatLayout } from '@xdray/codec/layout';
import type { TreeNode } from './node.ts';
import type { PartsReader } from './parts.ts';
import type { ValueNode } from './value-node.ts';
import type { MessageRule } from './message-rule.ts';
import type { Schema, XdrType } from '@xdray/codec';

/** A value in its protocol's own terms, such as an address or a date. */
export interface FriendlyForm {
  readonly text: string;
  /** What an editor starts from, when that differs from `text`. */
  readonly draft?: string;
  /** A few words on what to type: "G or M address". */
  readonly hint?: string;
  /** The node's new value as JSON. Refuses with an `XdrError`. Without it the form is read-only. */
  readonly parse?: (text: string) => unknown;
  /** The node above that `parse` gives the value of, when more than this one must change. */
  readonly target?: ValueNode;
}

/** What a protocol adds to plain XDR. Each rule must expect names that it knows on shapes it does not. */
export interface Lens {
  /** Only asked about nodes that are whole and present. */
  form?(node: ValueNode): FriendlyForm | undefined;
  /** One line for a row that has children. The node may be cut short. */
  summary?(node: TreeNode): string | undefined;
  /** Overrides whether a row starts unfolded. */
  startsOpen?(node: TreeNode): boolean | undefined;
  /** The row below the root that a reader came for: a file's name, a call's arguments, a failure. */
  mainPart?(root: TreeNode): TreeNode | undefined;
  /** Whether the value says that something failed, however well its bytes decode. */
  reportsFailure?(node: TreeNode): boolean;
  /** Whether the protocol allows what plain XDR finds wrong with a node, as an open enum does. */
  allows?(layout: FlatLayout, node: number): boolean;
  /** The types that begin messages. They need not be the spec's own. */
  readonly messages?: ReadonlyMap<XdrType, MessageRule>;
  /** What an opaque holds, by `struct.field` or by the name of a typedef. */
  readonly contents?: Readonly<Record<string, (node: ValueNode) => PartsReader | undefined>>;
  /** The parts that it may add to a value, in an opaque or as a header. Filters can name them. */
  parts?(schemas: readonly Schema[]): readonly { name: string; type: XdrType }[];
}

/** The first answer that any of the lenses gives. */
export function ask<T>(
  lenses: readonly Lens[],
  question: (lens: Lens) => T | undefined,
): T | undefined {
  for (const lens of lenses) {
    const answer = question(lens);
    if (answer !== undefined) return answer;
  }
  return undefined;
}
