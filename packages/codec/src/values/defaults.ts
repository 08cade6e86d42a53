import { badValue, XdrError } from '../error.ts';
import type { Entry } from '../layout/entry.ts';
import { Op } from '../layout/ops.ts';
import { compiled, type Table } from '../layout/table.ts';
import { LIMITS, LIMIT_TEXT } from '../limits.ts';
import { typeLabel } from '../schema/labels.ts';
import { shapeOf, trustedDefault } from '../schema/shape.ts';
import type { UnionType, XdrType } from '../schema/types.ts';
import { decode } from './decode.ts';
import { undefinedName } from './refusals.ts';
import { collectBytes, type ByteWriter } from './writer.ts';

const defaultPastLimit = (limit: keyof typeof LIMITS): XdrError =>
  new XdrError('limit', `a default value of this type goes past ${LIMIT_TEXT[limit]}`);

/** One discriminant for each arm, the default arm's last. */
export function armSelectors(union: UnionType): number[] {
  const values = union.arms.map((arm) => arm.cases[0]!.value);
  if (!trustedDefault(union)) return values;
  const taken = new Set(union.arms.flatMap((arm) => arm.cases.map(({ value }) => value)));
  const selector = shapeOf(union.discriminant.type);
  let candidates = Array.from({ length: taken.size + 1 }, (_, i) => i);
  if (selector.kind === 'enum') candidates = selector.members.map(({ value }) => value);
  else if (selector.kind === 'bool') candidates = [0, 1];
  const free = candidates.find((value) => !taken.has(value));
  return free === undefined ? values : [...values, free];
}

/** The first arm; but inside itself a union takes its smallest, which is sure to end. */
function defaultSelector(table: Table, entry: Entry, insideItself: boolean): number {
  const sizeOf = (value: number): number => {
    const arm = table.arm(entry, value | 0)?.entry;
    return arm?.op === Op.undefined ? Number.MAX_VALUE : (arm?.leastSize ?? 0);
  };
  const values = armSelectors(entry.shape as UnionType);
  if (values.length === 0) throw badValue(`${typeLabel(entry.type)} has no arm with a known case`);
  const first = insideItself
    ? undefined
    : values.find((value) => sizeOf(value) <= LIMITS.valueBytes);
  return first ?? values.reduce((best, value) => (sizeOf(value) < sizeOf(best) ? value : best));
}

function writeDefault(writer: ByteWriter, type: XdrType): void {
  const { table, entry: root } = compiled(type);
  const frames = [
    { parts: [root] as readonly Entry[], next: 0, count: 1, union: undefined as Entry | undefined },
  ];
  const openUnions = new Set<Entry>();
  // Choosing reads every arm, and an array may ask a million times.
  const firstChoices = new Map<Entry, number>();
  const innerChoices = new Map<Entry, number>();
  let nodes = 0;
  let emptyElements = 0;

  for (let frame = frames[0]; frame; frame = frames.at(-1)) {
    if (frame.next === frame.count) {
      if (frame.union) openUnions.delete(frame.union);
      frames.pop();
      continue;
    }
    const entry = frame.parts[frame.next++ % frame.parts.length]!;
    const { shape, parts } = entry;
    if (writer.length + entry.leastSize > LIMITS.valueBytes) throw defaultPastLimit('valueBytes');
    if (entry.op >= Op.struct && frames.length > LIMITS.depth) throw defaultPastLimit('depth');
    if (++nodes > LIMITS.nodes) throw defaultPastLimit('nodes');

    if (shape.kind === 'undefined') throw undefinedName(shape);
    if (shape.kind === 'enum') {
      if (!shape.members[0])
        throw badValue(`${typeLabel(entry.type)} has no member with a known value`);
      writer.word(shape.members[0].value);
    } else if (shape.kind === 'struct') {
      frames.push({ parts, next: 0, count: parts.length, union: undefined });
    } else if (entry.op === Op.fixedArray) {
      if (entry.leastSize === 0 && (emptyElements += entry.length) > LIMITS.emptyElements)
        throw defaultPastLimit('emptyElements');
      if (nodes + entry.length > LIMITS.nodes) throw defaultPastLimit('nodes');
      if (parts[0]!.op < Op.enum) {
        // Numbers, bytes and bools are all zeros, so they need not be visited one by one.
        writer.zeros(entry.leastSize);
        nodes += entry.length;
      } else {
        frames.push({ parts, next: 0, count: entry.length, union: undefined });
      }
    } else if (shape.kind === 'union') {
      const insideItself = openUnions.has(entry);
      const choices = insideItself ? innerChoices : firstChoices;
      const selector = choices.get(entry) ?? defaultSelector(table, entry, insideItself);
      choices.set(entry, selector);
      const arm = table.arm(entry, selector | 0);
      writer.word(selector);
      if (!arm) continue;
      openUnions.add(entry);
      frames.push({
        parts: [arm.entry],
        next: 0,
        count: 1,
        union: insideItself ? undefined : entry,
      });
    } else {
      writer.zeros(entry.leastSize);
    }
  }
}

export function defaultBytes(type: XdrType): Uint8Array<ArrayBuffer> {
  return collectBytes((writer) => writeDefault(writer, type));
}

/** Zeros, empty strings and arrays, absent optionals, and the first member or arm. */
export function defaultValue<T>(type: XdrType<T>): T {
  return decode(type, defaultBytes(type));
}
