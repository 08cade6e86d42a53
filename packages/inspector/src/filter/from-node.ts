// Filters and columns that the user makes by pointing at a row of the tree.
import { bytesToHex, decodeUtf8 } from '@xdray/codec/text';
import { friendlyForm, type TreeNode, type ValueNode } from '@xdray/document';
import { compareNode, numberIn } from './match-node.ts';
import { literalOf } from './literal.ts';
import { quote } from './tokens.ts';

const LONGEST_VALUE = 256;

/** The row's field with its nearest parent or else its type, which tells it from fields of the same name elsewhere. */
export function fieldNameOf(node: TreeNode): string | undefined {
  const names: string[] = [];
  for (
    let row: TreeNode | undefined = node;
    row?.kind === 'value' && row.parent;
    row = row.parent
  ) {
    // A part that is not a field, such as "arguments", is not a name from the spec.
    if (typeof row.segment === 'string' && (row.field || row.parent.kind === 'value'))
      names.push(row.segment);
  }
  const [name, parent] = names;
  if (name === undefined) return undefined;
  const owner = node.kind === 'value' ? node.owner?.typeNames[0] : undefined;
  const prefix = parent ?? owner?.split('.').at(-1);
  return prefix === undefined ? name : `${prefix}.${name}`;
}

function valueOf(node: ValueNode): string | undefined {
  const { shape, data } = node;
  const form = friendlyForm(node);
  const friendly = form && (form.draft ?? form.text);
  const isExact = (text: string): boolean =>
    compareNode(node, literalOf({ kind: 'quoted', text, start: 0, end: 0 })) === 0;
  // A form that cannot be typed back may be a digest, which other values share.
  if (shape.kind !== 'enum' && node.childCount > 0 && form?.parse && isExact(friendly!))
    return quote(friendly!);
  if (shape.kind === 'enum' || shape.kind === 'union') return node.selector;
  if (shape.kind === 'bool') return String(node.word !== 0);
  if (shape.kind === 'struct' && node.childCount === 1)
    return valueOf(node.childAt(0) as ValueNode);
  if (!data) return numberIn(node)?.toString();
  if (data.length > LONGEST_VALUE) return undefined;
  const text = decodeUtf8(data, 0, data.length);
  return text !== undefined && !/\p{C}/u.test(text) ? quote(text) : `0x${bytesToHex(data)}`;
}

/** A filter for the items in which this field has this value. */
export function filterOf(node: TreeNode): string | undefined {
  if (node.kind !== 'value' || !node.whole || node.present === false) return undefined;
  const [field, value] = [fieldNameOf(node), valueOf(node)];
  return field === undefined || value === undefined ? undefined : `${field} == ${value}`;
}
