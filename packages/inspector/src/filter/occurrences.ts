import type { Table } from '@xdray/codec/layout';
import { traverse, type TreeNode, type ValueNode } from '@xdray/document';
import { fieldsOf, type FieldPath } from './catalog.ts';

const hasName = (node: TreeNode, name: string): boolean =>
  typeof node.segment === 'string' && !!node.parent && node.segment.toLowerCase() === name;

/** The parents need not be next to each other, so `cred.uid` finds `cred.body.sys.uid`. */
function hasParents(node: TreeNode, parents: readonly string[]): boolean {
  let found = 0;
  for (let above = node.parent; above && found < parents.length; above = above.parent) {
    const wanted = parents[found]!;
    const types = above.kind === 'value' ? above.typeNames : [];
    if (hasName(above, wanted) || types.some((name) => name.toLowerCase() === wanted)) found++;
  }
  return found === parents.length;
}

/** Gives, for each type of a table, how it spells the field, if it has it. */
export function spellingsOf(name: string): (table: Table) => (string | undefined)[] {
  const spellings = new WeakMap<Table, (string | undefined)[]>();
  return (table) => {
    let known = spellings.get(table);
    if (known?.length !== table.entries.length) {
      known = table.entries.map(
        ({ shape }) => fieldsOf(shape).find((field) => field.name.toLowerCase() === name)?.name,
      );
      spellings.set(table, known);
    }
    return known;
  };
}

/** Gives a function that finds the field in an item, in the order of the bytes. */
export function fieldFinder({ name, parents }: FieldPath): (item: TreeNode) => ValueNode[] {
  const spellingsIn = spellingsOf(name);
  return (item) => {
    const found: ValueNode[] = [];
    const consider = (node: ValueNode | undefined): void => {
      if (node?.whole && node.present !== false && hasParents(node, parents)) found.push(node);
    };
    traverse(item, {
      goesOn: () => true,
      // Scans the flat layout, and makes rows only for the structs and unions that have the field.
      onLayout(root) {
        if (hasName(root, name)) consider(root);
        const { layout } = root;
        const byType = spellingsIn(layout.table);
        for (let node = 0; node < layout.nodeCount; node++) {
          const spelling = byType[layout.typeIdOf(node)];
          if (spelling !== undefined) consider(root.rowOf(node).get(spelling));
        }
      },
    });
    return found.length > 1 ? found.sort((a, b) => a.start - b.start) : found;
  };
}
