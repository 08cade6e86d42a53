import type { Shape } from '@xdray/codec/schema';
import { formatOffset, plural } from '@xdray/codec/text';
import {
  landed,
  sizeChange,
  type Change,
  type Landed,
  type TreeNode,
  type XdrDocument,
} from '@xdray/document';
import { markOf } from './marks.ts';
import { joined, named, say, type Sentence } from './sentence.ts';

const MOST_NAMED = 4;

const isShaped = (node: TreeNode | undefined, kind: Shape['kind']): boolean =>
  node?.kind === 'value' && node.shape.kind === kind;

function canResize(node: TreeNode): boolean {
  if (node.kind !== 'value') return node.kind === 'group';
  const { shape } = node;
  if (node.present !== undefined) return true;
  if ('fixed' in shape) return !shape.fixed || shape.kind === 'array';
  return shape.kind === 'list' || node.childCount > 0;
}

/** The innermost node that changed its size, if the bytes still decode well enough to tell. */
function resizedNode(document: XdrDocument, changes: readonly Landed[]): TreeNode | undefined {
  if (document.problems.length > 0) return undefined;
  const index = changes.findIndex(({ growth }) => growth !== 0);
  const { start, end, growth } = changes[index]!;
  let node = document.nodeAt(start);
  // Bytes that were only put in or taken out belong to whatever counts them, just before.
  const isPure = end === start || end - start === growth;
  const counter = index > 0 ? document.nodeAt(changes[index - 1]!.start) : undefined;
  if (isPure && (isShaped(counter, 'array') || !isShaped(node, 'list'))) node = counter;
  const reach = changes.findLast((change) => change.growth !== 0)!.end;
  while (node && (node.end < reach || !canResize(node))) node = node.parent;
  return node;
}

function movement(following: number, growth: number): string {
  if (following <= 0) return ', and nothing follows it';
  const direction = growth > 0 ? 'later' : 'earlier';
  return `, so the ${plural(following, 'byte')} after it moved ${plural(Math.abs(growth), 'byte')} ${direction}`;
}

/** The lengths and marks around a node that had to follow it. */
function refitted(document: XdrDocument, changes: readonly Landed[], node: TreeNode): Sentence {
  const others = new Map<number, Sentence>();
  for (const { start } of changes.filter(({ end }) => end <= node.start).slice(-MOST_NAMED)) {
    const other = document.nodeAt(start);
    if (!other) continue;
    const what = other.kind === 'value' ? 'the length of ' : '';
    others.set(
      other.start,
      markOf(other) ? ['the record mark'] : say`${what}${named(other.label)}`,
    );
  }
  return others.size > 0 ? say` It also updated ${joined([...others.values()], ' and ')}.` : [];
}

/** What grew and what moved. `document` is the one that `changes` led to. */
export function explainEdit(document: XdrDocument, changes: readonly Change[]): Sentence {
  const places = landed(changes);
  if (places.length === 0) return [];
  const growth = sizeChange(changes);
  const { length } = document.bytes;
  if (growth === 0) {
    const [from, to] = [places[0]!.start, places.at(-1)!.end - 1].map((at) => formatOffset(at));
    return say`Your last edit rewrote ${from === to ? from! : `${from}–${to}`} and kept the size, so nothing after it moved.`;
  }
  const amount = plural(Math.abs(growth), 'byte');
  const node = resizedNode(document, places);
  if (node)
    return say`Your last edit made ${named(node.label)} ${amount} ${growth > 0 ? 'longer' : 'shorter'}${movement(length - node.end, growth)}.${refitted(document, places, node)}`;
  const { start, end } = places.findLast((place) => place.growth !== 0)!;
  return say`Your last edit ${growth > 0 ? 'added' : 'removed'} ${amount} at ${formatOffset(start)}${movement(length - end, growth)}.`;
}
