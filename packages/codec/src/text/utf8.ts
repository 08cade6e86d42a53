const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const encoder = new TextEncoder();
const LONE_SURROGATE = /\p{Cs}/u;

// Below this length a loop beats the call into the platform's decoder.
const SHORT_TEXT = 24;

/** Whether a byte goes on with a character, and does not begin one. */
export const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** The text in a range of bytes, or undefined when they are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start <= SHORT_TEXT) {
    let text = '';
    let at = start;
    // Four at a time, since each step makes a string that is then thrown away.
    for (; at + 4 <= end; at += 4) {
      const a = bytes[at]!,
        b = bytes[at + 1]!,
        c = bytes[at + 2]!,
        d = bytes[at + 3]!;
      if ((a | b | c | d) >= 0x80) break;
      text += String.fromCharCode(a, b, c, d);
    }
    while (at < end && bytes[at]! < 0x80) text += String.fromCharCode(bytes[at++]!);
    if (at === end) return text;
  }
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
