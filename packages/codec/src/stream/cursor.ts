import { badValue, XdrError } from '../error.ts';
import { layOut, type FlatLayout } from '../layout/layout.ts';
import { LIMITS, LIMIT_TEXT } from '../limits.ts';
import type { Path } from '../path.ts';
import type { XdrType } from '../schema/types.ts';
import { plural } from '../text/wording.ts';
import { buildValue } from '../values/build-value.ts';
import type { DecodeOptions } from '../values/decode.ts';
import { mismatch } from '../values/encode-leaf.ts';
import { writeValue } from '../values/encode.ts';
import { ByteWriter } from '../values/writer.ts';

export interface Prefix<T> {
  readonly value: T;
  /** How many bytes the value took. */
  readonly length: number;
}

export function checkedInteger(value: number, name: string, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw mismatch(`${name} from ${least} to ${most}`, value);
}

export function checkedBytes(bytes: Uint8Array): Uint8Array {
  if (bytes instanceof Uint8Array) return bytes;
  throw mismatch('a Uint8Array', bytes);
}

export function sizeLimit({ maxBytes = LIMITS.valueBytes }: DecodeOptions = {}): number {
  if (maxBytes >= 0) return Math.floor(Math.min(maxBytes, LIMITS.valueBytes));
  throw badValue(`expected a number of bytes as maxBytes, found ${maxBytes}`);
}

export function tooLarge(
  what: 'value' | 'record',
  maxBytes: number,
  where?: { offset: number; segments?: Path },
): XdrError {
  const limit =
    maxBytes === LIMITS.valueBytes
      ? LIMIT_TEXT.valueBytes
      : `the limit of ${plural(maxBytes, 'byte')}`;
  return new XdrError('limit', `the ${what} goes past ${limit}`, where);
}

/** Runs work on a piece of the input, so that its errors give offsets in the whole. */
export function located<T>(place: (offset: number) => number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof XdrError) || error.offset === undefined) throw error;
    const { code, reason, offset, segments, cause } = error;
    throw new XdrError(code, reason, { offset: place(offset), segments, cause });
  }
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

/** Counts what is written and keeps none of it. */
class ByteCounter extends ByteWriter {
  override claim(size: number): number {
    this.length += size;
    if (this.length > LIMITS.valueBytes) throw tooLarge('value', LIMITS.valueBytes);
    return 0;
  }

  override padded(data: Uint8Array): void {
    this.claim(Math.ceil(data.length / 4) * 4);
  }
}

/** How many bytes `encode` would give, without building them. It refuses the same values. */
export function encodedSize<T>(type: XdrType<T>, value: NoInfer<T>): number {
  const counter = new ByteCounter();
  writeValue(counter, type, value, false);
  return counter.length;
}
