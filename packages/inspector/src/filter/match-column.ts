// Compares a column of a list with a value of a filter.
import type { Column, ColumnValue } from '../list/columns.ts';
import type { Item } from '../list/item.ts';
import { order, withoutPrefix, type Literal } from './literal.ts';
import { FilterError } from './tokens.ts';

// A larger number of seconds is a date (from 1973 on), not a time since the first frame.
const FIRST_DATE = 1e8;

/** Times are kept as doubles, so a difference below their precision is none. */
const orderOfTimes = (a: number, b: number): number => (Math.abs(a - b) < 5e-7 ? 0 : a - b);

function compareTime({ time, elapsed }: Item, { clock, seconds }: Literal): number {
  if (clock === undefined) return orderOfTimes(seconds! < FIRST_DATE ? elapsed! : time!, seconds!);
  const midnight = new Date(time! * 1000).setHours(0, 0, 0, 0) / 1000;
  const shift =
    new Date(midnight * 1000).getTimezoneOffset() - new Date(time! * 1000).getTimezoneOffset();
  return orderOfTimes(time! - midnight + 60 * shift, clock);
}

/** As in OP_OPEN and NFSPROC3_READ. Not just any first word: CB_GETATTR is not GETATTR. */
export const SPEC_PREFIX = /^(?:op|[a-z\d]*_?proc\d*)_/;

/** As `order` gives it. */
export function compareColumn(column: Column, item: Item, value: ColumnValue, literal: Literal) {
  if (column.kind === 'time') return compareTime(item, literal);
  if (column.kind === 'seconds') return orderOfTimes(value as number, literal.seconds!);
  if (typeof value === 'boolean') return value === /^(true|1)$/.test(literal.lower) ? 0 : NaN;
  if (typeof value === 'number') return order<bigint | number>(value, literal.number);
  if (column.kind === 'text') return order(value, literal.text);
  const lower = value.toLowerCase();
  if (lower === literal.lower) return 0;
  if (column.kind === 'member')
    return withoutPrefix(value).toLowerCase() === literal.lower ? 0 : NaN;
  return column.kind === 'label' && literal.lower.replace(SPEC_PREFIX, '') === lower ? 0 : NaN;
}

export function columnContains(column: Column, value: ColumnValue, { text, lower }: Literal) {
  return column.kind === 'text'
    ? String(value).includes(text)
    : String(value).toLowerCase().includes(lower);
}

const EXPECTED: Partial<Record<Column['kind'], [string, (literal: Literal) => boolean]>> = {
  number: ['a number', ({ number }) => number !== undefined],
  seconds: ['a duration, such as 5ms', ({ seconds }) => seconds !== undefined],
  time: [
    'seconds since the first frame, or a time of day such as 10:42:23',
    ({ seconds, clock }) => (seconds ?? clock) !== undefined,
  ],
  bool: ['true or false', ({ lower }) => /^(true|false|[01])$/.test(lower)],
};

/** Why the column can never be compared with the literal, if that is so. */
export function columnMistake(
  name: string,
  column: Column,
  literal: Literal,
): FilterError | undefined {
  const [expected, fits] = EXPECTED[column.kind] ?? [];
  if (!fits || fits(literal)) return undefined;
  const hint = column.kind === 'number' && literal.hex ? '; write 0x before hex' : '';
  return new FilterError(`${name} takes ${expected}, not "${literal.text}"${hint}`, literal.token);
}
