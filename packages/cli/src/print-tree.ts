import { bytesToHex, escapeText, formatOffset, shorten } from '@xdray/codec/text';
import {
  friendlyForm,
  rowText,
  rowType,
  Words,
  type TreeNode,
  type XdrDocument,
} from '@xdray/document';
import { tableLines } from './table.ts';

// Indenting deeper would make the text grow with the square of the depth.
const DEEPEST_INDENT = 24;
const LONGEST_NAME = 120;

const offsetDigits = ({ bytes }: XdrDocument): number =>
  Math.max(bytes.length.toString(16).length, 2);

/** Rows stay folded only where a friendly form, such as an address, says all that they hold. */
function isUnfolded(node: TreeNode): boolean {
  if (node.childCount === 0) return false;
  const form = node.members ? undefined : friendlyForm(node);
  return !form?.parse || form.text.includes('…');
}

function fieldCell({ depth, label }: TreeNode): string {
  const indent = '  '.repeat(Math.min(depth, DEEPEST_INDENT));
  const level = depth > DEEPEST_INDENT ? `(${depth}) ` : '';
  return indent + level + escapeText(shorten(label, LONGEST_NAME));
}

function valueCell(node: TreeNode, unfolded: boolean): string {
  const { text, detail } = rowText(node, unfolded);
  if (!detail) return text;
  return detail.startsWith('(') ? `${text} ${detail}` : `${text} (${detail})`;
}

function* treeRows(root: TreeNode, digits: number): Generator<string[]> {
  const open: Iterator<TreeNode>[] = [[root].values()];
  while (open.length > 0) {
    const next = open.at(-1)!.next();
    if (next.done) {
      open.pop();
      continue;
    }
    const node = next.value;
    const unfolded = isUnfolded(node);
    yield [
      formatOffset(node.start, digits),
      String(node.size),
      fieldCell(node),
      escapeText(shorten(rowType(node), LONGEST_NAME)),
      valueCell(node, unfolded),
    ];
    if (unfolded) open.push(node.children());
  }
}

export function treeLines(document: XdrDocument, root: TreeNode): Iterable<string> {
  const columns = [
    { title: 'Offset' },
    { title: 'Size', alignRight: true },
    { title: 'Field' },
    { title: 'Type' },
    // Last, since values are of any width.
    { title: 'Value' },
  ];
  return tableLines(columns, treeRows(root, offsetDigits(document)));
}

function* wordRows(document: XdrDocument): Generator<string[]> {
  const words = new Words(document);
  const digits = offsetDigits(document);
  for (let row = 0; row < words.count; row++) {
    const { start, end, meaning } = words.at(row);
    yield [formatOffset(start, digits), bytesToHex(document.bytes, start, end), meaning];
  }
}

/** For bytes of no known type: each word, with likely strings and lengths pointed out. */
export function wordLines(document: XdrDocument): Iterable<string> {
  const columns = [{ title: 'Offset' }, { title: 'Bytes' }, { title: 'Meaning' }];
  return tableLines(columns, wordRows(document));
}
