import { asciiCodes, asciiText } from './characters.ts';
import type { ListLayout } from './types.ts';

const isLineBreak = (gap: string) => /[\r\n]/.test(gap);

/** Finds the separator and line width from the gaps between the first items of a list. */
export function layoutOf(gaps: string[], fallback: string): Omit<ListLayout, 'open' | 'close'> {
  const broken = gaps.findIndex(isLineBreak);
  const plain = gaps.find((gap) => !isLineBreak(gap));
  return {
    separator: plain?.slice(0, 8) ?? fallback,
    lineBreak: gaps[broken]?.replace(/\s*[\r\n]/, '\n').slice(0, 40) ?? '\n',
    perLine: broken + 1,
  };
}

export const gapBefore = (item: number, { perLine, lineBreak, separator }: ListLayout) =>
  perLine > 0 && item % perLine === 0 ? lineBreak : separator;

/** Prints one ASCII item for each byte, with no string made for each. */
export function printItems(
  bytes: Uint8Array,
  itemOf: (byte: number) => string,
  gapOf: (index: number) => string,
): string {
  const items = Array.from({ length: 256 }, (_, byte) => asciiCodes(itemOf(byte)));
  const chunk = new Uint8Array(1 << 16);
  let text = '';
  let used = 0;
  for (let i = 0; i < bytes.length; i++) {
    const gap = i > 0 ? gapOf(i) : '';
    const item = items[bytes[i]!]!;
    if (used + gap.length + item.length > chunk.length) {
      text += asciiText(chunk.subarray(0, used));
      used = 0;
    }
    for (let k = 0; k < gap.length; k++) chunk[used++] = gap.charCodeAt(k);
    for (let k = 0; k < item.length; k++) chunk[used++] = item[k]!;
  }
  return text + asciiText(chunk.subarray(0, used));
}
