import type { Problem, XdrType } from '@xdray/codec';
import { lastAtOrBefore, layOut, leftOver, makeProblem } from '@xdray/codec/layout';
import { plural } from '@xdray/codec/text';
import { GroupNode } from './group-node.ts';
import type { Members, NodeContext, TreeNode } from './node.ts';
import type { PartsReader } from './parts.ts';
import { recordNode } from './record.ts';
import { readRecord } from './record-marks.ts';
import { ValueNode } from './value-node.ts';
import { extentOf, hasBody, messageNode } from './message-node.ts';

// Enough for any screen; more would hold the layouts of a whole stream.
const REMEMBERED = 256;

/** Many values in a row, of which only the offsets are kept. Each is read when it is asked for. */
class Series implements Members {
  readonly problems: Problem[] = [];
  /** Where each member begins, and where the last ends. */
  readonly #bounds: readonly number[];
  readonly #read: (position: number, from: number) => TreeNode;
  readonly #recent = new Map<number, TreeNode>();

  constructor(bounds: readonly number[], read: (position: number, from: number) => TreeNode) {
    this.#bounds = bounds;
    this.#read = read;
  }

  get count(): number {
    return this.#bounds.length - 1;
  }

  at(position: number): TreeNode {
    let node = this.#recent.get(position);
    if (!node) {
      if (this.#recent.size >= REMEMBERED) this.#recent.clear();
      this.#recent.set(position, (node = this.#read(position, this.#bounds[position]!)));
    }
    return node;
  }

  positionOf(segment: string | number): number {
    return typeof segment === 'number' && segment >= 0 && segment < this.count ? segment : -1;
  }

  positionAt(offset: number): number {
    const position = lastAtOrBefore(this.#bounds.length, (i) => this.#bounds[i]!, offset);
    return position < this.count ? position : -1;
  }
}

export const isStream = (node: TreeNode): boolean => node.members instanceof Series;

/** `measure` gives the end of the member at an offset, and whether another can follow it. */
function seriesNode(
  context: NodeContext,
  start: number,
  noun: string,
  measure: (from: number) => { end: number; whole: boolean },
  read: (context: NodeContext, from: number) => TreeNode,
): GroupNode {
  const { length } = context.source.bytes;
  const bounds = [start];
  let whole = true;
  for (let at = start; at < length && whole;) {
    const member = measure(at);
    whole = member.whole;
    if (member.end === at && whole) break;
    if ((member.end - at) % 4) context.shared.wordStarts.add(member.end);
    bounds.push((at = member.end));
  }
  const end = bounds.at(-1)!;
  const caption = { note: plural(bounds.length - 1, noun), typeLabel: 'stream' };
  return new GroupNode(context, start, end, caption, (parent) => {
    const members = new Series(bounds, (position, from) =>
      read({ ...context, parent, segment: position, position }, from),
    );
    if (whole && end < length) members.problems.push(makeProblem(leftOver(length - end), end, []));
    return { members };
  });
}

/** Values of one type, back to back. */
export function valuesNode(context: NodeContext, start: number, type: XdrType): GroupNode {
  const { bytes } = context.source;
  if (hasBody(context, type)) {
    const read = (own: NodeContext, from: number): GroupNode => messageNode(own, from, type, true);
    return seriesNode(context, start, 'message', (from) => extentOf(read(context, from)), read);
  }
  const measure = (from: number): { end: number; whole: boolean } => {
    const { end, complete } = layOut(type, bytes, { start: from, prefix: true }, false);
    return { end, whole: complete };
  };
  return seriesNode(
    context,
    start,
    'value',
    measure,
    (own, from) => new ValueNode(own, layOut(type, bytes, { start: from, prefix: true })),
  );
}

/** Record-marked records, one after another. */
export function recordsNode(context: NodeContext, start: number, read: PartsReader): GroupNode {
  const { bytes } = context.source;
  const measure = (from: number): { end: number; whole: boolean } =>
    readRecord(bytes, from, bytes.length);
  return seriesNode(context, start, 'record', measure, (own, from) =>
    recordNode(own, from, bytes.length, {}, read),
  );
}
