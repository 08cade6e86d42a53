import { digitsOf } from './characters.ts';
import { groupSize, type Block, type Entry } from './dump-blocks.ts';
import { CHARACTER_DUMP } from './dump-cells.ts';
import { sizeName } from './errors.ts';
import { MAX_VALUE_BYTES, type Fault } from './outcome.ts';

/** What the offsets of a block say when they are read in one radix. */
export interface Plan {
  radix: number;
  /** How many entries agree with those before them. */
  entries: number;
  length: number;
  fault?: Fault;
  isTooLarge?: boolean;
}

/** Addresses can pass 2^53, and only their differences matter. */
function offsetOf({ offset }: Entry, radix: number): number {
  const isValid = radix === 16 || (radix === 8 ? /^[0-7]+$/ : /^\d+$/).test(offset);
  return isValid ? parseInt(offset.slice(-13), radix) : NaN;
}

function planIn(block: Block, radix: number, room: number): Plan {
  const base = offsetOf(block.entries[0]!, radix);
  let length = 0;
  for (const [i, entry] of block.entries.entries()) {
    const stop = (message: string) => ({
      radix,
      entries: i,
      length,
      fault: { message, index: entry.index },
    });
    const gap = offsetOf(entry, radix) - base - length;
    const repeats = entry.afterRepeat && gap > 0 && gap % block.entries[i - 1]!.size === 0;
    const trims = entry.size === 0 && gap < 0 && -gap <= block.entries[i - 1]!.spare;
    if (gap !== 0 && !repeats && !trims) {
      const expected = digitsOf(base + length, radix, entry.offset.length);
      const cause = gap > 0 ? `${gap} bytes are missing` : 'rows overlap or are out of order';
      return stop(`The offsets jump to ${entry.offset} where ${expected} was due: ${cause}`);
    }
    if (length + gap + entry.size > room) {
      const claimed = sizeName(length + gap + entry.size);
      const message = `The dump claims ${claimed}, past the limit of ${sizeName(MAX_VALUE_BYTES)}`;
      return { ...stop(message), isTooLarge: true };
    }
    length += gap + entry.size;
  }
  return { radix, entries: block.entries.length, length };
}

/** Each radix in which the offsets add up, likeliest first; or else the one that got furthest. */
export function plansOf(block: Block, room: number): Plan[] {
  const { offset, afterOffset, groups, tool } = block.first;
  const mayBeOd = offset.length === 7 && afterOffset === ' ';
  const width = groups[0]!.length;
  // Words of four digits are what plain hexdump prints.
  const unixRadixes = width === 4 ? [16, 8, 10] : [8, 16, 10];
  const radixes = mayBeOd ? unixRadixes : [16, 10];
  const plans = radixes.map((radix) => planIn(block, radix, room));
  const tooLarge = plans.find((plan) => plan.isTooLarge);
  const sound = plans.filter((plan) => !plan.fault);
  if (tooLarge === plans[0] || sound.length === 0) {
    return [tooLarge ?? plans.reduce((best, plan) => (plan.entries > best.entries ? plan : best))];
  }
  // hexdump prints octal bytes, hex words and characters just as od does, but counts in hex.
  const mayBeEither = mayBeOd && ([3, 4].includes(width) || tool === CHARACTER_DUMP);
  return sound.filter(({ radix }, i) => i === 0 || (mayBeEither && radix !== 10));
}

/** The block's bytes with repeats filled in. */
export function expand(block: Block, plan: Plan, swapped: boolean): Uint8Array {
  const group = groupSize(block.first);
  const bytes = new Uint8Array(plan.length);
  const base = offsetOf(block.entries[0]!, plan.radix);
  let from = 0;
  let filled = 0;
  let previous = 0;
  for (const entry of block.entries.slice(0, plan.entries)) {
    const start = offsetOf(entry, plan.radix) - base;
    for (const source = filled - previous; filled < start;) {
      const size = Math.min(filled - source, start - filled);
      bytes.copyWithin(filled, source, source + size);
      filled += size;
    }
    const row = block.printed.slice(from, (from += entry.size));
    for (let i = 0; swapped && i < row.length; i += group) row.subarray(i, i + group).reverse();
    if (start < bytes.length) bytes.set(row.subarray(0, bytes.length - start), start);
    filled = start + entry.size;
    previous = entry.size;
  }
  return bytes;
}
