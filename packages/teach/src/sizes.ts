import { formatCount, plural } from '@xdray/codec/text';
import type { Role, TreeNode, ValueNode } from '@xdray/document';
import { chip, joined, named, say, type Sentence, type Term } from './sentence.ts';

const MOST_TERMS = 8;
// Beyond this many items, only their total is given.
const MOST_COMPARED = 64;

const size = (role: Role, bytes: number): Term => chip(role, formatCount(bytes));

function roleOf(node: TreeNode): Role {
  if (node.kind === 'raw') return node.caption.role ?? 'framing';
  return node.kind === 'value' && node.isDiscriminant ? 'selector' : 'data';
}

// A value that runs across record marks does not count them, as they are terms of their own.
const partTerm = (node: TreeNode): Sentence =>
  say`${size(roleOf(node), node.size)}\u00a0${named(node.label)}`;

/** A term for each of the first few children, and one for the rest of `total`. */
function partTerms(node: TreeNode, total: number): Sentence[] {
  const count = node.childCount;
  const shown = Array.from({ length: count > MOST_TERMS ? MOST_TERMS - 1 : count }, (_, i) =>
    node.childAt(i),
  );
  const rest = shown.reduce((left, child) => left - child.size, total);
  const terms = shown.map(partTerm);
  if (shown.length < count)
    return [...terms, say`${size('data', rest)} in ${formatCount(count - shown.length)} more`];
  return rest > 0 ? [...terms, say`${size('unread', rest)} unread`] : terms;
}

function itemTerms(node: ValueNode, total: number): Sentence[] {
  const count = node.childCount;
  if (count === 0) return [];
  const each = total / count;
  // No item is smaller than the least, so if that is the mean they are all the same.
  const isEven =
    each === node.entry.parts[0]!.leastSize ||
    (count <= MOST_COMPARED && [...node.children()].every((item) => item.size === each));
  if (isEven) return [say`${formatCount(count)} × ${size('data', each)}`];
  if (count > MOST_TERMS) return [say`${size('data', total)} in ${plural(count, 'item')}`];
  return [...node.children()].map((item) => [size('data', item.size)]);
}

function valueTerms(node: ValueNode): (Term | Sentence)[] {
  const { shape, data, childCount } = node;
  const total = node.to - node.valueFrom;
  const head = 'fixed' in shape && !shape.fixed ? [size('length', 4)] : [];
  const body = total - 4 * head.length;
  if (data) return [...head, size('data', data.length), size('padding', body - data.length)];
  switch (shape.kind) {
    case 'array':
      return [...head, ...itemTerms(node, body)];
    case 'list':
      return [
        ...(childCount ? [say`${formatCount(childCount)} × ${size('selector', 4)}`] : []),
        ...itemTerms(node, total - 4 * childCount - 4),
        size('selector', 4),
      ];
    case 'optional':
      return [size('selector', 4), ...(childCount ? [size('data', total - 4)] : [])];
    default:
      return partTerms(node, total);
  }
}

function sum(terms: readonly (Term | Sentence)[], total: number): Sentence {
  const bytes = plural(total, 'byte');
  return terms.length > 0 ? say`${joined(terms, ' + ')} = ${bytes}` : [bytes];
}

/** How the parts of a whole node add up to its size, leaving out the flag of a present optional. */
export function sizeSum(node: TreeNode): Sentence {
  if (node.kind === 'value') return sum(valueTerms(node), node.to - node.valueFrom);
  if (node.kind === 'raw') return [chip(roleOf(node), plural(node.size, 'byte'))];
  return sum(partTerms(node, node.size), node.size);
}

export function presenceSum(node: ValueNode): Sentence {
  return sum([size('selector', 4), size('data', node.size - 4)], node.size);
}
