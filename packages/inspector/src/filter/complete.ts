import { COLUMNS } from '../list/columns.ts';
import type { Item } from '../list/item.ts';
import type { FieldCatalog } from './catalog.ts';
import { enumsOf } from './compile.ts';
import { withoutPrefix } from './literal.ts';
import { OPERATORS } from './parse.ts';
import { FILTER_COLUMNS } from './selector.ts';
import { quote, tokenize, type Token } from './tokens.ts';

export interface FilterCompletions {
  /** The part of the filter that a choice replaces. */
  readonly start: number;
  readonly end: number;
  readonly choices: readonly string[];
}

// As many as show without scrolling. Typing narrows them.
const MOST_CHOICES = 12;

const isOperator = ({ kind, text }: Token): boolean =>
  kind === 'symbol' && (OPERATORS as readonly string[]).includes(text);

/** The values that a column has in these items, as a filter would write them. */
export function columnValues(name: string, items: readonly Item[]): string[] {
  const column = COLUMNS.get(name);
  if (column?.kind === 'bool') return ['true', 'false'];
  const values = new Set<string>();
  for (const item of column ? items : []) {
    for (const value of column!.operands?.(item) ?? [column!.value(item)])
      if (typeof value === 'string' && value) values.add(value);
    if (values.size > 1000) break;
  }
  return Array.from(values, (value) => (/^[\w.:/-]+$/.test(value) ? value : quote(value)));
}

function valuesOf(catalog: FieldCatalog, items: readonly Item[], field: string): string[] {
  const seen = columnValues(field, items);
  const name = field.split('.').at(-1)!;
  const members = enumsOf(catalog, name).flatMap((type) => type.members.map((one) => one.name));
  const isBool = catalog.shapesOf(name).some(({ selector }) => selector.kind === 'bool');
  const isColumn = seen.length > 0 && items[0]?.kind !== 'message';
  return isColumn ? seen : [...members, ...(isBool ? ['true', 'false'] : []), ...seen];
}

function namesUnder(catalog: FieldCatalog, parent: string | undefined): string[] {
  if (parent === undefined) return [...FILTER_COLUMNS, ...catalog.names];
  const below = catalog.typesOfParent(parent).map((type) => catalog.namesBelow(type));
  return catalog.names.filter((name) => below.some((names) => names.has(name.toLowerCase())));
}

/** What could stand at the cursor: a field, or a value of the field before it. `items` is a sample. */
export function completeFilter(
  catalog: FieldCatalog,
  items: readonly Item[],
  filter: string,
  cursor: number,
): FilterCompletions {
  const tokens = tokenize(filter.slice(0, cursor));
  const word =
    tokens.at(-1)?.kind === 'word' && tokens.at(-1)!.end === cursor ? tokens.pop()! : undefined;
  const last = tokens.at(-1);
  const operator = tokens.findLastIndex(isOperator);
  const isInSet =
    tokens[operator + 1]?.text === '{' && !tokens.slice(operator).some(({ text }) => text === '}');
  const isValue =
    operator > 0 && (isInSet || (operator === tokens.length - 1 && last!.text !== 'in'));
  const isField = !last || (last.kind === 'symbol' && /^(and|or|not|\()$/.test(last.text));

  const parents = isValue ? [word?.text ?? ''] : (word?.text ?? '').split('.');
  const typed = parents.pop()!.toLowerCase();
  let all: string[] = [];
  if (isValue) all = valuesOf(catalog, items, tokens[operator - 1]!.text.toLowerCase());
  else if (isField && word) all = namesUnder(catalog, parents.at(-1)?.toLowerCase());

  const starts = (name: string): boolean =>
    [name, withoutPrefix(name)].some((one) => one.toLowerCase().startsWith(typed));
  const matching = [...new Set(all)].filter((name) => name.toLowerCase().includes(typed));
  const choices = [...matching.filter(starts), ...matching.filter((name) => !starts(name))];
  const isComplete = choices.some((name) => name.toLowerCase() === typed);
  return {
    start: cursor - typed.length,
    end: cursor,
    choices: isComplete ? [] : choices.slice(0, MOST_CHOICES),
  };
}
