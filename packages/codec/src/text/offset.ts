import { badValue } from '../error.ts';
import { formatOffset } from './hex.ts';

/** An offset as typed: decimal, `0x1c`, or hex as a dump prints it, with a leading zero or a letter. */
export function parseOffset(typed: string, size: number): number {
  const text = typed.trim().replace(/[,_]/g, '');
  const hex = /^(?:0x)?([\da-f]+)$/i.exec(text)?.[1];
  if (hex === undefined) throw badValue('Write the offset in decimal, as 28, or in hex, as 0x1c.');
  const offset = /^[1-9]\d*$/.test(text) ? Number(text) : parseInt(hex, 16);
  if (offset > 0 && offset >= size) {
    throw badValue(
      size
        ? `The last byte is at ${size - 1} (${formatOffset(size - 1)}).`
        : 'There are no bytes yet.',
    );
  }
  return offset;
}
