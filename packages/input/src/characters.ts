export const NOT_A_DIGIT = 255;

/** The value of each ASCII character in any of the alphabets. */
export function digitValues(...alphabets: string[]): Uint8Array {
  const values = new Uint8Array(256).fill(NOT_A_DIGIT);
  for (const alphabet of alphabets) {
    [...alphabet].forEach((digit, value) => (values[digit.charCodeAt(0)] = value));
  }
  return values;
}

export const HEX_VALUES = digitValues('0123456789abcdef', '0123456789ABCDEF');

/** What a character stands for after a backslash. */
export const ESCAPED_BYTES: Record<string, number> = {
  ...{ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 },
  ...{ '"': 34, "'": 39, '#': 35, '?': 63, '\\': 92 },
};

export const asciiCodes = (text: string) => new TextEncoder().encode(text);
export const asciiText = (codes: Uint8Array) => new TextDecoder().decode(codes);

/** A byte for each character, 255 beyond ASCII. Loops run several times faster over these. */
export function codesOf(text: string): Uint8Array {
  const codes = new Uint8Array(text.length);
  if (new TextEncoder().encodeInto(text, codes).read === text.length) return codes;
  return codes.map((_, i) => (text.charCodeAt(i) < 128 ? text.charCodeAt(i) : 255));
}

export const isPrintable = (byte: number) => byte >= 32 && byte < 127;
export const isMixedCase = (digits: string) => /[A-F]/.test(digits) && /[a-f]/.test(digits);
export const isUpperHex = (digits: string) => /[A-F]/.test(digits) && !/[a-f]/.test(digits);

/** The two hex digits of each byte value. */
export const hexPairsOf = (upper: boolean) =>
  Array.from({ length: 256 }, (_, byte) => digitsOf(byte, 16, 2, upper));

export function digitsOf(value: number, radix: number, width: number, upper = false): string {
  const digits = value.toString(radix).padStart(width, '0');
  return upper ? digits.toUpperCase() : digits;
}
