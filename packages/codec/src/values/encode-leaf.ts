import { badValue } from '../error.ts';
import type { Entry } from '../layout/entry.ts';
import { Op } from '../layout/ops.ts';
import type { Table } from '../layout/table.ts';
import { typeLabel } from '../schema/labels.ts';
import { hexToBytes } from '../text/hex.ts';
import { didYouMean } from '../text/suggest.ts';
import { encodeUtf8 } from '../text/utf8.ts';
import { listChoices, plural } from '../text/wording.ts';
import { USUAL_NAN } from './numbers.ts';
import { parseQuadruple } from './quadruple.ts';
import { checkLength, mismatch, outOfRange } from './refusals.ts';
import type { ByteWriter } from './writer.ts';

const FLOAT_NAMES = ['-0', 'Infinity', '-Infinity', 'NaN'];

function enumWord(table: Table, entry: Entry, value: unknown, json: boolean): number {
  const named = typeof value === 'string' ? entry.values!.get(value) : undefined;
  if (named !== undefined) return named;
  const isWord = typeof value === 'number' && (value | 0) === value;
  if (isWord && (json || table.memberIndex(entry, value) >= 0)) return value;
  const hint = typeof value === 'string' ? didYouMean(value, entry.keys) : '';
  throw mismatch(
    `a member of ${typeLabel(entry.type)} (${listChoices(entry.keys, 4)})`,
    value,
    hint,
  );
}

/** The word of an int, unsigned int, bool or enum. */
export function wordOf(table: Table, entry: Entry, value: unknown, json: boolean): number {
  switch (entry.op) {
    case 0 satisfies Op['int']:
      if (typeof value === 'number' && (value | 0) === value) return value;
      throw outOfRange('int', value);
    case 1 satisfies Op['uint']:
      if (typeof value === 'number' && value >>> 0 === value) return value | 0;
      throw outOfRange('uint', value);
    case 11 satisfies Op['bool']:
      if (typeof value === 'boolean') return value ? 1 : 0;
      throw mismatch('true or false', value);
    default:
      return enumWord(table, entry, value, json);
  }
}

export function hyperOf(kind: 'hyper' | 'uhyper', value: unknown, json: boolean): bigint {
  let integer = value;
  if (typeof value === 'number' && Number.isInteger(value)) {
    const remedy = json ? 'write it as a string' : 'use a bigint';
    if (!Number.isSafeInteger(value))
      throw badValue(`a number beyond 2^53 may have lost digits; ${remedy}`);
    integer = BigInt(value);
  } else if (json && typeof value === 'string' && /^-?\d{1,40}$/.test(value)) {
    integer = BigInt(value);
  }
  if (typeof integer !== 'bigint') throw outOfRange(kind, value);
  const wrapped = kind === 'hyper' ? BigInt.asIntN(64, integer) : BigInt.asUintN(64, integer);
  if (wrapped === integer) return integer;
  throw outOfRange(kind, integer);
}

function hexOf(text: unknown): Uint8Array {
  const bytes = typeof text === 'string' ? hexToBytes(text) : undefined;
  if (!bytes) throw mismatch('pairs of hex digits', text);
  return bytes;
}

/** The bytes of `{ "hex": "..." }`, or undefined for anything of another shape. */
function hexFormOf(value: unknown, size?: number): Uint8Array | undefined {
  if (
    typeof value !== 'object' ||
    value === null ||
    !('hex' in value) ||
    Object.keys(value).length !== 1
  ) {
    return undefined;
  }
  const bytes = hexOf(value.hex);
  if (size !== undefined && bytes.length !== size) throw mismatch(plural(size, 'byte'), bytes);
  return bytes;
}

export function writeFloat(
  writer: ByteWriter,
  kind: 'float' | 'double',
  value: unknown,
  json: boolean,
): void {
  const size = kind === 'float' ? 4 : 8;
  const bits = json ? hexFormOf(value, size) : undefined;
  if (bits) return writer.padded(bits);
  const isNamed = json && typeof value === 'string' && FLOAT_NAMES.includes(value);
  const number = isNamed ? Number(value) : value;
  if (typeof number !== 'number') throw mismatch('a number', value);
  if (Number.isNaN(number)) return writer.padded(hexOf(USUAL_NAN[kind]));
  // JSON has no infinity of its own, so one that came as a number was an overflow.
  const meantInfinite = json ? isNamed : !Number.isFinite(number);
  if (!meantInfinite && !Number.isFinite(kind === 'float' ? Math.fround(number) : number)) {
    const most = kind === 'float' ? '3.4028235e38' : '1.7976931348623157e308';
    throw mismatch(`a ${kind} from -${most} to ${most}`, value);
  }
  const at = writer.claim(size);
  if (kind === 'float') writer.view.setFloat32(at, number);
  else writer.view.setFloat64(at, number);
}

const numberText = (value: number): string => (Object.is(value, -0) ? '-0' : String(value));

export function writeQuadruple(writer: ByteWriter, value: unknown): void {
  const given = hexFormOf(value, 16);
  if (given) return writer.padded(given);
  const text = typeof value === 'number' ? numberText(value) : value;
  const bits = typeof text === 'string' ? parseQuadruple(text) : undefined;
  if (bits === undefined) throw mismatch('a decimal number from -1.18e4932 to 1.18e4932', value);
  writer.hyper(bits >> 64n);
  writer.hyper(bits);
}

export function stringBytes(value: unknown, json: boolean): Uint8Array {
  if (typeof value === 'string') {
    const bytes = encodeUtf8(value);
    if (!bytes) throw badValue('the text holds half a surrogate pair, which UTF-8 cannot express');
    return bytes;
  }
  const bytes = json ? hexFormOf(value) : value;
  if (bytes instanceof Uint8Array) return bytes;
  throw mismatch('a string', value);
}

export function opaqueBytes(value: unknown, json: boolean): Uint8Array {
  if (json) return hexOf(value);
  if (value instanceof Uint8Array) return value;
  throw mismatch('a Uint8Array', value);
}

/** Most strings are short ASCII, for which a loop beats the platform's encoder. False for others. */
export function writeShortAscii(writer: ByteWriter, text: string): boolean {
  const { length } = text;
  if (length > 64) return false;
  const size = 4 + ((length + 3) & ~3);
  const at = writer.claim(size);
  const { bytes, view } = writer;
  view.setInt32(at + size - 4, 0);
  view.setInt32(at, length);
  let seen = 0;
  for (let i = 0; i < length; i++) seen |= bytes[at + 4 + i] = text.charCodeAt(i);
  if (seen >= 0x80) writer.length -= size;
  return seen < 0x80;
}

/** Writes a value that has no parts. */
export function writeLeaf(
  writer: ByteWriter,
  table: Table,
  entry: Entry,
  value: unknown,
  json: boolean,
): void {
  switch (entry.op) {
    case 2 satisfies Op['float']:
      return writeFloat(writer, 'float', value, json);
    case 3 satisfies Op['hyper']:
      return writer.hyper(hyperOf('hyper', value, json));
    case 4 satisfies Op['uhyper']:
      return writer.hyper(hyperOf('uhyper', value, json));
    case 5 satisfies Op['double']:
      return writeFloat(writer, 'double', value, json);
    case 6 satisfies Op['quadruple']:
      return writeQuadruple(writer, value);
    case 7 satisfies Op['void']:
      if (value !== null && value !== undefined) throw mismatch('null', value);
      return;
    case 8 satisfies Op['fixedOpaque']:
    case 9 satisfies Op['opaque']:
    case 10 satisfies Op['string']: {
      const isString = entry.op === (10 satisfies Op['string']);
      if (
        isString &&
        typeof value === 'string' &&
        value.length <= entry.length &&
        writeShortAscii(writer, value)
      )
        return;
      const bytes = isString ? stringBytes(value, json) : opaqueBytes(value, json);
      checkLength(entry, bytes.length, 'byte');
      if (entry.op !== (8 satisfies Op['fixedOpaque'])) writer.word(bytes.length);
      return writer.padded(bytes);
    }
    default:
      return writer.word(wordOf(table, entry, value, json));
  }
}
