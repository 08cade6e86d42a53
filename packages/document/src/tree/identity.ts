import { typeName } from '@xdray/codec/schema';
import { escapeText } from '@xdray/codec/text';
import { preview } from './describe.ts';
import type { MessageIdentity } from './message-rule.ts';
import { headIn, ruleFor } from './message.ts';
import type { TreeNode } from './node.ts';
import type { ValueNode } from './value-node.ts';

export interface Identity extends MessageIdentity {
  readonly op: string;
  /** Safe to print. */
  readonly details: string;
  /** What follows the header, if anything does; with no header, the value itself. */
  readonly body: ValueNode | undefined;
}

/** The union that tells messages of one type apart: the value itself, or a field of it. */
function choiceIn(value: ValueNode): ValueNode | undefined {
  const fields = value.shape.kind === 'struct' ? ([...value.children()] as ValueNode[]) : [];
  return [value, ...fields].find(({ shape }) => shape.kind === 'union');
}

/** An arm's name says more than a number does. */
export const choiceName = (selector?: string, arm?: string): string | undefined =>
  /^(?!TRUE$|FALSE$)[a-z_]/i.test(selector ?? '') ? selector : (arm ?? selector);

/** The value after a message's head and header. Undefined for a node that is no such message. */
export function bodyIn(root: TreeNode): ValueNode | undefined {
  const head = headIn(root);
  const last = head && root.childAt(root.childCount - 1);
  return last?.kind === 'value' && last !== head && last.label !== 'header' ? last : undefined;
}

/** What a list says of a message: what its rule tells, and else what its value suggests. */
export function identityOf(root: TreeNode): Identity | undefined {
  const head = root.kind === 'value' ? root : headIn(root);
  if (!head) return undefined;
  const body = head === root ? head : bodyIn(root);
  const told = ruleFor(root.shared.lenses, head.type)?.identify?.(head);
  const choice = told?.op === undefined ? choiceIn(head) : undefined;
  const shown = choice === body ? body?.arm : body;
  return {
    ...told,
    op:
      told?.op ?? (choice && choiceName(choice.selector, choice.arm?.label)) ?? typeName(head.type),
    details: told?.details === undefined ? (shown ? preview(shown) : '') : escapeText(told.details),
    body,
  };
}
