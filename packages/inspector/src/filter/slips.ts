// Values that could be compared, but that are far more likely a slip than a question.
import { didYouMean } from '@xdray/codec/text';
import type { FieldCatalog } from './catalog.ts';
import { withoutPrefix, type Literal } from './literal.ts';
import { SPEC_PREFIX } from './match-column.ts';
import type { Selector } from './selector.ts';

const SIZE_WITH_UNIT = /^[\d.]+[kmgt]i?b?$/;
const NETWORK = /^[\da-f.:]+\/\d+$|^[\d.]+\*$/;

/** A status or an operation may come from outside the specs, so only a near miss is refused. */
function nearestName(catalog: FieldCatalog, { text, lower }: Literal): string {
  const names = catalog.valueNames;
  const gist = lower.replace(SPEC_PREFIX, '');
  if (names.some((name) => name.toLowerCase().includes(gist))) return '';
  return didYouMean(text, [...names.map(withoutPrefix), ...names]);
}

/** What is wrong with comparing the name with this value, if anything. */
export function slipIn(
  catalog: FieldCatalog,
  { name, column, field = '' }: Selector,
  literal: Literal,
): string | undefined {
  const { text, lower, number, token } = literal;
  const kinds = catalog.shapesOf(field).map(({ shape }) => shape.kind);
  if (number !== undefined || token.kind === 'quoted' || kinds.includes('string')) return undefined;
  if (SIZE_WITH_UNIT.test(lower) && kinds.some((kind) => /int|hyper/.test(kind)))
    return `${name} takes a number with no unit, not "${text}"`;
  if (column?.kind === 'name' && NETWORK.test(lower))
    return `${name} takes one address; use "contains" for a part of one`;
  const isNamed = column?.kind === 'member' || column?.kind === 'label';
  const hint = isNamed && !kinds.includes('opaque') && nearestName(catalog, literal);
  return hint ? `no ${name} is named "${text}"${hint}` : undefined;
}
