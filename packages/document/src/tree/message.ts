// What XDR cannot say of a message: that a field counts its bytes, and that a body follows it.
import type { Problem, XdrType } from '@xdray/codec';
import { makeProblem, readWord } from '@xdray/codec/layout';
import { formatCount } from '@xdray/codec/text';
import { sizeChange, wordBytes, wordChange, type Change } from '../edit/splice.ts';
import { ask, type Lens } from './lens.ts';
import type { TreeNode } from './node.ts';
import type { Parts } from './parts.ts';
import { spanInInput } from './source.ts';
import type { ValueNode } from './value-node.ts';
import type { MessageRule } from './message-rule.ts';

export const ruleFor = (lenses: readonly Lens[], type: XdrType): MessageRule | undefined =>
  ask(lenses, ({ messages }) => messages?.get(type));

const heads = new WeakMap<TreeNode, ValueNode>();

/** Defined for a node whose children are a head and the parts after it. */
export const headIn = (node: TreeNode): ValueNode | undefined => heads.get(node);

/** Adds a value, and whatever a lens says follows a value of its type. */
export function addMessage(parts: Parts, name: string, type: XdrType): void {
  const rule = ruleFor(parts.lenses, type);
  if (!rule?.readRest) return void parts.value(name, type);
  const head = parts.value(rule.headName ?? 'header', type);
  heads.set(head.parent!, head);
  if (!parts.stopped) rule.readRest(parts, head);
}

interface StatedLength {
  readonly field: ValueNode;
  readonly value: number;
  /** Where the bytes that it counts begin. */
  readonly from: number;
}

export function statedLength(head: ValueNode): StatedLength | undefined {
  const length = ruleFor(head.shared.lenses, head.type)?.length;
  const field = length?.path.reduce<ValueNode | undefined>((node, step) => node?.get(step), head);
  if (!field?.whole) return undefined;
  const from = length!.counts === 'rest' ? field.to : head.from;
  return { field, value: Number(field.value()), from };
}

/** For the root of a layout: the problem with its length field, if it has one that is wrong. */
export function lengthProblem(head: ValueNode): Problem | undefined {
  const stated = statedLength(head);
  if (!stated) return undefined;
  const { field, value, from } = stated;
  const { parent, layout, source } = head;
  const last = parent && headIn(parent) === head ? parent.childAt(parent.childCount - 1) : head;
  const isWhole = last.kind !== 'value' || last.whole;
  // Bytes that are missing or left over are problems already, and the length is not their cause.
  const isRight = isWhole ? from + value === last.to : from + value > layout.limit;
  if (isRight || from + value === layout.limit) return undefined;
  const size = formatCount((isWhole ? last.to : layout.limit) - from);
  const counted = from === head.from ? 'in the message' : 'after it';
  const { offset, length } = spanInInput(source, field.from, field.size);
  const facts = {
    severity: 'warning',
    code: 'bad-framing',
    length,
    expected: `${size}, the number of bytes ${counted}`,
    found: formatCount(value),
  } as const;
  return makeProblem(facts, offset, field.path, field.field?.place);
}

/** Adds to the word at `at`, unless the changes give it a new value themselves. */
function withWordRaised(bytes: Uint8Array, at: number, by: number, changes: Change[]): Change[] {
  const word = readWord(bytes, at);
  const over = changes.find(({ from, to }) => from < at + 4 && at < to);
  if (!over)
    return [...changes, wordChange(at, word + by)].sort((a, b) => a.from - b.from || a.to - b.to);
  const inside = at - over.from;
  if (inside < 0 || inside + 4 > over.bytes.length || readWord(over.bytes, inside) !== word)
    return changes;
  const raised = Uint8Array.from(over.bytes);
  raised.set(wordBytes(word + by), inside);
  return changes.map((change) => (change === over ? { ...over, bytes: raised } : change));
}

/**
 * Adds the change of the length that counts a part, if one does. Of the bytes that the changes add,
 * `supplied` take the place of missing ones, which a length may have counted already.
 */
export function refitLength(part: TreeNode, changes: Change[], supplied: number): Change[] {
  if (part.kind !== 'value' || part.owner) return changes;
  const head = (part.parent && headIn(part.parent)) ?? part;
  const stated = statedLength(head);
  if (!stated) return changes;
  const { field, value, from } = stated;
  const missing = Math.max(from + value - head.layout.limit, 0);
  const counted = from === head.from ? changes : changes.filter((change) => change.from >= from);
  const growth = sizeChange(counted) - Math.min(supplied, missing);
  return growth ? withWordRaised(part.source.bytes, field.to - 4, growth, changes) : changes;
}
