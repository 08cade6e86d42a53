export const u8 = (bytes: Uint8Array, at: number): number => bytes[at] ?? 0;
export const u16 = (bytes: Uint8Array, at: number): number =>
  (u8(bytes, at) << 8) | u8(bytes, at + 1);
export const u32 = (bytes: Uint8Array, at: number): number =>
  ((u16(bytes, at) << 16) | u16(bytes, at + 2)) >>> 0;

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** Returns `buffer`, or a larger one when needed, with `more` after its first `used` bytes. */
export function append(buffer: Uint8Array, used: number, more: Uint8Array, hint = 0): Uint8Array {
  const needed = used + more.length;
  let target = buffer;
  if (needed > buffer.length) {
    target = new Uint8Array(Math.max(needed, used * 2, hint));
    target.set(buffer.subarray(0, used));
  }
  target.set(more, used);
  return target;
}
