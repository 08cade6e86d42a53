import type { Path } from '@xdray/codec';
import { sameBytes } from '@xdray/input';
import { friendlyForm, hexPreview, rowText } from '../tree/describe.ts';
import type { XdrDocument } from '../tree/document.ts';
import type { TreeNode } from '../tree/node.ts';
import { alignItems } from './align.ts';

/** One side of a difference. */
export interface Side {
  readonly path: Path;
  readonly offset: number;
  readonly text: string;
}

export interface Difference {
  readonly kind: 'changed' | 'added' | 'removed';
  /** For bytes that are in no row. */
  readonly label?: string;
  readonly before?: Side;
  readonly after?: Side;
}

type Pair = readonly [TreeNode | undefined, TreeNode | undefined];

function sideOf(node: TreeNode): Side {
  const { text, detail } = rowText(node, false);
  const isChoice = node.kind === 'value' && node.arm && !friendlyForm(node);
  return {
    path: node.path,
    offset: node.start,
    text: isChoice && detail ? `${text} ${detail}` : text,
  };
}

function changed(a: TreeNode, b: TreeNode): Difference {
  const [before, after] = [sideOf(a), sideOf(b)];
  if (before.text !== after.text) return { kind: 'changed', before, after };
  // They read the same, so the difference is in the padding or beyond what a row shows.
  const at = a.bytes.findIndex((byte, i) => byte !== b.bytes[i]);
  const from = at < 0 ? a.size : at;
  const exact = (side: Side, node: TreeNode): Side => ({
    ...side,
    offset: node.source.startInInput(node.from + from),
    text: `${hexPreview(node.bytes.subarray(from), 16) || 'the end'} at byte ${from}`,
  });
  return { kind: 'changed', before: exact(before, a), after: exact(after, b) };
}

const isSeries = (node: TreeNode): boolean =>
  node.kind === 'value'
    ? node.shape.kind === 'array' || node.shape.kind === 'list'
    : typeof node.childAt(0).segment === 'number';

/** Told the size of each item that is the same on both sides. */
type OnAgreed = (size: number) => void;

/** Items that agree at either end are passed over one by one, since a stream may have millions. */
function* itemPairs(a: TreeNode, b: TreeNode, onAgreed?: OnAgreed): Generator<Pair> {
  let [first, endA, endB] = [0, a.childCount, b.childCount];
  const agree = (i: number, j: number): boolean => {
    const { bytes } = b.childAt(j);
    const isSame = sameBytes(a.childAt(i).bytes, bytes);
    if (isSame) onAgreed?.(bytes.length);
    return isSame;
  };
  while (first < endA && first < endB && agree(first, first)) first++;
  while (first < endA && first < endB && agree(endA - 1, endB - 1))
    [endA, endB] = [endA - 1, endB - 1];

  const between = (node: TreeNode, end: number): Uint8Array[] =>
    Array.from({ length: end - first }, (_, i) => node.childAt(first + i).bytes);
  const item = (node: TreeNode, index: number | undefined): TreeNode | undefined =>
    index === undefined ? undefined : node.childAt(first + index);
  for (const [i, j] of alignItems(between(a, endA), between(b, endB)))
    yield [item(a, i), item(b, j)];
}

function* fieldPairs(a: TreeNode, b: TreeNode): Generator<Pair> {
  for (const child of a.children()) yield [child, b.child(child.segment)];
  for (const child of b.children()) if (!a.child(child.segment)) yield [undefined, child];
}

/** The children of two nodes, side by side; none when the nodes are compared as wholes. */
function childPairs(a: TreeNode, b: TreeNode, onAgreed?: OnAgreed): Iterator<Pair> {
  const isArray = (node: TreeNode): boolean => node.kind === 'value' && isSeries(node);
  const haveParts = [a, b].every((node) => node.childCount > 0 || isArray(node));
  // An address is one value to its reader, though it is a union of several rows.
  // A form that is typed otherwise than it is shown may be only a digest.
  const [formA, formB] = [friendlyForm(a), friendlyForm(b)];
  const isOneValue = formA?.parse && formB?.parse && !formA.draft && formA.text !== formB.text;
  if (!haveParts || isOneValue) return [].values();
  return isSeries(a) && isSeries(b) ? itemPairs(a, b, onAgreed) : fieldPairs(a, b);
}

function kindOf({ before, after }: Pick<Difference, 'before' | 'after'>): Difference['kind'] {
  if (!before) return 'added';
  return after ? 'changed' : 'removed';
}

function* compareOutside(a: XdrDocument, b: XdrDocument): Generator<Difference> {
  const stretches = {
    'skipped bytes': (document: XdrDocument) => [0, document.start],
    'bytes not decoded': (document: XdrDocument) => [
      document.root?.end ?? document.start,
      document.bytes.length,
    ],
  };
  for (const [label, rangeOf] of Object.entries(stretches)) {
    const [before, after] = [a, b].map((document) =>
      document.bytes.subarray(...rangeOf(document)),
    ) as [Uint8Array, Uint8Array];
    if (sameBytes(before, after)) continue;
    const from = Math.max(
      before.findIndex((byte, i) => byte !== after[i]),
      0,
    );
    const side = (document: XdrDocument, bytes: Uint8Array): Side | undefined =>
      bytes.length > 0
        ? { path: [], offset: rangeOf(document)[0]! + from, text: hexPreview(bytes.subarray(from)) }
        : undefined;
    const sides = { before: side(a, before), after: side(b, after) };
    yield { kind: kindOf(sides), label, ...sides };
  }
}

/** The differences between two payloads, by structure and in the order of the bytes. */
export function* compareDocuments(
  before: XdrDocument,
  after: XdrDocument,
  onAgreed?: OnAgreed,
): Generator<Difference> {
  // `unexplained` holds two nodes that differ, until two of their children are found to.
  const open: { pairs: Iterator<Pair>; unexplained?: [TreeNode, TreeNode] }[] = [
    { pairs: [[before.root, after.root] as const].values() },
  ];
  for (let level = open.at(-1); level; level = open.at(-1)) {
    const next = level.pairs.next();
    if (next.done) {
      open.pop();
      if (level.unexplained) yield changed(...level.unexplained);
      continue;
    }
    const [a, b] = next.value;
    if (a && b && sameBytes(a.bytes, b.bytes)) continue;
    level.unexplained = undefined;
    if (a && b) open.push({ pairs: childPairs(a, b, onAgreed), unexplained: [a, b] });
    else if (a) yield { kind: 'removed', before: sideOf(a) };
    else if (b) yield { kind: 'added', after: sideOf(b) };
  }
  yield* compareOutside(before, after);
}

export interface Comparison {
  readonly differences: readonly Difference[];
  /** There are more differences than are listed. */
  readonly hasMore: boolean;
  /** The first problem of the other payload. */
  readonly problem: string | undefined;
}

const MOST_LISTED = 500;

/** Compares with the first of `others` that has no problem, or else with the first. */
export function compareWith(
  document: XdrDocument,
  others: readonly XdrDocument[],
  onProgress?: (fraction: number) => void,
): Comparison {
  const other = others.find(({ problems }) => problems.length === 0) ?? others[0]!;
  const problem = other.problems[0]?.message;
  let agreed = 0;
  const onAgreed: OnAgreed = (size) =>
    onProgress?.((agreed += size) / (document.bytes.length || 1));
  const differences: Difference[] = [];
  for (const difference of compareDocuments(other, document, onAgreed)) {
    if (differences.length === MOST_LISTED) return { differences, hasMore: true, problem };
    differences.push(difference);
  }
  return { differences, hasMore: false, problem };
}
