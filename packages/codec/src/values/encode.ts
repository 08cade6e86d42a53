import { XdrError } from '../error.ts';
import { compiled } from '../layout/table.ts';
import type { XdrType } from '../schema/types.ts';
import { decode, decodeJson, type Json } from './decode.ts';
import { writeAnyValue } from './general-encode.ts';
import { QuickEncoder } from './quick-encode.ts';
import { collectBytes, type ByteWriter } from './writer.ts';

/** Writes a value or its JSON form. */
export function writeValue(writer: ByteWriter, type: XdrType, value: unknown, json: boolean): void {
  const root = compiled(type);
  const { table, entry } = root;
  const start = writer.length;
  try {
    if (!table.hasConversions && new QuickEncoder(writer, table, json).write(entry, value)) return;
  } catch (error) {
    // The general encoder meets the same fault, and knows its path.
    if (!(error instanceof XdrError)) throw error;
  }
  writer.length = start;
  writeAnyValue(writer, root, value, json);
}

/** The bytes of a value. One that does not fit its type throws an `XdrError` with its path. */
export function encode<T>(type: XdrType<T>, value: NoInfer<T>): Uint8Array<ArrayBuffer> {
  return collectBytes((writer) => writeValue(writer, type, value, false));
}

/** As `encode`, from the JSON form. */
export function encodeJson(type: XdrType, json: unknown): Uint8Array<ArrayBuffer> {
  return collectBytes((writer) => writeValue(writer, type, json, true));
}

/** The JSON form of a value. */
export function toJson<T>(type: XdrType<T>, value: NoInfer<T>): Json {
  return decodeJson(type, encode(type, value));
}

/** The value that a JSON form stands for. */
export function fromJson<T>(type: XdrType<T>, json: unknown): T {
  return decode(type, encodeJson(type, json));
}
