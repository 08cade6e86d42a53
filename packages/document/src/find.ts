import { bytesToHex, decodeUtf8 } from '@xdray/codec/text';
import { friendlyForm, plainText } from './tree/describe.ts';
import type { TreeNode } from './tree/node.ts';
import type { ValueNode } from './tree/value-node.ts';

// Searching one huge opaque as hex would hold up the whole search.
const LONGEST_SEARCHED = 1 << 20;

interface Query {
  readonly text: string;
  /** The digits, if the text could be bytes in hex. */
  readonly hex?: string;
  /** In decimal, if the text is a number in hex. */
  readonly number?: string;
}

function parseQuery(typed: string): Query {
  const text = typed.trim().toLowerCase();
  const hex = text.replace(/^0x|[\s:]/g, '');
  return {
    text,
    hex: /^[\da-f]{2,}$/.test(hex) ? hex : undefined,
    number: /^0x[\da-f]+$/.test(text) ? String(BigInt(text)) : undefined,
  };
}

function leafMatches(node: ValueNode, { text, hex, number }: Query): boolean {
  const data = node.data?.subarray(0, LONGEST_SEARCHED);
  if (!data) {
    const shown = plainText(node).text;
    return (
      shown === number ||
      shown.toLowerCase().includes(text) ||
      (node.shape.kind === 'enum' && String(node.word) === (number ?? text))
    );
  }
  if (decodeUtf8(data, 0, data.length)?.toLowerCase().includes(text)) return true;
  return hex !== undefined && node.shape.kind === 'opaque' && bytesToHex(data).includes(hex);
}

/**
 * Visits every row, folded or not, and yields those whose field name or value has the text in it.
 * It yields undefined for each other row, so that the caller can pause at any point.
 */
export function* findRows(root: TreeNode, typed: string): Generator<TreeNode | undefined> {
  const query = parseQuery(typed);
  if (!query.text) return;
  // `said` marks rows below a friendly form that matched: they only say the same again.
  const open: { rows: Iterator<TreeNode>; said: boolean }[] = [
    { rows: [root].values(), said: false },
  ];
  for (let level = open[0]; level; level = open.at(-1)) {
    const next = level.rows.next();
    if (next.done) {
      open.pop();
      continue;
    }
    const node = next.value;
    const hasChildren = node.childCount > 0;
    const byName =
      typeof node.segment === 'string' && node.segment.toLowerCase().includes(query.text);
    let byValue = false;
    if (node.kind !== 'value') byValue = !!node.caption.note?.toLowerCase().includes(query.text);
    else if (!level.said) {
      byValue =
        !!friendlyForm(node)?.text.toLowerCase().includes(query.text) ||
        (!hasChildren && leafMatches(node, query));
    }
    yield byName || byValue ? node : undefined;
    if (hasChildren)
      open.push({ rows: node.children(), said: level.said || (byValue && node.kind === 'value') });
  }
}
