/** How much of a text is looked at to tell its form and style. */
export const SAMPLE = 4096;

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
  ...{ '"': 34, "'": 39, '?': 63, '\\': 92 },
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
export const isUpperHex = (digits: string) => /[A-F]/.test(digits) && !/[a-f]/.test(digits);
export const countOf = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

export function digitsOf(value: number, radix: number, width: number, upper: boolean): string {
  const digits = value.toString(radix).padStart(width, '0');
  return upper ? digits.toUpperCase() : digits;
}

/** Matches a sticky pattern at one place. */
export function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

const LINE_END = /[\r\n]/g;

export function lineEnd(text: string, from: number): number {
  return matchAt(LINE_END, text, from)?.index ?? text.length;
}

/** Slashes that touch digits could be base64. */
const LINE_COMMENT = /#|(?<=[ \t,;{])\/\/|(?<![\w/])\/\/\s/y;

/** Where the comment that starts at `index` ends; `index` itself when none starts there. */
export function commentEnd(text: string, index: number): number {
  if (matchAt(LINE_COMMENT, text, index)) return lineEnd(text, index);
  if (!text.startsWith('/*', index)) return index;
  const close = text.indexOf('*/', index + 2);
  return close < 0 ? index : close + 2;
}

export function positionOf(text: string, index: number): { line: number; column: number } {
  let line = 1;
  let start = 0;
  for (let end = lineEnd(text, 0); end < index; end = lineEnd(text, start)) {
    start = end + (text.startsWith('\r\n', end) ? 2 : 1);
    line++;
  }
  return { line, column: Math.max(1, index - start + 1) };
}

/** The start of a buffer, copied unless that is all of it, so `bytes.buffer` holds nothing else. */
export const firstBytes = (buffer: Uint8Array, length: number) =>
  length === buffer.length ? buffer : buffer.slice(0, length);

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Methods that newer platforms have. */
export const nativeCodecs = Uint8Array as {
  fromHex?: (text: string) => Uint8Array;
  fromBase64?: (text: string) => Uint8Array;
  prototype: { toHex?: () => string; toBase64?: () => string };
};
