import { digitsOf, hexPairsOf } from './characters.ts';
import { textColumn } from './dump-row.ts';
import type { DumpStyle } from './types.ts';

function printGroup(bytes: Uint8Array, style: DumpStyle, hexPairs: string[]): string {
  const ordered = [...bytes];
  // The closing offset tells a reader to drop the zeros that fill the last word.
  while (style.endOffset && ordered.length < style.group) {
    ordered.push(0);
  }
  if (style.form === 'swapped-dump') ordered.reverse();
  if (style.radix === 16) return style.prefix + ordered.map((byte) => hexPairs[byte]).join('');
  const value = ordered.reduce((sum, byte) => sum * 256 + byte);
  return digitsOf(value, 8, ordered.length * 3);
}

export function printDump(bytes: Uint8Array, style: DumpStyle): string {
  if (bytes.length === 0) return '';
  const hexPairs = hexPairsOf(style.upper);
  const offsetOf = (offset: number, digits = style.offsetDigits) =>
    style.beforeOffset + digitsOf(offset, style.offsetRadix, digits, style.upper);
  const printGroups = (row: Uint8Array) => {
    let text = '';
    for (let i = 0; i < row.length; i += style.group) {
      if (i > 0) text += style.split && i === 8 ? '  ' : style.separator;
      text += printGroup(row.subarray(i, i + style.group), style, hexPairs);
    }
    return text;
  };

  const width = printGroups(new Uint8Array(style.rowBytes)).length;
  const column = style.textColumn;
  const lines = [];
  for (let offset = 0; offset < bytes.length; offset += style.rowBytes) {
    const row = bytes.subarray(offset, offset + style.rowBytes);
    const groups = printGroups(row);
    const data = column
      ? groups.padEnd(width) + column.open + textColumn(row) + column.close
      : groups;
    lines.push(offsetOf(offset) + style.afterOffset + data);
  }
  // With fewer digits a number alone on its line is not taken for an offset.
  if (style.endOffset) lines.push(offsetOf(bytes.length, Math.max(style.offsetDigits, 4)));
  return lines.join('\n');
}
