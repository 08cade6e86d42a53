// Few of a value's bits decide its layout. Other bytes that agree in those need no walk of their own.
import { FlatLayout } from './layout.ts';
import { NODE } from './nodes.ts';
import { Op } from './ops.ts';
import { Walk } from './walk.ts';

/**
 * Tells of the bits that the walker reads, in a layout with no problem: flags, counts, lengths,
 * enums, discriminants and padding. `mask` picks them from the word at `offset`.
 */
export function steeringBits(
  layout: FlatLayout,
  note: (offset: number, mask: number) => void,
): void {
  const notePadding = (node: number, length: number): void => {
    if (length & 3) note(layout.endOf(node) - 4, -1 >>> (8 * (length & 3)));
  };
  for (let node = 0; node < layout.nodeCount; node++) {
    const { op, length } = layout.entryOf(node);
    switch (op) {
      case Op.union:
        // Its discriminant is the next node, and the same word.
        note(layout.startOf(node++), -1);
        break;
      case Op.bool:
      case Op.enum:
      case Op.optional:
      case Op.array:
        note(layout.startOf(node), -1);
        break;
      case Op.opaque:
      case Op.string:
        note(layout.startOf(node), -1);
        notePadding(node, layout.wordOf(node));
        break;
      case Op.fixedOpaque:
        notePadding(node, length);
        break;
      case Op.list:
        note(layout.startOf(node), -1);
        for (const entry of layout.childrenOf(node)) note(layout.endOf(entry), -1);
    }
  }
}

/**
 * Keeps the nodes of a layout with no problem, and none of its bytes. The result gives the layout
 * of any bytes that have the same steering bits.
 */
export function reusable(layout: FlatLayout): (bytes: Uint8Array) => FlatLayout {
  const { table, limit, maxBytes } = layout;
  const { nodes, base, count, end } = layout.walk;
  const walk = new Walk();
  walk.nodes = nodes.slice(base, base + count * NODE);
  walk.count = count;
  walk.end = end;
  return (bytes) => new FlatLayout(table, bytes, walk, limit, maxBytes);
}
