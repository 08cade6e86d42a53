import { Op, type FlatLayout } from '@xdray/codec/layout';
import type { TreeNode } from './node.ts';
import type { ByteSource, Range } from './source.ts';
import { traverse } from './traverse.ts';

/** Words that belong to one value, or to an array of 64-bit ones, and so can share rows. */
export interface WideValue extends Range {
  /** Long enough to be folded to its first row. */
  readonly isLong: boolean;
}

const LONGEST_OPEN_OPAQUE = 16;
const LONGEST_OPEN_STRING = 64;

// The search is made again after each edit, so it gives up where it would begin to be felt.
const MOST_NODES = 250_000;
const MOST_LAYOUTS = 2000;

const isWideNumber = (op: number): boolean => op >= Op.hyper && op <= Op.quadruple;

type OnFound = (from: number, to: number, isLong: boolean) => void;

/** Gives the number of nodes that it looked at, which is at most `budget`. */
function searchLayout(layout: FlatLayout, budget: number, onFound: OnFound): number {
  let visited = 0;
  for (let node = 0; node < layout.nodeCount && visited < budget; visited++) {
    const { op, parts, length } = layout.entryOf(node);
    const hasPrefix = op === Op.array || op === Op.opaque || op === Op.string;
    const from = layout.startOf(node) + (hasPrefix ? 4 : 0);
    const item = op === Op.array || op === Op.fixedArray ? parts[0]!.op : undefined;
    // An array of numbers is taken as a whole, however many they are.
    const isFlat = item !== undefined && item <= Op.quadruple;
    if (layout.isWhole(node)) {
      if (isWideNumber(item ?? op)) onFound(from, layout.endOf(node), false);
      else if (op >= Op.fixedOpaque && op <= Op.string) {
        const size = hasPrefix ? layout.wordOf(node) >>> 0 : length;
        const longest = op === Op.string ? LONGEST_OPEN_STRING : LONGEST_OPEN_OPAQUE;
        onFound(from, layout.endOf(node), size > longest);
      }
    }
    node = isFlat ? layout.nextOf(node) : node + 1;
  }
  return visited;
}

/** In the order of the input. An opaque that is opened is not among them, but its contents are. */
export function wideValuesIn(root: TreeNode): WideValue[] {
  const found = new Map<number, WideValue>();
  const add = (source: ByteSource, from: number, to: number, isLong: boolean): void => {
    if (to - from <= 4) return;
    const [start, end] = [source.startInInput(from), source.endInInput(to)];
    // A record mark in the middle of a value keeps a row of its own.
    if (end - start === to - from) found.set(start, { start, end, isLong });
  };
  let [nodes, layouts] = [0, 0];
  traverse(root, {
    onLayout({ layout, source }) {
      layouts++;
      nodes += searchLayout(layout, MOST_NODES - nodes, (from, to, isLong) =>
        add(source, from, to, isLong),
      );
    },
    onMembers(_, owner) {
      if (owner.kind === 'value') found.delete(owner.source.startInInput(owner.dataFrom));
    },
    goesOn(next) {
      if (next.kind === 'raw' && next.caption.role === 'data')
        add(next.source, next.from, next.to, next.size > LONGEST_OPEN_OPAQUE);
      return nodes < MOST_NODES && layouts < MOST_LAYOUTS;
    },
  });
  return [...found.values()].sort((a, b) => a.start - b.start);
}
