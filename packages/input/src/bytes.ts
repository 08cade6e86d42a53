import { digitsOf } from './characters.ts';

/** The start of a buffer, copied unless that is all of it, so `bytes.buffer` holds nothing else. */
export const firstBytes = (buffer: Uint8Array, length: number) =>
  length === buffer.length ? buffer : buffer.slice(0, length);

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function joinBytes(parts: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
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

/** The first bytes in hex. */
export const magicOf = (head: Uint8Array, length = 4) =>
  Array.from(head.subarray(0, length), (byte) => digitsOf(byte, 16, 2)).join('');
