import type { FlatLayout, Table } from '@xdray/codec/layout';
import { namesOf, samePath, startsWithPath, typeName } from '@xdray/codec/schema';
import { ask, type Lens } from './lens.ts';
import type { Members, TreeNode } from './node.ts';
import { readParts, type PartsReader } from './parts.ts';
import type { ValueNode } from './value-node.ts';
import { addMessage } from './message.ts';

const opened = new WeakMap<FlatLayout, Map<number, Members>>();

function readerFor(node: ValueNode): PartsReader | undefined {
  const { decodeAs, lenses } = node.shared;
  const chosen = decodeAs.find(
    ({ path }) => path.length === node.depth && samePath(path, node.path),
  );
  if (chosen) return (parts) => addMessage(parts, typeName(chosen.type), chosen.type);
  if (!lenses.some((lens) => lens.contents)) return undefined;
  const fields = node.field ? node.owner!.typeNames.map((owner) => `${owner}.${node.label}`) : [];
  const keys = [...fields, ...node.typeNames];
  return ask(lenses, ({ contents = {} }) => {
    const key = keys.find((candidate) => Object.hasOwn(contents, candidate));
    return key === undefined ? undefined : contents[key]!(node);
  });
}

/** The parts inside an opaque or string, if a lens or the user says what it holds. */
export function contentsOf(node: ValueNode): Members | undefined {
  const known = opened.get(node.layout);
  if (known?.has(node.inner)) return known.get(node.inner);
  const reader = node.dataFrom <= node.to ? readerFor(node) : undefined;
  if (!reader) return undefined;
  const { dataFrom, data, source, missing } = node;
  const members = readParts(node, source, dataFrom, dataFrom + data!.length, reader, {
    cutShort: missing !== 0,
  });
  opened.set(node.layout, (known ?? new Map<number, Members>()).set(node.inner, members));
  return members;
}

const holderTypes = new WeakMap<Lens, WeakMap<Table, boolean[]>>();

/** For each type of the table, whether a rule of the lens names it or one of its fields. */
function typesWithRules(lens: Lens, table: Table): boolean[] {
  if (!holderTypes.has(lens)) holderTypes.set(lens, new WeakMap());
  const byTable = holderTypes.get(lens)!;
  if (!byTable.has(table)) {
    const names = new Set(
      Object.keys(lens.contents ?? {}).flatMap((key) => [key, key.replace(/\.[^.]*$/, '')]),
    );
    byTable.set(
      table,
      table.entries.map(({ type }) => namesOf(type).some((name) => names.has(name))),
    );
  }
  return byTable.get(table)!;
}

/** The opened opaques in a layout, found without making a row for each of its nodes. */
export function openedIn(root: ValueNode): ValueNode[] {
  const { layout, shared } = root;
  const found = new Map<number, ValueNode>();
  const consider = (node: TreeNode | undefined): void => {
    if (node?.kind === 'value' && node.layout === layout && node.members)
      found.set(node.inner, node);
  };
  for (const lens of shared.lenses.filter(({ contents }) => contents)) {
    for (const index of layout.nodesOfTypes(typesWithRules(lens, layout.table))) {
      const row = root.rowOf(index);
      consider(row);
      if (!row.data) for (const child of row.children()) consider(child);
    }
  }
  for (const { path } of shared.decodeAs) {
    const index = startsWithPath(path, root.path) ? layout.find(path.slice(root.depth)) : undefined;
    if (index !== undefined) consider(root.rowOf(index));
  }
  return [...found.values()];
}
