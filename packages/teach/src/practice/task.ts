import type { Path, XdrType } from '@xdray/codec';
import { layOut } from '@xdray/codec/layout';
import { XdrDocument, type ValueNode } from '@xdray/document';
import type { MistakeName } from '../mistakes/names.ts';

/** What is asked about a value. It is plain data, since exercise links hold it. */
export type Question =
  | { readonly kind: 'write' | 'size' }
  | { readonly kind: 'read' | 'offset'; readonly path: Path }
  | {
      readonly kind: 'mistake';
      readonly sent: Uint8Array;
      /** One of them is the mistake in `sent`. */
      readonly choices: readonly MistakeName[];
    };

/** `bytes` are the value, rightly encoded. The answer follows from them. */
export type Task = Question & { readonly type: XdrType; readonly bytes: Uint8Array };

export const LARGEST_TASK = { bytes: 256, nodes: 200 };

/** Whether the bytes are a clean value, and one small enough to work through. */
export function suitsATask(type: XdrType, bytes: Uint8Array): boolean {
  if (bytes.length === 0 || bytes.length > LARGEST_TASK.bytes) return false;
  const { problems, nodeCount } = layOut(type, bytes, undefined);
  return problems.length === 0 && nodeCount <= LARGEST_TASK.nodes;
}

/** With no lens: a task is about XDR, not about what a protocol makes of it. */
export const documentOf = ({ type, bytes }: Pick<Task, 'type' | 'bytes'>): XdrDocument =>
  new XdrDocument(bytes, { kind: 'value', type });

/** A value and all its parts, in the order of the bytes. */
export const nodesOf = (node: ValueNode): ValueNode[] => [
  node,
  ...[...node.children()].flatMap((child) => nodesOf(child as ValueNode)),
];

export const rootOf = (task: Pick<Task, 'type' | 'bytes'>): ValueNode =>
  documentOf(task).root as ValueNode;

/** The field that a question is about, or else the whole value. */
export const targetOf = (task: Task): ValueNode =>
  documentOf(task).find('path' in task ? task.path : []) as ValueNode;
