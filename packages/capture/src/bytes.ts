export const u8 = (bytes: Uint8Array, at: number): number => bytes[at] ?? 0;
// To the bit operators, a byte past the end is 0 as well.
export const u16 = (bytes: Uint8Array, at: number): number => (bytes[at]! << 8) | bytes[at + 1]!;
/** The engine passes any signed word around as it is, but allocates for a large unsigned one. */
export const i32 = (bytes: Uint8Array, at: number): number =>
  (bytes[at]! << 24) | (bytes[at + 1]! << 16) | (bytes[at + 2]! << 8) | bytes[at + 3]!;
export const u32 = (bytes: Uint8Array, at: number): number => i32(bytes, at) >>> 0;
export const u32le = (bytes: Uint8Array, at: number): number =>
  ((bytes[at + 3]! << 24) | (bytes[at + 2]! << 16) | (bytes[at + 1]! << 8) | bytes[at]!) >>> 0;

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** The bytes, or a copy if they lie in `buffer`. */
export const outside = (buffer: ArrayBufferLike, bytes: Uint8Array): Uint8Array =>
  bytes.buffer === buffer ? bytes.slice() : bytes;

/** Returns `buffer`, or a larger one when needed, with `more` after its first `used` bytes. */
export function append(buffer: Uint8Array, used: number, more: Uint8Array): Uint8Array {
  const needed = used + more.length;
  let target = buffer;
  if (needed > buffer.length) {
    target = new Uint8Array(Math.max(needed, used * 2));
    target.set(buffer.subarray(0, used));
  }
  target.set(more, used);
  return target;
}
