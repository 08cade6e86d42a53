import { closestName, didYouMean } from '@xdray/codec/text';
import type { ValueNode } from '@xdray/document';
import { COLUMNS, type Column } from '../list/columns.ts';
import type { Item, OpenItem } from '../list/item.ts';
import type { FieldCatalog } from './catalog.ts';
import { fieldFinder } from './occurrences.ts';
import { FilterError, type Token } from './tokens.ts';

/** A name in a filter or in `--fields`, resolved. It may be both a column and a field of the spec. */
export interface Selector {
  readonly name: string;
  readonly column: Column | undefined;
  /** The field's own name in lower case, if the spec has it. */
  readonly field: string | undefined;
  /** False if the item's type cannot hold the field. */
  mayBeIn(item: Item): boolean;
  /** The nodes that the name stands for in an item, or undefined where it stands for the column. */
  nodesIn(open: OpenItem): ValueNode[] | undefined;
}

export const FILTER_COLUMNS = [...COLUMNS.keys()].filter((name) => !name.startsWith('#'));

function checkPath(catalog: FieldCatalog, { text, start }: Token): void {
  const names = text.split('.');
  for (const [i, name] of names.entries()) {
    const from = start + names.slice(0, i).join('.').length + Math.sign(i);
    const place = { start: from, end: from + Math.max(name.length, 1) };
    const lower = name.toLowerCase();
    const isLast = i === names.length - 1;
    if (isLast ? !catalog.fields.has(lower) : catalog.typesOfParent(lower).length === 0) {
      const known = [...(names.length === 1 ? FILTER_COLUMNS : []), ...catalog.names];
      // Wireshark's names have a part that stands alone here: `nfs.status`, `frame.number`.
      const part = names.findLast((one) => one !== name && catalog.fields.has(one.toLowerCase()));
      const likely =
        names.findLast((one) => FILTER_COLUMNS.includes(one.toLowerCase())) ??
        (isLast ? undefined : part) ??
        known.find((other) => lower.length > 2 && other.toLowerCase().includes(lower));
      const hint =
        closestName(name, known) || !likely
          ? didYouMean(name, known)
          : `; did you mean "${likely}"?`;
      throw new FilterError(`no field is named "${likely === name ? text : name}"${hint}`, place);
    }
    const parent = names[i - 1];
    const isInParent =
      !parent ||
      !isLast ||
      catalog.typesOfParent(parent.toLowerCase()).some((type) => catalog.canHold(type, lower));
    if (!isInParent) throw new FilterError(`${parent} has no field "${name}"`, place);
  }
}

/** Throws a `FilterError` for a name that no item can have. */
export function resolveSelector(catalog: FieldCatalog, token: Token): Selector {
  const lower = token.text.toLowerCase();
  const column = COLUMNS.get(lower);
  if (!column) checkPath(catalog, token);
  const [name, ...parents] = lower.split('.').reverse() as [string, ...string[]];
  const field = catalog.fields.has(name) ? name : undefined;
  const find = fieldFinder({ name, parents });

  const mayHold = new Map<string, boolean>();
  const mayBeIn = ({ type }: Item): boolean => {
    if (type && !mayHold.has(type)) {
      const found = catalog.schemas.flatMap((schema) => schema.findType(type) ?? []);
      mayHold.set(type, found.length === 0 || found.some((one) => catalog.canHold(one, name)));
    }
    return !type || mayHold.get(type)!;
  };
  const findIn = (open: OpenItem): ValueNode[] => {
    const root = mayBeIn(open.item) ? open.tree() : undefined;
    return root ? find(root) : [];
  };

  const nodesIn = (open: OpenItem): ValueNode[] | undefined => {
    if (!column) return findIn(open);
    if (!field || open.item.kind !== 'message') return undefined;
    if (!column.yieldsToField && (column.value(open.item) ?? null) !== null) return undefined;
    const nodes = findIn(open);
    return nodes.length > 0 ? nodes : undefined;
  };
  return { name: token.text, column, field, mayBeIn, nodesIn };
}
