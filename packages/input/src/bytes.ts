import { digitsOf } from './characters.ts';

/** The start of a buffer, copied unless that is all of it, so `bytes.buffer` holds nothing else. */
export const firstBytes = (buffer: Uint8Array, length: number) =>
  length === buffer.length ? buffer : buffer.slice(0, length);

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

const SLICE = 1 << 22;

/** Node holds two copies of what one `arrayBuffer()` reads, so a large blob is read in slices. */
export async function bytesOf(blob: Blob): Promise<Uint8Array<ArrayBuffer>> {
  if (blob.size <= SLICE) return new Uint8Array(await blob.arrayBuffer());
  const bytes = new Uint8Array(blob.size);
  for (let at = 0; at < blob.size; at += SLICE) {
    bytes.set(await bytesOf(blob.slice(at, at + SLICE)), at);
  }
  return bytes;
}

export const littleEndian = (bytes: Uint8Array) =>
  bytes.reduceRight((sum, byte) => sum * 256 + byte, 0);

/** The first four bytes as eight hex digits. */
export const magicOf = (head: Uint8Array) =>
  Array.from(head.subarray(0, 4), (byte) => digitsOf(byte, 16, 2)).join('');
