import { LIMITS } from '../limits.ts';
import { padded } from '../schema/sizes.ts';
import type { XdrType } from '../schema/types.ts';
import { writeValue } from '../values/encode.ts';
import { pastLimit } from '../values/refusals.ts';
import { ByteWriter } from '../values/writer.ts';

/** Counts what is written and keeps none of it. */
class ByteCounter extends ByteWriter {
  override claim(size: number): number {
    this.length += size;
    if (this.length > LIMITS.valueBytes) throw pastLimit('valueBytes');
    return 0;
  }

  override padded(data: Uint8Array): void {
    this.claim(padded(data.length));
  }
}

/** How many bytes `encode` would give, without building them. It refuses the same values. */
export function encodedSize<T>(type: XdrType<T>, value: NoInfer<T>): number {
  const counter = new ByteCounter();
  writeValue(counter, type, value, false);
  return counter.length;
}
