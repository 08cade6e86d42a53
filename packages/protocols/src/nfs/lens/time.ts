import { badValue } from '@xdray/codec/values';
import type { FriendlyForm, ValueNode } from '@xdray/document';
import { DATE_RANGE, dateText, readDate } from '@xdray/document';

const HINT = 'as 2024-05-31 12:00:00.5 UTC';

interface Time {
  readonly fields: readonly [ValueNode, ValueNode];
  readonly seconds: number;
  readonly fraction: number;
  /** Of the fraction: 9 for nanoseconds. */
  readonly digits: number;
}

function timeOf(node: ValueNode, digits: number): Time | undefined {
  if (node.shape.kind !== 'struct' || node.childCount !== 2) return undefined;
  const fields = [node.childAt(0), node.childAt(1)] as [ValueNode, ValueNode];
  if (!fields.every(({ shape }) => /^u?(int|hyper)$/.test(shape.kind))) return undefined;
  const [seconds, fraction] = fields.map((field) => Number(field.value())) as [number, number];
  const isValid = seconds >= DATE_RANGE.least && seconds <= DATE_RANGE.most && fraction >= 0;
  return isValid && fraction < 10 ** digits ? { fields, seconds, fraction, digits } : undefined;
}

const decimals = (fraction: number, digits: number): string =>
  fraction ? `.${String(fraction).padStart(digits, '0')}` : '';

function parseDate(text: string, digits: number): [seconds: number, fraction: number] {
  const date = readDate(text);
  if (!date) throw badValue(`expected a date and time, ${HINT}`);
  if (date.decimals.length > digits)
    throw badValue(`expected at most ${digits} decimals of a second`);
  return [date.seconds, Number(date.decimals.padEnd(digits, '0'))];
}

export function dateForm(node: ValueNode, digits: number): FriendlyForm | undefined {
  const time = timeOf(node, digits);
  if (!time) return undefined;
  const after = decimals(time.fraction, digits);
  const draft = dateText(time.seconds, after);
  return {
    text: `${draft} (${time.seconds} s, ${time.fraction} ${digits === 9 ? 'ns' : 'µs'})`,
    draft,
    hint: HINT,
    parse(text) {
      const numbers = parseDate(text, digits);
      return Object.fromEntries(time.fields.map(({ label }, i) => [label, numbers[i]]));
    },
  };
}

export function durationForm(node: ValueNode): FriendlyForm | undefined {
  const time = timeOf(node, 9);
  return time && time.seconds >= 0
    ? { text: `${time.seconds}${decimals(time.fraction, time.digits)} s` }
    : undefined;
}

/** Seconds since 1970 in one word. */
export function secondsForm(node: ValueNode): FriendlyForm | undefined {
  if (node.shape.kind !== 'uint') return undefined;
  return { text: dateText(node.word!), hint: HINT, parse: (text) => parseDate(text, 0)[0] };
}
