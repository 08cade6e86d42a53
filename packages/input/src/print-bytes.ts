import {
  asciiCodes,
  asciiText,
  digitsOf,
  ESCAPED_BYTES,
  hexPairsOf,
  isPrintable,
} from './characters.ts';
import { gapBefore, printItems } from './list-layout.ts';
import { nativeCodecs } from './native-codecs.ts';
import { printDump } from './print-dump.ts';
import type { ArrayStyle, Base64Style, HexStyle, StringStyle, TextStyle } from './types.ts';

export const COUNT = '<count>';
export const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

function printUnbroken(bytes: Uint8Array, upper: boolean): string {
  const native = nativeCodecs.prototype.toHex?.call(bytes);
  if (native !== undefined) return upper ? native.toUpperCase() : native;
  const pairs = new Uint16Array(asciiCodes(hexPairsOf(upper).join('')).buffer);
  const codes = new Uint16Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) codes[i] = pairs[bytes[i]!]!;
  return asciiText(new Uint8Array(codes.buffer));
}

function printHex(bytes: Uint8Array, style: HexStyle): string {
  const { group, prefix, upper } = style;
  if (bytes.length === 0) return style.open + style.close;
  const layout = {
    ...style,
    separator: style.separator + prefix,
    lineBreak: style.lineBreak + prefix,
  };
  const digits =
    group === 0
      ? printUnbroken(bytes, upper)
      : printItems(
          bytes,
          (byte) => digitsOf(byte, 16, 2, upper),
          (i) => (i % group ? '' : gapBefore(i / group, layout)),
        );
  return style.open + prefix + digits + style.close;
}

function encodeBase64(bytes: Uint8Array): string {
  const digits = asciiCodes(ALPHABET);
  const codes = new Uint8Array(Math.ceil(bytes.length / 3) * 4);
  for (let i = 0, at = 0; i < bytes.length; i += 3) {
    const bits = (bytes[i]! << 16) | ((bytes[i + 1] ?? 0) << 8) | (bytes[i + 2] ?? 0);
    codes[at++] = digits[bits >> 18]!;
    codes[at++] = digits[(bits >> 12) & 63]!;
    codes[at++] = digits[(bits >> 6) & 63]!;
    codes[at++] = digits[bits & 63]!;
  }
  return asciiText(codes.fill('='.charCodeAt(0), Math.ceil((bytes.length * 4) / 3)));
}

function printBase64(bytes: Uint8Array, style: Base64Style): string {
  let text = nativeCodecs.prototype.toBase64?.call(bytes) ?? encodeBase64(bytes);
  if (!style.padded) text = text.slice(0, Math.ceil((bytes.length * 4) / 3));
  if (style.urlSafe) text = text.replaceAll('+', '-').replaceAll('/', '_');
  if (style.percentEncoded) return encodeURIComponent(text);
  if (style.wrap === 0) return text;
  const lines = [];
  for (let i = 0; i < text.length; i += style.wrap) lines.push(text.slice(i, i + style.wrap));
  return lines.join('\n');
}

function printArray(bytes: Uint8Array, style: ArrayStyle): string {
  const itemOf = (byte: number) => {
    const negative = style.signed && byte > 127;
    const digits = digitsOf(negative ? 256 - byte : byte, style.radix, style.digits, style.upper);
    // Hex without "0x" could read back as decimal.
    const prefix = style.prefix || (style.radix === 16 ? '0x' : '');
    return (byte > 127 ? style.cast : '') + (negative ? '-' : '') + prefix + digits;
  };
  const counted = (text: string) => text.replaceAll(COUNT, String(bytes.length));
  const items = printItems(bytes, itemOf, (i) => gapBefore(i, style));
  return counted(style.open) + items + counted(style.close);
}

function printString(bytes: Uint8Array, style: StringStyle): string {
  const quote = style.open.at(-1);
  // In C a hex escape takes in any hex digit after it; `b` literals stop at two.
  const isPlain = (byte: number, char: string) =>
    isPrintable(byte) && (style.open.at(-2) === 'b' || !/[\da-fx]/i.test(char));
  const itemOf = (byte: number) => {
    const char = String.fromCharCode(byte);
    const hex = `\\x${digitsOf(byte, 16, 2, style.upper)}`;
    if (style.escapeAll) return hex;
    const name = [quote, '\\', 't', 'n', 'r'].find((name) => name && ESCAPED_BYTES[name] === byte);
    return name ? `\\${name}` : isPlain(byte, char) ? char : hex;
  };
  return style.open + printItems(bytes, itemOf, () => '') + style.close;
}

/** Prints bytes so that `readText` with the style's form reads them back. */
export function printBytes(bytes: Uint8Array, style: TextStyle): string {
  switch (style.form) {
    case 'hex':
      return printHex(bytes, style);
    case 'base64':
      return printBase64(bytes, style);
    case 'array':
      return printArray(bytes, style);
    case 'string':
      return printString(bytes, style);
    case 'dump':
    case 'swapped-dump':
      return printDump(bytes, style);
  }
}
