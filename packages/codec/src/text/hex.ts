const PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));
const DIGITS = Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const ascii = new TextDecoder();

export function byteToHex(byte: number): string {
  return PAIRS[byte]!;
}

export function bytesToHex(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start <= 16) {
    let text = '';
    for (let at = start; at < end; at++) text += PAIRS[bytes[at]!]!;
    return text;
  }
  const digits = new Uint8Array((end - start) * 2);
  for (let at = start, out = 0; at < end; at++) {
    digits[out++] = DIGITS[bytes[at]! >> 4]!;
    digits[out++] = DIGITS[bytes[at]! & 15]!;
  }
  return ascii.decode(digits);
}

const digitValue = (code: number): number => (code & 15) + (code > 57 ? 9 : 0);

/** Undefined unless the text is pairs of hex digits and nothing else. */
export function hexToBytes(text: string): Uint8Array | undefined {
  if (text.length % 2 || /[^\da-f]/i.test(text)) return undefined;
  const bytes = new Uint8Array(text.length / 2);
  for (let i = 0; i < bytes.length; i++) {
    bytes[i] = (digitValue(text.charCodeAt(2 * i)) << 4) | digitValue(text.charCodeAt(2 * i + 1));
  }
  return bytes;
}

/** An offset as `0x1c`. */
export function formatOffset(offset: number, digits = 2): string {
  return `0x${offset.toString(16).padStart(digits, '0')}`;
}
