/** gdb's `x` with a format other than hex: decimal, octal, bits or characters. */
import { asSwappedWords } from './numbers.ts';
import { fault, reading, type Outcome } from './outcome.ts';
import { SAMPLE } from './scanning.ts';
import { STYLES } from './styles.ts';

const ROW = /^[ \t]*0x([\da-f]{1,16})(?: <[^\n>]*>)?:[ \t]+(?!0x)(-?\d.*)/gim;
const CHARACTER = / '(?:\\[^']{0,3}'?|.)'/g;

function valueOf(cell: string, isBits: boolean): number {
  if (!/^-?\d+$/.test(cell)) return NaN;
  return parseInt(cell, isBits ? 2 : /^0/.test(cell) ? 8 : 10);
}

/** Undefined when the text has no such rows. The addresses tell bytes from words. */
export function readNumberRows(text: string): Outcome | undefined {
  const [first] = text.slice(0, SAMPLE).match(ROW) ?? [];
  // lldb and tcpdump print hex after such an address, with spaces where gdb has tabs.
  if (!first || !/:\t|:\s+-?\d(?:\s|$)/.test(first)) return undefined;
  const rows = Array.from(text.matchAll(ROW), ({ 1: address, 2: rest, index }) => ({
    address: parseInt(address!.slice(-12), 16),
    cells: rest!.replace(CHARACTER, '').trim().split(/\s+/),
    index,
  }));
  const cells = rows.flatMap((row) => row.cells);
  const isBits = cells.every((cell) => /^[01]{8}$/.test(cell));
  const values = cells.map((cell) => valueOf(cell, isBits));
  const fitIn = (bits: number) => values.every((n) => n >= -(2 ** (bits - 1)) && n < 2 ** bits);
  const addsUp = (size: number) =>
    rows.every(
      ({ address }, i) =>
        i === 0 || address === rows[i - 1]!.address + rows[i - 1]!.cells.length * size,
    );
  const readings = [];
  if (fitIn(8) && addsUp(1))
    readings.push(reading('gdb', Uint8Array.from(values), STYLES.hexWords));
  if (fitIn(32) && addsUp(4) && rows[0]!.cells.length <= 4 && !isBits)
    readings.push(asSwappedWords(values));
  if (readings.length > 0) return readings;
  return fault('These rows do not add up as bytes or as words: use x/xb', rows[0]!.index);
}
