import { XdrError } from '../error.ts';
import type { Entry } from '../layout/entry.ts';
import { layOut, type FlatLayout, type InspectOptions } from '../layout/layout.ts';
import type * as store from '../layout/nodes.ts';
import { readWord } from '../layout/nodes.ts';
import type { Op } from '../layout/ops.ts';
import { compiled } from '../layout/table.ts';
import type { XdrType } from '../schema/types.ts';
import { bytesToHex } from '../text/hex.ts';
import { decodeUtf8 } from '../text/utf8.ts';
import {
  readDouble,
  readFloat,
  readFloatJson,
  readHyper,
  readQuadruple,
  readUnsignedHyper,
} from './numbers.ts';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export type DecodeOptions = Pick<InspectOptions, 'maxBytes'>;

// Typed arrays up to this size live on the heap, where a loop fills them faster than a view does.
const SMALL_BYTES = 64;

/** Always a copy and a plain Uint8Array, which `slice` on a Node Buffer is not. */
export function copyBytes(
  bytes: Uint8Array,
  start: number,
  length: number,
): Uint8Array<ArrayBuffer> {
  const copy = new Uint8Array(length);
  if (length > SMALL_BYTES) copy.set(bytes.subarray(start, start + length));
  else for (let i = 0; i < length; i++) copy[i] = bytes[start + i]!;
  return copy;
}

/**
 * What it makes cannot be told from `{}`. But the engine learns the shape of each maker's objects
 * by itself, so adding their fields is quicker and they take less room.
 */
function plainObjectMaker(): new () => Record<string, unknown> {
  const maker = function (): void {};
  maker.prototype = Object.prototype;
  return maker as unknown as new () => Record<string, unknown>;
}

function defineField(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

function convert(
  layout: FlatLayout,
  node: number,
  { conversions }: Entry,
  plain: unknown,
): unknown {
  try {
    return conversions!.reduceRight((value, conversion) => conversion.decode(value), plain);
  } catch (cause) {
    const reason =
      cause instanceof XdrError
        ? cause.reason
        : cause instanceof Error
          ? cause.message
          : String(cause);
    throw new XdrError('bad-value', reason, {
      offset: layout.startOf(node),
      segments: layout.pathOf(node),
      cause,
    });
  }
}

/**
 * The value of a whole node, or its JSON form. Nodes are taken last to first, so that each
 * container finds the values of its children waiting on a stack, the first on top.
 */
export function buildValue(layout: FlatLayout, root: number, json: boolean): unknown {
  // Spelled out for speed, as in the walker.
  const NODE: typeof store.NODE = 4;
  const TYPE: typeof store.TYPE = 0;
  const START: typeof store.START = 1;
  const NEXT: typeof store.NEXT = 3;
  const { table, bytes } = layout;
  const { entries } = table;
  const { nodes, base } = layout.walk;
  const stack: unknown[] = [undefined];
  let top = 0;

  for (let node = layout.nextOf(root) - 1; node >= root; node--) {
    const slot = base + node * NODE;
    const entry = entries[nodes[slot + TYPE]!]!;
    const at = nodes[slot + START]!;
    let value: unknown;
    switch (entry.op) {
      case 0 satisfies Op['int']:
        value = readWord(bytes, at);
        break;
      case 1 satisfies Op['uint']:
        value = readWord(bytes, at) >>> 0;
        break;
      case 2 satisfies Op['float']:
        value = json ? readFloatJson('float', bytes, at) : readFloat(bytes, at);
        break;
      case 3 satisfies Op['hyper']:
        value = json ? String(readHyper(bytes, at)) : readHyper(bytes, at);
        break;
      case 4 satisfies Op['uhyper']:
        value = json ? String(readUnsignedHyper(bytes, at)) : readUnsignedHyper(bytes, at);
        break;
      case 5 satisfies Op['double']:
        value = json ? readFloatJson('double', bytes, at) : readDouble(bytes, at);
        break;
      case 6 satisfies Op['quadruple']:
        value = readQuadruple(bytes, at);
        break;
      case 7 satisfies Op['void']:
        value = null;
        break;
      case 8 satisfies Op['fixedOpaque']:
        value = json
          ? bytesToHex(bytes, at, at + entry.length)
          : copyBytes(bytes, at, entry.length);
        break;
      case 9 satisfies Op['opaque']: {
        const length = readWord(bytes, at);
        value = json
          ? bytesToHex(bytes, at + 4, at + 4 + length)
          : copyBytes(bytes, at + 4, length);
        break;
      }
      case 10 satisfies Op['string']: {
        const length = readWord(bytes, at);
        value = decodeUtf8(bytes, at + 4, at + 4 + length);
        value ??= json
          ? { hex: bytesToHex(bytes, at + 4, at + 4 + length) }
          : copyBytes(bytes, at + 4, length);
        break;
      }
      case 11 satisfies Op['bool']: {
        const word = readWord(bytes, at);
        value = word >>> 1 === 0 ? word === 1 : word >>> 0;
        break;
      }
      case 12 satisfies Op['enum']: {
        const word = readWord(bytes, at);
        const index = table.memberIndex(entry, word);
        value = index < 0 ? word : entry.keys[index];
        break;
      }
      case 13 satisfies Op['struct']:
      case 14 satisfies Op['union']: {
        const { keys } = entry;
        const object = new (entry.PlainObject ??= plainObjectMaker())();
        const hasArm = entry.op === (14 satisfies Op['union']) && nodes[slot + NEXT]! > node + 2;
        const arm = hasArm ? table.arm(entry, readWord(bytes, at))!.key : undefined;
        if (entry.hasProtoKey) {
          for (const key of arm === undefined ? keys : [...keys, arm])
            defineField(object, key, stack[--top]);
        } else {
          for (let i = 0; i < keys.length; i++) object[keys[i]!] = stack[--top];
          if (arm !== undefined) object[arm] = stack[--top];
        }
        value = object;
        break;
      }
      case 15 satisfies Op['optional']:
        if (nodes[slot + NEXT] === node + 1) value = null;
        else value = entry.wraps ? [stack[--top]] : stack[--top];
        break;
      default: {
        let count = 0;
        for (
          let child = node + 1;
          child < nodes[slot + NEXT]!;
          child = nodes[base + child * NODE + NEXT]!
        )
          count++;
        const items = new Array<unknown>(count);
        for (let i = 0; i < count; i++) items[i] = stack[--top];
        value = items;
      }
    }
    stack[top++] =
      entry.conversions === undefined || json ? value : convert(layout, node, entry, value);
  }
  return stack[0];
}

function decodeAs(
  type: XdrType,
  bytes: Uint8Array,
  options: DecodeOptions | undefined,
  json: boolean,
): unknown {
  // A conversion may decode something itself, and then this layout must still stand.
  const keep = compiled(type).table.hasConversions;
  const layout = layOut(type, bytes, options && { maxBytes: options.maxBytes }, keep);
  layout.requireClean();
  return buildValue(layout, 0, json);
}

/** The value that all of `bytes` hold. Any problem, even a warning, throws an `XdrError`. */
export function decode<T>(type: XdrType<T>, bytes: Uint8Array, options?: DecodeOptions): T {
  return decodeAs(type, bytes, options, false) as T;
}

/** As `decode`, but gives the JSON form, from which `encodeJson` gives the very same bytes. */
export function decodeJson(type: XdrType, bytes: Uint8Array, options?: DecodeOptions): Json {
  return decodeAs(type, bytes, options, true) as Json;
}
