import { badValue } from '@xdray/codec/values';
import { DATE_RANGE, dateText, readDate } from '@xdray/document';
import { integerJson, integerOf, type FormRule } from './rules.ts';

const SECONDS = /^\d{1,20}$/;
const UNITS = new Map([
  ['d', 86_400n],
  ['h', 3600n],
  ['m', 60n],
  ['s', 1n],
]);

function parseDuration(text: string): bigint | undefined {
  if (SECONDS.test(text)) return BigInt(text);
  const parts = text
    .toLowerCase()
    .replaceAll(' ', '')
    .split(/(?<=[a-z])/);
  if (!parts.every((part) => /^\d{1,20}[dhms]$/.test(part))) return undefined;
  return parts.reduce(
    (sum, part) => sum + BigInt(part.slice(0, -1)) * UNITS.get(part.at(-1)!)!,
    0n,
  );
}

function parseDate(text: string): bigint | undefined {
  const date = readDate(text);
  return date && date.seconds >= 0 && !Number(date.decimals) ? BigInt(date.seconds) : undefined;
}

function parseTime(text: string): bigint | undefined {
  if (SECONDS.test(text)) return BigInt(text);
  const fromNow = /^now(?: ?\+(.+))?$/i.exec(text);
  if (!fromNow) return parseDate(text);
  const ahead = parseDuration(fromNow[1] ?? '0');
  return ahead === undefined ? undefined : BigInt(Math.floor(Date.now() / 1000)) + ahead;
}

const timeText = (seconds: bigint): string =>
  seconds <= DATE_RANGE.most ? dateText(Number(seconds)) : String(seconds);

function durationText(seconds: bigint): string {
  const parts: string[] = [];
  for (const [unit, size] of UNITS) {
    if (seconds >= size) parts.push(`${seconds / size}${unit}`);
    seconds %= size;
  }
  return parts.join(' ') || '0s';
}

function secondsRule(
  format: (seconds: bigint) => string,
  read: (text: string) => bigint | undefined,
  hint: string,
): FormRule {
  return (node) => {
    const seconds = integerOf(node);
    if (seconds === undefined || seconds < 0n) return undefined;
    const parse = (typed: string): unknown => {
      const value = read(typed.trim());
      if (value === undefined) throw badValue(`expected ${hint}`);
      return integerJson(node, value);
    };
    return { text: format(seconds), hint, parse };
  };
}

/** `zero` is what 0 means, where it is no date. */
const time = (zero?: string): FormRule =>
  secondsRule(
    (seconds) => (zero && !seconds ? zero : timeText(seconds)),
    (text) => (text.toLowerCase() === zero ? 0n : parseTime(text)),
    '2030-01-31 12:00 (UTC), now+5m or Unix seconds',
  );

export const TIME_RULES: [string, FormRule][] = [
  ['TimePoint ClaimPredicate.absBefore', time()],
  ['TimeBounds.minTime TimeBounds.maxTime', time('no limit')],
  [
    'Duration ClaimPredicate.relBefore',
    secondsRule(durationText, parseDuration, '1d 2h 30m or seconds'),
  ],
];
