import { cellParsers, firstRowIn } from './dump-cells.ts';
import { fault, type Fault } from './outcome.ts';
import { SAMPLE } from './scanning.ts';

const UNREADABLE: [RegExp, string][] = [
  [
    // An offset; no octal or hex word as od and hexdump space them; numbers in cells of 6 or more.
    /^0{6,7}(?! {1,2}(?:\w{6}|\w{8}|\w{16})\b| {4}\w{4}\b)(?:(?!.{0,4}\S(?!\S)) +[\d.e+-]+)+ *$/m,
    'of words as numbers (od -d)',
  ],
  [
    /^(?:\w{6,7} +)?(?:(?![\da-f]{2} )\S{1,3} +){0,15}(?:nul|soh|sp|nl)\s/,
    'of names (od -a), which lack the top bit',
  ],
  [
    /^(?:\w{6,7} +)?(?:[^\s>]{1,3}\s+){0,32}\\0 +\S{1,3}\s/,
    'of characters (od -c) in an unknown layout',
  ],
  [
    /^(?=0)(?:(?:[0-3][0-7]{2}\s+){4}|(?:[01][0-7]{5}(?: |$)){2})/,
    'of octal with no offsets (od -An)',
  ],
];

/** Names a dump whose bytes could only be guessed at. Some would otherwise pass for hex. */
export function refuseDump(text: string): Fault | undefined {
  const sample = text.slice(0, SAMPLE);
  const kind = UNREADABLE.find(([pattern]) => pattern.test(sample))?.[1];
  if (!kind || cellParsers(firstRowIn(sample)).length > 0) return undefined;
  return fault(`This is a dump ${kind}: use xxd or od -tx1`, 0);
}

const INTEL_HEX = /^\s{0,80}:[\da-f]{6}0[0-5](?:[\da-f]{2}){1,256}\r?\n:[\da-f]{10}/i;

/** Each row has a count, an address, a type and a checksum, which would pass for data. */
export function refuseIntelHex(text: string): Fault | undefined {
  if (!INTEL_HEX.test(text)) return undefined;
  return fault('This is Intel HEX: convert it with objcopy -I ihex -O binary', 0);
}
