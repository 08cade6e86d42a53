import { encodeJson, XdrError } from '@xdray/codec';
import { Op } from '@xdray/codec/layout';
import { selectorLabel, shapeOf, typeLabel, type OptionalType } from '@xdray/codec/schema';
import { plural } from '@xdray/codec/text';
import { badValue, defaultBytes, wordOf } from '@xdray/codec/values';
import type { TreeNode } from '../tree/node.ts';
import type { ValueNode } from '../tree/value-node.ts';
import { refitHeader } from './skipped-header.ts';
import { concatBytes, narrowed, sizeChange, wordBytes, wordChange, type Change } from './splice.ts';
import { refitLength } from '../tree/message.ts';

export type Edit =
  /** A new value as JSON; for a present optional, the value inside it. */
  | { readonly kind: 'set'; readonly json: unknown }
  /** The bytes of a whole new value of the node's declared type. */
  | { readonly kind: 'replace'; readonly bytes: Uint8Array }
  /** A member of an enum, a bool, or a union's discriminant. A new arm gets default values. */
  | { readonly kind: 'choose'; readonly value: number }
  | { readonly kind: 'presence'; readonly present: boolean }
  /** The rest apply to an array or a list. */
  | { readonly kind: 'insert' | 'remove' | 'duplicate'; readonly index: number }
  | { readonly kind: 'move'; readonly index: number; readonly to: number };

const NOTHING = new Uint8Array(0);

function requireWhole(node: ValueNode): void {
  const { op } = node.entry;
  // A number that the input cuts short has a known size, so typing one completes it.
  if (node.whole || op <= Op.quadruple || op === Op.bool || op === Op.enum) return;
  throw badValue('it is not known where this value ends; mend its bytes in the grid first');
}

function chooseArm(union: ValueNode, value: number): Change[] {
  const { entry, layout, valueFrom, word } = union;
  const arm = layout.table.arm(entry, value | 0);
  if (arm === undefined) {
    throw badValue(
      `${typeLabel(entry.type)} has no arm for ${selectorLabel(entry.parts[0]!.type, value)}`,
    );
  }
  const before = word === undefined ? undefined : layout.table.arm(entry, word | 0);
  // Where the old discriminant had no arm, the bytes after it are most likely the arm now chosen.
  const isRepair = word !== undefined && before === undefined && union.to < layout.limit;
  const isSameArm = before !== undefined && arm?.field === before?.field;
  if (isRepair || isSameArm) return [wordChange(valueFrom, value)];
  const bytes = concatBytes(wordBytes(value), arm ? defaultBytes(arm.entry.type) : NOTHING);
  return [{ from: valueFrom, to: union.to, bytes }];
}

function choose(node: ValueNode, value: number): Change[] {
  if (node.isDiscriminant) return chooseArm(node.owner!, value);
  if (node.shape.kind === 'union') return chooseArm(node, value);
  if (node.shape.kind !== 'enum' && node.shape.kind !== 'bool')
    throw badValue('this value has no members to choose from');
  return [{ from: node.valueFrom, to: node.to, bytes: wordBytes(value) }];
}

function setPresence(node: ValueNode, present: boolean): Change[] {
  if (node.present === undefined) throw badValue('this value is not optional');
  if (node.present === present && (present || node.whole)) return [];
  const isRepair = !node.whole && !node.present && node.to < node.layout.limit;
  const { element } = shapeOf(node.type) as OptionalType;
  const value = present && !isRepair ? defaultBytes(element) : NOTHING;
  return [{ from: node.from, to: node.to, bytes: concatBytes(wordBytes(present ? 1 : 0), value) }];
}

function editItems(array: ValueNode, edit: Extract<Edit, { index: number }>): Change[] {
  const { entry, childCount: count, source } = array;
  const isList = entry.op === Op.list;
  if (!isList && array.shape.kind !== 'array') throw badValue('this value has no items');

  /** An entry of a list takes the flag before it along. */
  const rangeOf = (index: number): { from: number; to: number } => {
    if (!(Number.isInteger(index) && index >= 0 && index < count))
      throw badValue(`there is no item ${index}`);
    const item = array.childAt(index) as ValueNode;
    if (!item.whole) throw badValue(`item ${index} is cut short, so it is not known where it ends`);
    return { from: item.from - (isList ? 4 : 0), to: item.to };
  };
  const copyOf = (index: number): Uint8Array =>
    source.bytes.subarray(rangeOf(index).from, rangeOf(index).to);
  const insertion = (index: number, bytes: Uint8Array): Change => {
    const at =
      index !== 0 ? rangeOf(index - 1).to : array.valueFrom + (entry.op === Op.array ? 4 : 0);
    return { from: at, to: at, bytes };
  };
  const removal = (index: number): Change => ({ ...rangeOf(index), bytes: NOTHING });

  if (edit.kind === 'move') {
    const { index, to } = edit;
    if (to === index) return [];
    if (to < 0) throw badValue('this is the first item already');
    if (to >= count) throw badValue('this is the last item already');
    return to < index
      ? [insertion(to, copyOf(index)), removal(index)]
      : [removal(index), insertion(to + 1, copyOf(index))];
  }
  if (entry.op === Op.fixedArray)
    throw badValue(`this array always has ${plural(entry.length, 'item')}`);
  if (array.word === undefined) requireWhole(array);
  const newCount = array.word! + (edit.kind === 'remove' ? -1 : 1);
  const counted = isList ? [] : [wordChange(array.valueFrom, newCount)];
  if (edit.kind === 'remove') return [...counted, removal(edit.index)];
  if (!isList && newCount > entry.length) {
    throw new XdrError('over-bound', `this array holds at most ${plural(entry.length, 'item')}`);
  }
  if (edit.kind === 'duplicate') return [...counted, insertion(edit.index + 1, copyOf(edit.index))];
  const item = concatBytes(isList ? wordBytes(1) : NOTHING, defaultBytes(entry.parts[0]!.type));
  return [...counted, insertion(edit.index, item)];
}

function changesWithin(node: ValueNode, edit: Edit): Change[] {
  switch (edit.kind) {
    case 'set':
      if (node.isDiscriminant)
        return choose(node, wordOf(node.layout.table, node.entry, edit.json, true));
      requireWhole(node);
      return [{ from: node.valueFrom, to: node.to, bytes: encodeJson(node.entry.type, edit.json) }];
    case 'replace':
      requireWhole(node);
      return [{ from: node.from, to: node.to, bytes: edit.bytes }];
    case 'choose':
      return choose(node, edit.value);
    case 'presence':
      return setPresence(node, edit.present);
    default:
      return editItems(node, edit);
  }
}

/** How many of the bytes that an edit adds take the place of ones that the value lacked. */
function bytesSupplied(node: ValueNode, edit: Edit, changes: readonly Change[]): number {
  const { whole, to, layout } = node.isDiscriminant ? node.owner! : node;
  const isCompleted = !whole && to === layout.limit && !('index' in edit);
  return isCompleted ? Math.max(sizeChange(changes), 0) : 0;
}

/**
 * The changes of the input that make an edit: the node's own bytes, and the counts, lengths, record
 * marks and skipped length prefix around it. A refused edit throws an `XdrError` that says why.
 */
export function planEdit(node: ValueNode, edit: Edit): Change[] {
  const changes = changesWithin(node, edit).flatMap((one) => narrowed(node.source.bytes, one));
  return changes.length > 0 ? refitted(node, changes, bytesSupplied(node, edit, changes)) : [];
}

/** Changes of a node's source, as changes of the input with all lengths around the node put right. */
export function refitted(node: ValueNode, changes: Change[], counted = 0): Change[] {
  let root: TreeNode = node;
  for (let above = node.parent; above; root = above, above = above.parent) {
    changes = refitLength(root, changes, counted);
    counted = Math.min(counted, above.missing ?? counted);
    changes = above.refit(changes, counted);
  }
  changes = refitLength(root, changes, counted);
  return [...refitHeader(root.source.bytes, node.shared.start, sizeChange(changes)), ...changes];
}
