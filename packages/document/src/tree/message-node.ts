import type { XdrType } from '@xdray/codec';
import { layOut } from '@xdray/codec/layout';
import type { GroupNode } from './group-node.ts';
import { addMessage, ruleFor, statedLength } from './message.ts';
import type { NodeContext } from './node.ts';
import { groupNode, type Parts } from './parts.ts';
import { ValueNode } from './value-node.ts';

export const hasBody = ({ shared }: NodeContext, type: XdrType): boolean =>
  ruleFor(shared.lenses, type)?.readRest !== undefined;

/** The size that a message's head gives, unless that is too little for the head itself. */
function statedSize(context: NodeContext, from: number, type: XdrType): number | undefined {
  const layout = layOut(type, context.source.bytes, { start: from, prefix: true });
  const stated = statedLength(new ValueNode(context, layout));
  const end = stated && stated.from + stated.value;
  return end !== undefined && end >= layout.end ? end - from : undefined;
}

/** A head and its body. In a series it ends where its length says, or else where its body does. */
export function messageNode(
  context: NodeContext,
  from: number,
  type: XdrType,
  isInSeries: boolean,
): GroupNode {
  const length = isInSeries ? statedSize(context, from, type) : undefined;
  const to = Math.min(from + (length ?? Infinity), context.source.bytes.length);
  const read = (parts: Parts): void => addMessage(parts, '', type);
  const isOpenEnded = isInSeries && length === undefined;
  return groupNode(context, from, to, read, { typeLabel: 'message', length }, isOpenEnded);
}

/** Where a message of a series ends, and whether another can follow it. */
export function extentOf({ to, missing, members }: GroupNode): { end: number; whole: boolean } {
  return { end: to, whole: missing === undefined ? !(members as Parts).stopped : missing === 0 };
}
