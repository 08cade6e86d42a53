import type { Entry } from '../layout/entry.ts';
import { readWord } from '../layout/nodes.ts';
import type { Op } from '../layout/ops.ts';
import type { Table } from '../layout/table.ts';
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

// Typed arrays up to this size live on the heap, where a loop fills them faster than a view does.
export const SMALL_BYTES = 64;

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

export function readOpaque(
  bytes: Uint8Array,
  start: number,
  length: number,
  json: boolean,
): unknown {
  return json ? bytesToHex(bytes, start, start + length) : copyBytes(bytes, start, length);
}

export function readString(
  bytes: Uint8Array,
  start: number,
  length: number,
  json: boolean,
): unknown {
  const text = decodeUtf8(bytes, start, start + length);
  if (text !== undefined) return text;
  const data = readOpaque(bytes, start, length, json);
  return json ? { hex: data } : data;
}

/** Reads a value that has no parts, or its JSON form. All its bytes must be there. */
export function readLeaf(
  table: Table,
  entry: Entry,
  bytes: Uint8Array,
  at: number,
  json: boolean,
): unknown {
  switch (entry.op) {
    case 0 satisfies Op['int']:
      return readWord(bytes, at);
    case 1 satisfies Op['uint']:
      return readWord(bytes, at) >>> 0;
    case 2 satisfies Op['float']:
      return json ? readFloatJson('float', bytes, at) : readFloat(bytes, at);
    case 3 satisfies Op['hyper']:
      return json ? String(readHyper(bytes, at)) : readHyper(bytes, at);
    case 4 satisfies Op['uhyper']:
      return json ? String(readUnsignedHyper(bytes, at)) : readUnsignedHyper(bytes, at);
    case 5 satisfies Op['double']:
      return json ? readFloatJson('double', bytes, at) : readDouble(bytes, at);
    case 6 satisfies Op['quadruple']:
      return readQuadruple(bytes, at);
    case 8 satisfies Op['fixedOpaque']:
      return readOpaque(bytes, at, entry.length, json);
    case 9 satisfies Op['opaque']:
      return readOpaque(bytes, at + 4, readWord(bytes, at), json);
    case 10 satisfies Op['string']:
      return readString(bytes, at + 4, readWord(bytes, at), json);
    case 11 satisfies Op['bool']: {
      const word = readWord(bytes, at);
      return word >>> 1 === 0 ? word === 1 : word >>> 0;
    }
    case 12 satisfies Op['enum']: {
      const word = readWord(bytes, at);
      const index = table.memberIndex(entry, word);
      return index < 0 ? word : entry.keys[index];
    }
    default:
      return null;
  }
}
