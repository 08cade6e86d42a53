import { shapeOf } from '../schema/shape.ts';
import type { OptionalType, StructType } from '../schema/types.ts';

function endsWithLinkToItself(struct: StructType): boolean {
  const last = struct.fields.at(-1);
  const link = last && shapeOf(last.type);
  return link?.kind === 'optional' && shapeOf(link.element) === struct;
}

/** Turns each optional of a struct that ends with an optional of itself into a list, in place. */
export function flattenLinkedLists(optionals: readonly OptionalType[]): void {
  const elements = new Map<StructType, StructType>();
  const lists = optionals.flatMap((optional) => {
    const node = shapeOf(optional.element);
    return node.kind === 'struct' && endsWithLinkToItself(node) ? [{ optional, node }] : [];
  });
  for (const { optional, node } of lists) {
    if (!elements.has(node)) elements.set(node, { ...node, fields: node.fields.slice(0, -1) });
    Object.assign(optional, { kind: 'list', element: elements.get(node) });
  }
}
