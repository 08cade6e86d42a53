const SMALLEST = 2 ** 8;
const LARGEST = 2 ** 21;
const MOST_SPARE_BYTES = 16 * 2 ** 20;

/** Buffers to join messages in. Using one again costs far less than fresh memory. */
export class BufferPool {
  /** By length, which is a power of two. */
  private readonly spare = new Map<number, Uint8Array[]>();
  private spareBytes = 0;

  /** At least `length` bytes, which may hold anything. */
  take(length: number): Uint8Array {
    if (length > LARGEST) return new Uint8Array(length);
    const rounded = Math.max(SMALLEST, 1 << (32 - Math.clz32(length - 1)));
    const buffer = this.spare.get(rounded)?.pop();
    if (buffer) this.spareBytes -= rounded;
    return buffer ?? new Uint8Array(rounded);
  }

  /** Only for what `take` gave, once nothing looks at it any more. */
  giveBack(buffer: Uint8Array): void {
    const { length } = buffer;
    if (length > LARGEST || this.spareBytes + length > MOST_SPARE_BYTES) return;
    this.spareBytes += length;
    const alike = this.spare.get(length);
    if (alike) alike.push(buffer);
    else this.spare.set(length, [buffer]);
  }
}
