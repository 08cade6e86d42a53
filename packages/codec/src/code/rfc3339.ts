import { mismatch } from '../values/refusals.ts';

const DATE_TIME =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:\.(\d+))?(Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i;

/** Digits past the millisecond are dropped, and a leap second is refused: a Date holds neither. */
export function parseDate(text: string | Uint8Array): Date {
  const match = typeof text === 'string' ? DATE_TIME.exec(text) : null;
  if (match) {
    const [, day, time, fraction = '', zone = ''] = match;
    const local = `${day}T${time}.${fraction.slice(0, 3).padEnd(3, '0')}`;
    // Date would read 30 February as a day in March.
    const exists = new Date(`${local}Z`).toJSON() === `${local}Z`;
    if (exists) return new Date(local + zone.toUpperCase());
  }
  throw mismatch('an RFC 3339 date and time, as 2024-05-01T12:00:00Z', text);
}

/** In UTC, with no zeros at the end of the fraction. */
export function printDate(date: Date): string {
  const year = date instanceof Date ? date.getUTCFullYear() : NaN;
  if (year >= 0 && year <= 9999) return date.toISOString().replace(/\.?0{0,3}Z$/, 'Z');
  throw mismatch('a valid Date in the years 0 to 9999', date);
}
