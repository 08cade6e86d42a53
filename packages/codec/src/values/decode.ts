import { noteGeneralUse, shortcuts } from '../emit/registry.ts';
import { layOut, refuseNonBytes, type InspectOptions } from '../layout/layout.ts';
import { compiled } from '../layout/table.ts';
import type { XdrType } from '../schema/types.ts';
import { buildValue } from './build-value.ts';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export type DecodeOptions = Pick<InspectOptions, 'maxBytes'>;

interface WholeOptions extends DecodeOptions {
  /**
   * Lets the opaques of the value be views of one copy of the input, where each would have had a
   * buffer of its own. It is much faster for a value that has many. Default: false.
   */
  readonly shareBuffer?: boolean;
}

function decodeAs(
  type: XdrType,
  bytes: Uint8Array,
  options: WholeOptions | undefined,
  json: boolean,
): unknown {
  refuseNonBytes(bytes);
  const fits = options?.maxBytes === undefined || bytes.length <= options.maxBytes;
  const value = fits ? shortcuts.get(type)?.decode(bytes, json, options?.shareBuffer) : undefined;
  if (value !== undefined) return value;
  // A conversion may decode something itself, and then this layout must still stand.
  const keep = compiled(type).table.hasConversions;
  const layout = layOut(type, bytes, options && { maxBytes: options.maxBytes }, keep);
  layout.requireClean();
  noteGeneralUse(type, bytes.length);
  return buildValue(layout, 0, json);
}

/** The value that all of `bytes` hold. Any problem, even a warning, throws an `XdrError`. */
export function decode<T>(type: XdrType<T>, bytes: Uint8Array, options?: WholeOptions): T {
  return decodeAs(type, bytes, options, false) as T;
}

/** As `decode`, but gives the JSON form, from which `encodeJson` gives the very same bytes. */
export function decodeJson(type: XdrType, bytes: Uint8Array, options?: DecodeOptions): Json {
  return decodeAs(type, bytes, options, true) as Json;
}
