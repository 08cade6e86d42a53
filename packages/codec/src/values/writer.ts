import { LIMITS } from '../limits.ts';
import { paddingAfter } from '../schema/sizes.ts';
import { setHyper } from './numbers.ts';
import { pastLimit } from './refusals.ts';

// Above this a buffer is let go after use instead of being kept for the next value.
const LARGEST_KEPT = 4 << 20;

let spare: ByteWriter | undefined;

/** A growing buffer of XDR words. */
export class ByteWriter {
  bytes = new Uint8Array(1024);
  view = new DataView(this.bytes.buffer);
  length = 0;

  /** Makes room for `size` more bytes and returns where they begin. */
  claim(size: number): number {
    const at = this.length;
    if (at + size > this.bytes.length) this.#grow(at + size);
    this.length = at + size;
    return at;
  }

  word(value: number): void {
    const at = this.claim(4);
    this.view.setInt32(at, value);
  }

  hyper(value: bigint): void {
    const at = this.claim(8);
    setHyper(this.view, at, value);
  }

  zeros(count: number): void {
    const at = this.claim(count);
    this.bytes.fill(0, at, at + count);
  }

  /** Writes the bytes and their padding. */
  padded(data: Uint8Array): void {
    const size = data.length + paddingAfter(data.length);
    if (size === 0) return;
    const at = this.claim(size);
    this.view.setInt32(at + size - 4, 0);
    this.bytes.set(data, at);
  }

  #grow(needed: number): void {
    if (needed > LIMITS.valueBytes) throw pastLimit('valueBytes');
    const bytes = new Uint8Array(
      Math.min(Math.max(needed, this.bytes.length * 2), LIMITS.valueBytes),
    );
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}

/** The bytes that `write` writes. The buffer is reused, since small values cost less than one. */
export function collectBytes(write: (writer: ByteWriter) => void): Uint8Array<ArrayBuffer> {
  const writer = spare ?? new ByteWriter();
  spare = undefined;
  writer.length = 0;
  write(writer);
  if (writer.bytes.length <= LARGEST_KEPT) spare = writer;
  return writer.bytes.slice(0, writer.length);
}
