import { layOut, type FlatLayout } from '../layout/layout.ts';
import type { XdrType } from '../schema/types.ts';
import { buildValue } from '../values/build-value.ts';
import type { DecodeOptions } from '../values/decode.ts';
import { checkedBytes, sizeLimit } from './arguments.ts';

export interface Prefix<T> {
  readonly value: T;
  /** How many bytes the value took. */
  readonly length: number;
}

export function prefixOf<T>(layout: FlatLayout): Prefix<T> {
  layout.requireClean();
  return { value: buildValue(layout, 0, false) as T, length: layout.end };
}

/** The value at the start of `bytes`, which other data may follow. */
export function decodePrefix<T>(
  type: XdrType<T>,
  bytes: Uint8Array,
  options?: DecodeOptions,
): Prefix<T> {
  const maxBytes = sizeLimit(options);
  return prefixOf(layOut(type, checkedBytes(bytes), { prefix: true, maxBytes }));
}
