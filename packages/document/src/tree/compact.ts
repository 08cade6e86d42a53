// What the compact tree leaves out: rows that only lead on to other rows.
import { shapeOf, type EnumType } from '@xdray/codec/schema';
import { escapeText } from '@xdray/codec/text';
import { friendlyForm, lensSummary, preview, rowText, type RowText } from './describe.ts';
import type { TreeNode } from './node.ts';
import type { ValueNode } from './value-node.ts';

/** The nodes that share one row. In the exact tree all three are the same. */
export interface Chain {
  /** The outermost. If the row is an item of an array, this is the item. */
  readonly head: TreeNode;
  /** The one whose value the row shows and edits, and by whose path it is folded. */
  readonly node: TreeNode;
  /** The one whose children are the rows below: `node`, or a union's arm. */
  readonly holder: TreeNode;
  /** The position of the first of those children that has a row. */
  readonly firstChild: number;
}

export const exactChain = (node: TreeNode): Chain => ({
  head: node,
  node,
  holder: node,
  firstChild: 0,
});

/** The number of fields of a struct that has nothing of its own to edit, and so needs no row. */
function bareFields(node: TreeNode | undefined): number | undefined {
  if (node?.kind !== 'value' || node.shape.kind !== 'struct') return undefined;
  const isBare = node.present === undefined && node.childCount > 0 && !friendlyForm(node);
  return isBare ? node.shape.fields.length : undefined;
}

/** A default arm on a plain number takes values that no menu can list, so that number keeps its row. */
function showsItsArm(node: TreeNode): node is ValueNode & { shape: { kind: 'union' } } {
  if (node.kind !== 'value' || node.shape.kind !== 'union' || node.word === undefined) return false;
  const { kind } = shapeOf(node.shape.discriminant.type);
  return !node.shape.defaultArm || kind === 'enum' || kind === 'bool';
}

/** A struct of one field shares a row with that field, and a union with its discriminant and its arm. */
export function compactChain(head: TreeNode): Chain {
  let node = head;
  while (node.parent && bareFields(node) === 1) node = node.childAt(0);
  if (!showsItsArm(node)) return { head, node, holder: node, firstChild: 0 };
  const { arm } = node;
  return bareFields(arm)
    ? { head, node, holder: arm!, firstChild: 0 }
    : { head, node, holder: node, firstChild: 1 };
}

const VERSION = /^v\d+$/;

/** The names on a row, outermost first: `v1 › tx`. */
export function labelsOf({ head, node }: Chain): string[] {
  const labels = [node.label];
  for (let above = node; above.depth > head.depth;) labels.unshift((above = above.parent!).label);
  // A union's case mostly tells the name of its arm, but not which version of a struct that is.
  const arm = head.parent;
  if (arm?.parent && VERSION.test(arm.label) && compactChain(arm.parent).holder.depth === arm.depth)
    labels.unshift(arm.label);
  // Most discriminants are called `type` or the like, but readers look for a status by its name.
  if (showsItsArm(node) && node.childAt(0).label === 'status') labels.push('status');
  return labels;
}

const prefixLengths = new WeakMap<EnumType, number>();

/** Of the words that all members begin with, such as `MEMO_`. */
function prefixLength({ members }: EnumType): number {
  let prefix = members.length > 1 ? members[0]!.name : '';
  for (const { name } of members)
    while (prefix && !(name.startsWith(prefix) && /^_[a-z]/i.test(name.slice(prefix.length - 1))))
      prefix = prefix.slice(0, -1);
  return prefix.length;
}

/** A union's case, without the prefix that all cases have: `TEXT` for `MEMO_TEXT`. */
export function shortCase(union: ValueNode): string {
  const { shape, selector = 'missing', word } = union;
  const type = shape.kind === 'union' ? shapeOf(shape.discriminant.type) : undefined;
  if (type?.kind !== 'enum' || selector === String(word)) return selector;
  if (!prefixLengths.has(type)) prefixLengths.set(type, prefixLength(type));
  return selector.slice(prefixLengths.get(type));
}

/** Whether the row shows a union's case, which has no row of its own. */
export const showsCase = (node: TreeNode): node is ValueNode =>
  showsItsArm(node) && !friendlyForm(node);

/** As `rowText`, but a union gives its case first, and then what else is to be said of it. */
export function compactText(node: TreeNode, unfolded: boolean): RowText {
  if (!showsCase(node)) {
    const row = rowText(node, unfolded);
    // A form that is a bare number does not tell what kind of number it is.
    return showsItsArm(node) && /^-?\d+$/.test(row.text)
      ? { ...row, detail: shortCase(node).toLowerCase() }
      : row;
  }
  const text = shortCase(node);
  const said = lensSummary(node) ?? friendlyForm(node.childAt(0))?.text;
  if (said === undefined)
    return { text, detail: !unfolded && node.arm ? preview(node.arm) : undefined };
  const repeated = [node.selector!, text].find(
    (name) => said.toLowerCase().split(/[:,]? /, 1)[0] === name.toLowerCase(),
  );
  const rest = repeated ? said.slice(repeated.length).replace(/^[:,]? /, '') : said;
  return { text, detail: escapeText(rest) || undefined };
}
