import { printBase64 } from './base64.ts';
import { printHex } from './hex.ts';
import { STYLES } from './styles.ts';
import type { TextStyle } from './types.ts';

export function printBytes(bytes: Uint8Array, style: TextStyle): string {
  if (style.form === 'base64') return printBase64(bytes, style);
  return printHex(bytes, style.form === 'hex' ? style : STYLES.hex);
}
