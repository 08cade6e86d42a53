import { printArray } from './array.ts';
import { printBase64 } from './base64.ts';
import { printHex } from './hex.ts';
import { printDump } from './print-dump.ts';
import { printString } from './string.ts';
import type { TextStyle } from './types.ts';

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
