import { badValue, XdrError, type ErrorSite } from '../error.ts';
import type { Entry } from '../layout/entry.ts';
import { Op } from '../layout/ops.ts';
import { LIMIT_TEXT, type LIMITS } from '../limits.ts';
import { typeLabel } from '../schema/labels.ts';
import type { Shape } from '../schema/types.ts';
import { escapeText } from '../text/escape.ts';
import { formatCount, plural, shorten } from '../text/wording.ts';
import { INTEGER_RANGES, type IntegerKind } from './numbers.ts';

function describe(value: unknown): string {
  if (typeof value === 'string') return `"${escapeText(shorten(value, 60))}"`;
  if (Array.isArray(value)) return 'an array';
  if (value instanceof Uint8Array) return plural(value.length, 'byte');
  if (typeof value === 'object' && value !== null) return 'an object';
  const isScalar =
    typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
  return isScalar || value === null ? String(value) : 'nothing';
}

export function mismatch(expected: string, value: unknown, hint = ''): XdrError {
  return badValue(`expected ${expected}, found ${describe(value)}${hint}`);
}

export function outOfRange(kind: IntegerKind, value: unknown): XdrError {
  const [least, most] = INTEGER_RANGES[kind];
  return mismatch(`an integer from ${least} to ${most}`, value);
}

/** Checks the length of a string, opaque or array against its type. */
export function checkLength(entry: Entry, length: number, unit: string, where = ''): void {
  const fixed = entry.op === Op.fixedOpaque || entry.op === Op.fixedArray;
  if (fixed ? length === entry.length : length <= entry.length) return;
  const reason = `expected ${fixed ? 'exactly' : 'at most'} ${plural(entry.length, unit)}${where}, found ${formatCount(length)}`;
  throw new XdrError(fixed ? 'bad-value' : 'over-bound', reason);
}

export function undefinedName(shape: Shape): XdrError {
  const { missing, hasError } =
    shape.kind === 'undefined' ? shape : { missing: typeLabel(shape), hasError: true };
  const reason = hasError
    ? `the definition of ${missing} has an error`
    : `the spec does not define ${missing}`;
  return new XdrError('undefined-name', reason);
}

export function pastLimit(limit: keyof typeof LIMITS, where?: ErrorSite): XdrError {
  return new XdrError('limit', `the value goes past ${LIMIT_TEXT[limit]}`, where);
}
