import {
  friendlyForm,
  hexPreview,
  rowText,
  type Path,
  type TreeNode,
  type XdrDocument,
} from '@xdray/codec/workbench';
import { sameBytes } from '@xdray/input';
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

/** The children of two nodes, side by side; undefined when the nodes are compared as wholes. */
function childPairs(a: TreeNode, b: TreeNode): Pair[] | undefined {
  const isEmptyArray = (node: TreeNode): boolean => node.kind === 'value' && isSeries(node);
  if (![a, b].every((node) => node.childCount > 0 || isEmptyArray(node))) return undefined;
  // An address is one value to its reader, though it is a union of several rows.
  // A form that is typed otherwise than it is shown may be only a digest.
  const [formA, formB] = [friendlyForm(a), friendlyForm(b)];
  const isOneValue = formA?.parse && formB?.parse && !formA.draft && formA.text !== formB.text;
  if (isOneValue) return undefined;

  const [before, after] = [[...a.children()], [...b.children()]];
  if (isSeries(a) && isSeries(b)) {
    const pairings = alignItems(
      before.map(({ bytes }) => bytes),
      after.map(({ bytes }) => bytes),
    );
    return pairings.map(([i, j]) => [before[i ?? -1], after[j ?? -1]]);
  }
  const added = after.filter(({ segment }) => !a.child(segment));
  return [
    ...before.map((child): Pair => [child, b.child(child.segment)]),
    ...added.map((child): Pair => [undefined, child]),
  ];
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
    const kind = before.length === 0 ? 'added' : after.length === 0 ? 'removed' : 'changed';
    yield { kind, label, before: side(a, before), after: side(b, after) };
  }
}

/** The differences between two payloads, by structure and in the order of the bytes. */
export function* compareDocuments(before: XdrDocument, after: XdrDocument): Generator<Difference> {
  const waiting: Pair[] = [[before.root, after.root]];
  for (let pair = waiting.pop(); pair; pair = waiting.pop()) {
    const [a, b] = pair;
    if (a && b) {
      if (sameBytes(a.bytes, b.bytes)) continue;
      const pairs = childPairs(a, b);
      const differs = pairs?.some(([x, y]) => !x || !y || !sameBytes(x.bytes, y.bytes));
      if (!pairs || !differs) yield changed(a, b);
      else for (const child of pairs.reverse()) waiting.push(child);
    } else if (a) yield { kind: 'removed', before: sideOf(a) };
    else if (b) yield { kind: 'added', after: sideOf(b) };
  }
  yield* compareOutside(before, after);
}
