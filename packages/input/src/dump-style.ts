/** What the look of a dump says of the tool that printed it. */
import { isUpperHex } from './characters.ts';
import { groupSize, isOctal, type Block } from './dump-blocks.ts';
import type { Row } from './dump-row.ts';
import type { DumpStyle } from './types.ts';

export const hasColon = (row: Row) => row.afterOffset.includes(':');

const TOOLS: [string, (row: Row, radix: number) => boolean][] = [
  ['gdb', (row) => row.prefix !== ''],
  ['tcpdump', (row) => row.beforeOffset.endsWith('0x')],
  ['xxd', (row) => hasColon(row) && row.offset.length >= 7],
  ['od', (row, radix) => radix !== 16 || row.offset.length === 6],
  ['hexdump', (row) => row.offset.length === 7 && (groupSize(row) === 2 || isOctal(row))],
  ['od', (row) => row.offset.length === 7],
  ['hexdump -C', (row) => row.offset.length === 8 && row.tail.endsWith('|')],
  ['Wireshark', (row) => row.offset.length === 4 && !hasColon(row)],
];

export const toolOf = (row: Row, radix: number) =>
  row.tool ?? TOOLS.find(([, matches]) => matches(row, radix))?.[0] ?? 'hex dump';

/** hexdump, od and gdb print words as numbers, so on today's machines each is backwards. */
export function isSwapped({ first, swappedByText }: Block): boolean {
  const isUnix = [6, 7].includes(first.offset.length) && !hasColon(first);
  return groupSize(first) > 1 && (swappedByText ?? (isUnix || first.prefix !== ''));
}

export function dumpStyleOf({ first, entries }: Block, radix: number, swapped: boolean): DumpStyle {
  const group = groupSize(first);
  const { size } = entries[0]!;
  const isFull = entries.length > 1 && entries[1]!.size > 0;
  const [, gap = '', open = ''] = /^(\s*)([|>](?=.*[|<]$))?/.exec(first.tail) ?? [];
  const usualRow = first.prefix ? 8 : 16;
  return {
    form: swapped ? 'swapped-dump' : 'dump',
    beforeOffset: first.beforeOffset,
    offsetDigits: first.offset.length,
    offsetRadix: radix,
    afterOffset: first.afterOffset.replace(/ <.*>/, ''),
    endOffset: entries.at(-1)!.size === 0 || isOctal(first),
    rowBytes: Math.ceil((isFull ? size : Math.max(size, usualRow)) / group) * group,
    group,
    radix: isOctal(first) ? 8 : 16,
    prefix: first.prefix,
    upper: isUpperHex(first.groups.join('')),
    separator: first.separator,
    split: first.split || (open === '|' && group === 1 && size <= 8 && !isFull),
    ...(first.hasText && {
      textColumn: {
        open: (gap.length === 3 ? '   ' : '  ') + open,
        close: open === '>' ? '<' : open,
      },
    }),
  };
}
