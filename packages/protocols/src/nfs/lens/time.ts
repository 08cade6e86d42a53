import { badValue, type FriendlyForm, type ValueNode } from '@xdray/codec/workbench';

const DATE_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(?:\.(\d+))?)? ?(?:Z|UTC|([+-]\d\d):?(\d\d))?$/i;
const HINT = 'as 2024-05-31 12:00:00.5 UTC';
// The years 0001 to 9999.
const EARLIEST = -62_135_596_800;
const LATEST = 253_402_300_799;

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
  const isValid = seconds >= EARLIEST && seconds <= LATEST && fraction >= 0;
  return isValid && fraction < 10 ** digits ? { fields, seconds, fraction, digits } : undefined;
}

const decimals = (fraction: number, digits: number): string =>
  fraction ? `.${String(fraction).padStart(digits, '0')}` : '';

function dateText(seconds: number, after = ''): string {
  return `${new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' ')}${after} UTC`;
}

function parseDate(text: string, digits: number): [seconds: number, fraction: number] {
  const [, day, minute = '00:00', second = ':00', fraction = '', hours, minutes] =
    DATE_TIME.exec(text.trim()) ?? [];
  const local = `${day}T${minute}${second}`;
  const milliseconds = Date.parse(local + (hours ? `${hours}:${minutes}` : 'Z'));
  // Date takes 30 February for a day in March.
  if (Number.isNaN(milliseconds) || !new Date(`${local}Z`).toISOString().startsWith(local))
    throw badValue(`expected a date and time, ${HINT}`);
  if (fraction.length > digits) throw badValue(`expected at most ${digits} decimals of a second`);
  return [milliseconds / 1000, Number(fraction.padEnd(digits, '0'))];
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
