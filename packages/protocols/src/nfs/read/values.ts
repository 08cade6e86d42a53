// Reads single values from a layout. A user's spec may give a known name any shape, so each checks.
import type { Path, PathSegment } from '@xdray/codec';
import { Op, readWord, type FlatLayout } from '@xdray/codec/layout';
import { bytesToHex } from '@xdray/codec/text';
import { nameAt } from '../../rpc/names.ts';

/** Of a name that is cut short, as much as is there. */
export function textOf(layout: FlatLayout, node: number): string | undefined {
  const { op } = layout.entryOf(node);
  const start = layout.startOf(node) + 4;
  const hasText = layout.isWhole(node) || start < layout.limit;
  if ((op !== Op.string && op !== Op.opaque) || !hasText) return undefined;
  return nameAt(layout.bytes, start, Math.min(layout.wordOf(node) >>> 0, layout.limit - start));
}

/** An unsigned number, or the length of an opaque. A hyper of all ones gives Infinity. */
export function numberOf(layout: FlatLayout, node: number): number | undefined {
  const { op } = layout.entryOf(node);
  const start = layout.startOf(node);
  const isHyper = op === Op.uhyper || op === Op.hyper;
  if (start + (isHyper ? 8 : 4) > layout.limit) return undefined;
  const first = readWord(layout.bytes, start);
  if (!isHyper) return first >>> 0;
  const second = readWord(layout.bytes, start + 4);
  return (first & second) === -1 ? Infinity : (first >>> 0) * 2 ** 32 + (second >>> 0);
}

/** Of a value of eight bytes, such as a verifier or a client id. */
export function hexOf(layout: FlatLayout, node: number): string | undefined {
  const start = layout.startOf(node);
  return start + 8 <= layout.limit ? bytesToHex(layout.bytes, start, start + 8) : undefined;
}

/** As `layout.pathOf`, but several times as fast for a node with few siblings before it. */
export function pathTo(layout: FlatLayout, node: number): Path {
  const path: PathSegment[] = [];
  for (let parent = 0; parent !== node;) {
    let child = parent + 1;
    let position = 0;
    for (; layout.nextOf(child) <= node; position++) child = layout.nextOf(child);
    const segment = layout.segmentOf(parent, position);
    if (segment !== undefined) path.push(segment);
    parent = child;
  }
  return path;
}

export function childAt(layout: FlatLayout, node: number, position: number): number | undefined {
  const end = layout.nextOf(node);
  let child = node + 1;
  for (let i = 0; i < position && child < end; i++) child = layout.nextOf(child);
  return position >= 0 && child < end ? child : undefined;
}
