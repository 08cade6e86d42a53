const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const encoder = new TextEncoder();
const LONE_SURROGATE = /\p{Cs}/u;

// Short texts are mostly names, which recur. Giving the same string again saves time and memory.
const SHORT_TEXT = 32;
const RECENT_TEXTS = 1024;
const recent = /* @__PURE__ */ new Array<string>(RECENT_TEXTS).fill('');

/** Whether a byte goes on with a character, and does not begin one. */
export const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** Undefined unless the range is short, and holds ASCII. */
function shortAscii(bytes: Uint8Array, start: number, end: number): string | undefined {
  const length = end - start;
  if (length < 0 || length > SHORT_TEXT || end > bytes.length) return undefined;
  let hash = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at]! >= 0x80) return undefined;
    hash = (hash * 31 + bytes[at]!) & (RECENT_TEXTS - 1);
  }
  const known = recent[hash]!;
  if (known.length === length) {
    let same = 0;
    while (same < length && known.charCodeAt(same) === bytes[start + same]) same++;
    if (same === length) return known;
  }
  // A loop beats the call into the platform's decoder.
  const codes = new Array<number>(length);
  for (let i = 0; i < length; i++) codes[i] = bytes[start + i]!;
  return (recent[hash] = String.fromCharCode(...codes));
}

/** The text in a range of bytes, or undefined when they are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string | undefined {
  const short = shortAscii(bytes, start, end);
  if (short !== undefined) return short;
  try {
    return decoder.decode(bytes.subarray(start, end));
  } catch {
    return undefined;
  }
}

/** Undefined for half a surrogate pair, which the platform would silently replace. */
export function encodeUtf8(text: string): Uint8Array | undefined {
  return LONE_SURROGATE.test(text) ? undefined : encoder.encode(text);
}
