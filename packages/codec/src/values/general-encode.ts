import { badValue, messageOf, XdrError } from '../error.ts';
import type { Entry } from '../layout/entry.ts';
import { Op } from '../layout/ops.ts';
import type { Compiled } from '../layout/table.ts';
import { LIMITS } from '../limits.ts';
import type { PathSegment } from '../path.ts';
import { selectorLabel, typeLabel } from '../schema/labels.ts';
import { didYouMean } from '../text/suggest.ts';
import { listChoices } from '../text/wording.ts';
import { wordOf, writeLeaf } from './encode-leaf.ts';
import { checkLength, mismatch, pastLimit, undefinedName } from './refusals.ts';
import type { ByteWriter } from './writer.ts';

type Fields = Record<string, unknown>;

/** A container being written. */
class Frame {
  entry!: Entry;
  value: unknown = undefined;
  /** How many of its parts have been begun. */
  position = 0;
  /** For a union, the key of the part being written. */
  key = '';
}

function requireObject(entry: Entry, value: unknown): Fields {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Fields;
  throw mismatch(`an object for ${typeLabel(entry.type)}`, value);
}

/**
 * Whether the object has these keys, then `last`, in this order, as one from `decode` does.
 * This saves most of the encoder's time.
 */
function hasKeysInOrder(
  object: Fields,
  keys: readonly string[],
  last: string | undefined,
): boolean {
  let count = 0;
  for (const key in object) {
    if (key !== (count < keys.length ? keys[count] : last)) return false;
    count++;
  }
  return count === keys.length + (last === undefined ? 0 : 1);
}

function checkKeys(object: Fields, entry: Entry, arm?: string): void {
  if (hasKeysInOrder(object, entry.keys, arm)) return;
  const keys = new Set(arm === undefined ? entry.keys : [...entry.keys, arm]);
  const unknown = Object.keys(object).find((key) => !keys.has(key));
  if (unknown !== undefined) {
    const hint =
      didYouMean(unknown, keys) || (keys.size ? `; expected ${listChoices([...keys])}` : '');
    throw new XdrError('bad-value', `${typeLabel(entry.type)} has no such field here${hint}`, {
      segments: [unknown],
    });
  }
  const isMissing = (key: string): boolean =>
    key in Object.prototype ? !Object.hasOwn(object, key) : !(key in object);
  const missing = [...keys].find(isMissing);
  if (missing !== undefined)
    throw new XdrError('bad-value', 'this field is missing', { segments: [missing] });
}

function toPlain({ conversions }: Entry, value: unknown): unknown {
  try {
    return conversions!.reduce((current, conversion) => conversion.encode(current), value);
  } catch (cause) {
    if (cause instanceof XdrError) throw cause;
    throw new XdrError('bad-value', messageOf(cause), { cause });
  }
}

function segmentOf({ entry, position, key }: Frame): PathSegment[] {
  if (entry.op === Op.struct) return [entry.keys[position - 1]!];
  if (entry.op === Op.union) return key ? [key] : [];
  return entry.op === Op.optional && !entry.wraps ? [] : [position - 1];
}

/** Writes any value, or says why not. Depth costs it no call stack. */
export function writeAnyValue(
  writer: ByteWriter,
  type: Compiled,
  root: unknown,
  json: boolean,
): void {
  const { table, entry: rootEntry } = type;
  const frames: Frame[] = [];
  let depth = 0;
  let entry = rootEntry;
  let value = root;
  let emptyElements = 0;
  let nodes = 0;
  let start = writer.length;

  try {
    writing: for (;;) {
      start = writer.length;
      if (entry.conversions !== undefined && !json) value = toPlain(entry, value);
      if (++nodes > LIMITS.nodes) throw pastLimit('nodes');
      const { op } = entry;

      if (op < (13 satisfies Op['struct'])) {
        writeLeaf(writer, table, entry, value, json);
      } else {
        if (op === (13 satisfies Op['struct'])) checkKeys(requireObject(entry, value), entry);
        else if (op === (14 satisfies Op['union'])) requireObject(entry, value);
        else if (op === (19 satisfies Op['undefined'])) throw undefinedName(entry.shape);
        else if (op !== (15 satisfies Op['optional'])) {
          if (!Array.isArray(value)) throw mismatch('an array', value);
          if (op !== (18 satisfies Op['list'])) checkLength(entry, value.length, 'item');
          if (op === (17 satisfies Op['array'])) writer.word(value.length);
          const isEmpty = op !== (18 satisfies Op['list']) && entry.parts[0]!.leastSize === 0;
          if (isEmpty && (emptyElements += value.length) > LIMITS.emptyElements) {
            throw pastLimit('emptyElements');
          }
        } else if (entry.wraps && value !== null && !(Array.isArray(value) && value.length === 1)) {
          throw mismatch('null, or the inner optional in an array of one', value);
        }
        if (depth === LIMITS.depth) throw pastLimit('depth');
        const frame = (frames[depth++] ??= new Frame());
        frame.entry = entry;
        frame.value = value;
        frame.position = 0;
      }

      // Finds the next part to write, leaving each container that has none.
      for (; depth > 0; depth--) {
        const frame = frames[depth - 1]!;
        const parent = frame.entry;
        const position = frame.position++;
        if (parent.op === (13 satisfies Op['struct'])) {
          if (position === parent.keys.length) continue;
          entry = parent.parts[position]!;
          value = (frame.value as Fields)[parent.keys[position]!];
        } else if (parent.op === (14 satisfies Op['union'])) {
          if (position > 0) continue;
          const object = frame.value as Fields;
          const selector = parent.parts[0]!;
          let chosen = object[(frame.key = parent.keys[0]!)];
          if (selector.conversions !== undefined && !json) chosen = toPlain(selector, chosen);
          // A case may have a number that the enum lacks; `decode` then gives that number.
          const word = wordOf(
            table,
            selector,
            chosen,
            json || (typeof chosen === 'number' && table.hasCase(parent, chosen)),
          );
          const arm = table.arm(parent, word);
          if (arm === undefined) {
            throw badValue(
              `${typeLabel(parent.type)} has no arm for ${selectorLabel(selector.type, word)}`,
            );
          }
          frame.key = '';
          checkKeys(object, parent, arm?.key);
          writer.word(word);
          if (arm === null) continue;
          entry = arm.entry;
          value = object[(frame.key = arm.key)];
        } else if (parent.op === (15 satisfies Op['optional'])) {
          if (position > 0) continue;
          writer.word(frame.value === null ? 0 : 1);
          if (frame.value === null) continue;
          entry = parent.parts[0]!;
          value = parent.wraps ? (frame.value as unknown[])[0] : frame.value;
        } else {
          const items = frame.value as unknown[];
          if (parent.op === (18 satisfies Op['list'])) writer.word(position < items.length ? 1 : 0);
          if (position >= items.length) continue;
          entry = parent.parts[0]!;
          value = items[position];
        }
        continue writing;
      }
      return;
    }
  } catch (error) {
    if (!(error instanceof XdrError)) throw error;
    const segments = [...frames.slice(0, depth).flatMap(segmentOf), ...error.segments];
    throw new XdrError(error.code, error.reason, { offset: start, segments, cause: error.cause });
  }
}
