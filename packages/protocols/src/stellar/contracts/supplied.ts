import { itemsOf, soleValue, type TreeNode, type ValueNode } from '@xdray/document';
import type { ReportInput } from '../../report-input.ts';
import { elements, follow } from '../nodes.ts';
import { MOST_ENTRIES, readSpec, specFromEntries, type ContractSpec } from './spec.ts';

function specEntriesIn(root: TreeNode): ValueNode[] {
  const entries: ValueNode[] = [];
  const isArray = root.kind === 'value' && root.get(0)?.is('SCSpecEntry');
  for (const item of isArray ? elements(root) : itemsOf(root)) {
    const entry = soleValue(item);
    if (!entry?.whole || !entry.is('SCSpecEntry') || entries.length === MOST_ENTRIES) break;
    entries.push(entry);
  }
  return entries;
}

/** The specs among the attachments, and one of any spec entries that were pasted with the rest. */
export function specsOf({ attachments = [], values }: ReportInput): ContractSpec[] {
  const pasted = values.flatMap(({ root }) => specEntriesIn(root));
  return [...attachments.map(readSpec), specFromEntries(pasted)];
}

/** The Wasm that an operation uploads. */
export const uploadedBy = (operation: ValueNode): ValueNode | undefined =>
  follow(operation, 'body.invokeHostFunctionOp.hostFunction.wasm');
