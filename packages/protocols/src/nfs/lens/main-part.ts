import type { TreeNode, ValueNode } from '@xdray/document';
import { bodyRowOf } from '../../rpc/list/body-row.ts';
import { readEnvelope } from '../../rpc/message/envelope.ts';
import { messageAt } from '../../rpc/message/read-message.ts';
import { isStatusType, statusOf } from '../../rpc/status.ts';
import { operationNamer } from '../read/facts.ts';
import { mainAmong } from '../main-operation.ts';

const NAME_TYPES = ['filename', 'filename2', 'filename3', 'component4', 'dirpath'];
/** A call's name lies near its start, and a longer COMPOUND has no one main operation. */
const MOST_SEARCHED = 64;

const nameOf = ({ type, word = 0 }: ValueNode): string => operationNamer(type)?.(word) ?? '';

/** Of the operations of a COMPOUND, the one that failed, or else the one that the others serve. */
export function mainOperation(operations: TreeNode): ValueNode | undefined {
  const last = operations.get(operations.childCount - 1);
  if (!last || reportsFailure(last)) return last;
  if (operations.childCount > MOST_SEARCHED) return undefined;
  return mainAmong([...operations.children()] as ValueNode[], nameOf);
}

/** A status comes first in a result or, in NLM, after a cookie and within a struct of its own. */
function statusIn(node: TreeNode | undefined, levels = 2): ValueNode | undefined {
  if (node?.kind !== 'value') return undefined;
  const { shape } = node;
  if (isStatusType(shape)) return node.whole ? node : undefined;
  if (operationNamer(node.type)) return statusIn(node.arm);
  if (levels === 0 || (shape.kind !== 'struct' && shape.kind !== 'union')) return undefined;
  const position = node.child('cookie')?.position === 0 ? 1 : 0;
  return position < node.childCount ? statusIn(node.childAt(position), levels - 1) : undefined;
}

const isRefusal = (node: TreeNode | undefined): boolean =>
  node?.kind === 'value' && node.is('rpc_msg') && readEnvelope(node.bytes)?.refusal !== undefined;

/** A failed status, a result or operation that has one, or a reply that refuses its call. */
export function reportsFailure(node: TreeNode): boolean {
  if (messageAt(node)) {
    const results = bodyRowOf(node, 'results');
    return results ? reportsFailure(results) : isRefusal(node.child('header'));
  }
  const status = statusIn(node);
  if (status && isStatusType(status.shape)) return statusOf(status.shape, status.word!).isError;
  return isRefusal(node);
}

function firstName(top: TreeNode): TreeNode | undefined {
  const waiting = [top];
  for (let searched = 0; searched < MOST_SEARCHED && waiting.length > 0; searched++) {
    const node = waiting.pop()!;
    if (node.kind === 'value' && NAME_TYPES.some((name) => node.is(name))) return node;
    if (!node.members && node.childCount <= MOST_SEARCHED)
      waiting.push(...[...node.children()].reverse());
  }
  return undefined;
}

/** The status of a reply that failed, the name in a call, or else a COMPOUND's main operation. */
export function mainPart(root: TreeNode): TreeNode | undefined {
  const message = root.child('message') ?? root.child('payload')?.child('message') ?? root;
  const header = messageAt(message) && message.child('header');
  if (isRefusal(header)) return header;
  const call = header && bodyRowOf(message, 'arguments');
  const body = header ? (call ?? bodyRowOf(message, 'results')) : root;
  const operations = body?.child('argarray') ?? body?.child('resarray');
  const operation = operations && mainOperation(operations);
  const part = operation ?? body;
  if (part && reportsFailure(part)) return statusIn(part);
  return (part && (call || body?.child('argarray')) && firstName(part)) ?? operation;
}
