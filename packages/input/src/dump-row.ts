import { isPrintable } from './characters.ts';
import { matchAt } from './scanning.ts';

/** One line of a dump, taken apart. */
export interface Row {
  /** The indent and any `0x`. */
  beforeOffset: string;
  offset: string;
  afterOffset: string;
  /** The digits of each group, without `0x`. */
  groups: string[];
  prefix: string;
  separator: string;
  split: boolean;
  /** All that follows the last group. */
  tail: string;
  /** Whether the tail is the text column. Any other tail is an error. */
  hasText: boolean;
  /** What to call the dump, when the groups were not printed as hex or octal but made into hex. */
  tool?: string;
  /** How many of the last groups are spaces that may or may not be there. */
  blanks?: number;
}

/** `first` is the first row of the block that the line would continue. */
export type RowParser = (line: string, first?: Row) => Row | undefined;

const OFFSET = /^(\s*(?:0x)?)([\da-f]{2,16})((?: <.*?>|h)?:\s+|\s+(?:[|-] )?)(?=[\da-f]{2})/i;
const GDB_OFFSET = /^(\s*0x)([\da-f]{1,16})((?: <.*?>)?:\s+)(?=0x)/i;
const GROUP = /(0x)?([\da-f]+)(?=[\s|]|-(?:[\da-f]{2})?(?:\s|$)|$)/iy;
const GAP = /\s+|-\s*/y;

/** The bytes of hex groups, in the order printed or with each group reversed. */
export function groupBytes(groups: string[], swapped: boolean): number[] {
  const bytes = [];
  for (const group of groups) {
    for (let i = 0; i < group.length; i += 2) {
      const at = swapped ? group.length - 2 - i : i;
      bytes.push(parseInt(group.slice(at, at + 2), 16));
    }
  }
  return bytes;
}

export const textColumn = (bytes: Iterable<number>) =>
  Array.from(bytes, (byte) => (isPrintable(byte) ? String.fromCharCode(byte) : '.')).join('');

const squeezed = (text: string) => text.replace(/\s/g, '').replace(/[^ -~]/g, '.');

/** Whether `tail` is what a text column would show for the groups. */
export function depicts(tail: string, groups: string[], swapped: boolean): boolean {
  const shown = squeezed(tail);
  const expected = squeezed(textColumn(groupBytes(groups, swapped)));
  // PowerShell shows other bytes as spaces and as letters beyond ASCII.
  if (/[^\t -~]/.test(tail)) return shown.replace(/[.|]/g, '') === expected.replace(/[.|]/g, '');
  return shown === expected || shown === `|${expected}|` || shown === `>${expected}<`;
}

interface Group {
  digits: string;
  end: number;
  gapAfter: string;
}

/** Takes groups for as long as they look like data, which may run on into the text column. */
function groupsFrom(line: string, from: number): Group[] {
  const groups: Group[] = [];
  for (let match = matchAt(GROUP, line, from); match;) {
    const digits = match[2]!;
    const width = groups[0]?.digits.length ?? digits.length;
    if (digits.length > width || (digits.length % 2 && digits.length !== 3)) break;
    if (digits.length % 2 !== width % 2) break;
    const end = match.index + match[0].length;
    const gapAfter = matchAt(GAP, line, end)?.[0] ?? '';
    groups.push({ digits, end, gapAfter });
    if (digits.length < width) break;
    match = matchAt(GROUP, line, end + gapAfter.length);
  }
  return groups;
}

/** How many of the groups are data, when a text column follows them. */
function countBeforeText(line: string, groups: Group[], lead: number, expectText: boolean) {
  const digits = groups.map((group) => group.digits);
  const stoppedEarly = groups.at(-1)!.end < line.length;
  let bytes = 0;
  let byLayout: number | undefined;
  for (const [i, { end, gapAfter }] of groups.entries()) {
    bytes += digits[i]!.length / 2;
    const tail = line.slice(end + gapAfter.length);
    if (tail === '' || tail.length > bytes + 2) continue;
    const isLast = i === groups.length - 1;
    // hexdump's -x and -o set all groups as far apart as the first is from the offset.
    const isUsualGap = gapAfter.length === lead && (lead > 2 || digits[0]!.length === 6);
    const wide = gapAfter.length > 1 && !isUsualGap;
    if (wide || isLast || expectText || stoppedEarly) {
      const data = digits.slice(0, i + 1);
      if (depicts(tail, data, false) || depicts(tail, data, true)) return { byText: i + 1 };
    }
    // An edit to the hex leaves the text column stale. Then only the layout tells them apart.
    const isMiddle = gapAfter.length === 2 && bytes % 4 === 0 && digits[0]!.length === 2;
    const isStale = isMiddle ? isLast && tail.length >= bytes : wide;
    if (isStale || (isLast && /^[|>]/.test(tail))) byLayout ??= i + 1;
  }
  return { byLayout };
}

/** `expectText` says that earlier rows had a text column. */
export function parseRow(line: string, expectText: boolean): Row | undefined {
  for (const pattern of [GDB_OFFSET, OFFSET]) {
    const [head, beforeOffset = '', offset = '', afterOffset = ''] = pattern.exec(line) ?? [];
    if (!head || (offset.length < 4 && !/:\s/.test(afterOffset))) continue;
    const found = groupsFrom(line, head.length);
    if (found.length === 0) continue;
    const { byText, byLayout } = countBeforeText(line, found, afterOffset.length, expectText);
    // In a line of equal words, a wider gap is just a wider gap.
    const isPlainWords = !afterOffset.includes(':') && offset.length === found[0]!.digits.length;
    const count = byText ?? (isPlainWords ? undefined : byLayout);
    const groups = found.slice(0, count);
    return {
      beforeOffset,
      offset,
      afterOffset,
      groups: groups.map((group) => group.digits),
      prefix: line.startsWith('0x', head.length) ? '0x' : '',
      separator: groups.length > 1 && groups[0]!.gapAfter === '\t' ? '\t' : ' ',
      split: groups.length > 8 && groups[7]!.gapAfter === '  ',
      tail: line.slice(groups.at(-1)!.end),
      hasText: count !== undefined,
    };
  }
  return undefined;
}
