import type { Range, Role, TreeNode, ValueNode, XdrDocument } from '@xdray/document';
import { markOf } from './marks.ts';

const ROLES = {
  flag: 'selector',
  link: 'selector',
  discriminant: 'selector',
  length: 'length',
  count: 'length',
  mark: 'length',
  scalar: 'data',
  data: 'data',
  padding: 'padding',
  raw: 'framing',
  unread: 'unread',
} satisfies Record<string, Role>;

export type ReadKind = keyof typeof ROLES;

/** Bytes that a decoder takes in one go. The range includes any record marks that interrupt them. */
export interface Read extends Range {
  readonly kind: ReadKind;
  readonly role: Role;
  readonly node: TreeNode;
  /** Where `bytes` begin in the node's source. */
  readonly from: number;
  readonly bytes: Uint8Array;
}

type Span = [kind: ReadKind, from: number, to: number];

function dataSpan(node: ValueNode, data: Uint8Array, local: number): Span {
  const { valueFrom, dataFrom, childCount } = node;
  const dataTo = dataFrom + data.length;
  if (local < dataFrom) return [node.word === undefined ? 'unread' : 'length', valueFrom, dataFrom];
  if (local >= dataTo) return ['padding', dataTo, node.to];
  return childCount > 0 ? ['unread', restOf(node), dataTo] : ['data', dataFrom, dataTo];
}

/** Where the bytes begin that follow a node's last part, in the node's own source. */
function restOf(node: TreeNode): number {
  const count = node.childCount;
  return count > 0 ? node.source.local(node.childAt(count - 1).end - 1) + 1 : node.from;
}

function valueSpan(node: ValueNode, local: number): Span {
  const { shape, data, valueFrom, to } = node;
  if (local < valueFrom) return ['flag', node.from, valueFrom];
  if (data) return dataSpan(node, data, local);
  const word = local - ((local - valueFrom) % 4);
  if (word + 4 <= to) {
    if (shape.kind === 'list') return ['link', word, word + 4];
    if (word === valueFrom && shape.kind === 'optional') return ['flag', word, word + 4];
    if (word === valueFrom && shape.kind === 'array' && !shape.fixed)
      return ['count', word, word + 4];
    if (node.isDiscriminant) return ['discriminant', word, word + 4];
  }
  if (node.whole) return ['scalar', valueFrom, to];
  return ['unread', node.entry.parts.length > 0 ? word : valueFrom, to];
}

function spanOf(node: TreeNode, local: number): Span {
  if (node.kind === 'value') return valueSpan(node, local);
  if (node.kind === 'raw') return [markOf(node) ? 'mark' : 'raw', node.from, node.to];
  return ['unread', Math.min(restOf(node), local), node.to];
}

/** The read that takes in a byte. It is worked out from the layout, so no list of reads is kept. */
export function readAt(document: XdrDocument, offset: number): Read | undefined {
  const node = document.nodeAt(offset);
  if (!node) return undefined;
  const { source } = node;
  const [kind, from, wanted] = spanOf(node, source.local(offset));
  const to = Math.min(wanted, node.to);
  return {
    kind,
    role: (node.kind === 'raw' && node.caption.role) || ROLES[kind],
    node,
    from,
    bytes: source.bytes.subarray(from, to),
    start: source.startInInput(from),
    end: source.endInInput(to),
  };
}
