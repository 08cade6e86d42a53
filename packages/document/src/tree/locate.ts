import type { Entry, Table } from '@xdray/codec/layout';
import { armFor, armsOf, shapeOf, type Documented } from '@xdray/codec/schema';
import type { TreeNode } from './node.ts';
import { traverse } from './traverse.ts';
import type { ValueNode } from './value-node.ts';

/** The value that a row is mostly about: a stream's first, a message's body, or the row itself. */
export function mainValue(node: TreeNode): ValueNode | undefined {
  if (node.kind === 'value') return node;
  const part = node.child(0) ?? [...node.children()].findLast(({ kind }) => kind !== 'raw');
  return part && mainValue(part);
}

// A click must answer at once, and a type that the first records lack is rare in the rest.
const MOST_LAYOUTS = 2000;

/** The first row that a line of the spec declares: a field, an arm, a type or an enum's member. */
export function rowDeclaredAt(top: TreeNode, file: string, line: number): TreeNode | undefined {
  const isHere = (thing: Documented | undefined): boolean =>
    thing?.place?.line === line && thing.place.file === file;

  /** Given a node of the type and its row, the row that the line means, if any. */
  type Matcher = (word: () => number, row: () => ValueNode) => TreeNode | undefined;
  const matcherFor = ({ type, shape, fields }: Entry): Matcher | undefined => {
    if (isHere(type) || isHere(shape)) return (_, row) => row();
    const field = fields.find(isHere);
    if (field) return (_, row) => row().child(field.name);
    const member = shape.kind === 'enum' ? shape.members.find(isHere) : undefined;
    if (member) return (word, row) => (word() === member.value ? row() : undefined);
    if (shape.kind !== 'union') return undefined;
    const arm = armsOf(shape).find((candidate) => isHere(candidate) || isHere(candidate.field));
    const isTaken = (word: number): boolean =>
      armFor(shape, shapeOf(shape.discriminant.type).kind === 'uint' ? word >>> 0 : word) === arm;
    return arm && ((word, row) => (isTaken(word()) ? (row().arm ?? row()) : undefined));
  };

  const matchers = new Map<Table, (Matcher | undefined)[]>();
  const rowIn = (root: ValueNode): TreeNode | undefined => {
    const { layout } = root;
    if (!matchers.has(layout.table))
      matchers.set(layout.table, layout.table.entries.map(matcherFor));
    const byType = matchers.get(layout.table)!;
    for (let node = 0; node < layout.nodeCount; node++) {
      const row = byType[layout.typeIdOf(node)]?.(
        () => layout.wordOf(node),
        () => root.rowOf(node),
      );
      if (row) return row;
    }
    return undefined;
  };

  let found: TreeNode | undefined;
  let searched = 0;
  traverse(top, {
    onLayout(root) {
      found = rowIn(root);
      searched++;
    },
    goesOn: () => !found && searched < MOST_LAYOUTS,
  });
  return found;
}
