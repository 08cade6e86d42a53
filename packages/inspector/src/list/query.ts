import type { Json } from '@xdray/codec';
import { rowText } from '@xdray/document';
import type { FieldCatalog } from '../filter/catalog.ts';
import { compileFilter, type Filter } from '../filter/compile.ts';
import { order } from '../filter/literal.ts';
import { numberIn } from '../filter/match-node.ts';
import { resolveSelector, type Selector } from '../filter/selector.ts';
import { cellText } from './columns.ts';
import type { OpenItem } from './item.ts';
import { catalogOf } from './catalog-of.ts';
import { scanFields, scanItems } from './scan-items.ts';
import type { ItemSource, ScanOptions } from './source.ts';

/** What to show of a list. It is plain data, so that a worker can answer it. */
export interface Query {
  readonly filter: string;
  /** Further columns, by their names in the filter language. */
  readonly fields: readonly string[];
  readonly errorsOnly?: boolean;
  readonly sort?: { readonly by: string; readonly descending: boolean };
}

export interface CompiledQuery {
  readonly filter: Filter;
  readonly fields: readonly Selector[];
  readonly sort: { readonly selector: Selector; readonly descending: boolean } | undefined;
  /** Whether it names a field that only an item's tree has. */
  readonly needsFields: boolean;
  /** Whether it reads an item's row, beyond its index. */
  readonly needsRow: boolean;
}

export interface QueryResult {
  /** The items that match, in the order asked for. */
  readonly indexes: Int32Array;
  /** For each of the query's fields, its text in each of those items. */
  readonly cells: readonly (readonly string[])[];
}

const MOST_IN_A_CELL = 20;

export const selectorFor = (catalog: FieldCatalog, name: string): Selector =>
  resolveSelector(catalog, { kind: 'word', text: name, start: 0, end: name.length });

/** Throws a `FilterError`. */
export function compileQuery(catalog: FieldCatalog, query: Query): CompiledQuery {
  const { matches, needsFields, needsRow } = compileFilter(catalog, query.filter);
  const filter = {
    needsFields,
    needsRow: needsRow || !!query.errorsOnly,
    matches: (open: OpenItem) =>
      (!query.errorsOnly || !!open.item.status?.isError) && matches(open),
  };
  const fields = query.fields.map((name) => selectorFor(catalog, name));
  const sort = query.sort && { ...query.sort, selector: selectorFor(catalog, query.sort.by) };
  const selectors = sort ? [...fields, sort.selector] : fields;
  return {
    filter,
    fields,
    sort,
    needsFields: filter.needsFields || selectors.some(({ column }) => !column),
    needsRow: filter.needsRow || selectors.some(({ column }) => column),
  };
}

/** Each occurrence in its JSON form. */
export function fieldValues(selector: Selector, open: OpenItem): Json[] {
  const nodes = selector.nodesIn(open);
  if (nodes) return nodes.map((node) => node.json()!);
  const value = selector.column!.value(open.item) ?? null;
  return value === null ? [] : [value];
}

/** The occurrences as the tree shows them. Safe to print. */
export function fieldText(selector: Selector, open: OpenItem): string {
  const nodes = selector.nodesIn(open);
  if (!nodes) return cellText(selector.column!, open.item);
  const texts = nodes.slice(0, MOST_IN_A_CELL).map((node) => rowText(node, false).text);
  return texts.join(', ') + (nodes.length > MOST_IN_A_CELL ? ', …' : '');
}

type SortKey = bigint | number | string | undefined;

function sortKey(selector: Selector, open: OpenItem): SortKey {
  const nodes = selector.nodesIn(open);
  if (!nodes) {
    const value = selector.column!.value(open.item) ?? undefined;
    return typeof value === 'boolean' ? Number(value) : value === '' ? undefined : value;
  }
  const [first] = nodes;
  const isNamed = first?.shape.kind === 'enum' || first?.shape.kind === 'union';
  return first && ((isNamed ? undefined : numberIn(first)) ?? rowText(first, false).text);
}

/** Items without a value come last, whichever way the rest goes. Numbers come before text. */
function compareKeys(a: SortKey, b: SortKey, sign: number): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  return sign * (Number(typeof a === 'string') - Number(typeof b === 'string') || order(a, b) || 0);
}

/** Gathers the answer to a query from the items that are added. */
export function collector({ filter, fields, sort }: CompiledQuery) {
  const indexes: number[] = [];
  const keys: SortKey[] = [];
  const cells = fields.map((): string[] => []);
  return {
    add(open: OpenItem): void {
      if (!filter.matches(open)) return;
      indexes.push(open.item.index);
      fields.forEach((field, i) => cells[i]!.push(fieldText(field, open)));
      if (sort) keys.push(sortKey(sort.selector, open));
    },
    finish(): QueryResult {
      if (!sort) return { indexes: Int32Array.from(indexes), cells };
      const sign = sort.descending ? -1 : 1;
      const places = Array.from(indexes.keys()).sort((a, b) => compareKeys(keys[a], keys[b], sign));
      return {
        indexes: Int32Array.from(places, (place) => indexes[place]!),
        cells: cells.map((column) => places.map((place) => column[place]!)),
      };
    },
  };
}

export async function runQuery(
  source: ItemSource,
  query: Query,
  options: ScanOptions,
): Promise<QueryResult> {
  const compiled = compileQuery(await catalogOf(source), query);
  const results = collector(compiled);
  await (compiled.needsRow ? scanItems : scanFields)(source, (open) => results.add(open), options);
  return results.finish();
}
