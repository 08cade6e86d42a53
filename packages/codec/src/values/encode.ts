import { noteGeneralUse, shortcuts } from '../emit/registry.ts';
import { compiled } from '../layout/table.ts';
import type { XdrType } from '../schema/types.ts';
import { decode, decodeJson, type Json } from './decode.ts';
import { writeAnyValue } from './general-encode.ts';
import { collectBytes, type ByteWriter } from './writer.ts';

/** Writes a value or its JSON form. */
export function writeValue(writer: ByteWriter, type: XdrType, value: unknown, json: boolean): void {
  if (shortcuts.get(type)?.encode(writer, value, json)) return;
  const start = writer.length;
  writeAnyValue(writer, compiled(type), value, json);
  noteGeneralUse(type, writer.length - start);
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
