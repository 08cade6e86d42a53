import { SAMPLE } from './characters.ts';
import { cellParsers, firstRowIn } from './dump-cells.ts';
import { fault, type Fault } from './errors.ts';

/** The widths, with the spaces before them, of od's and hexdump's decimal and long octal words. */
const WORD_WIDTHS = [6, 7, 8, 11, 12, 16, 21, 23, 25];
/** Octal and hex words of two bytes, which are as wide as decimal ones. */
const READABLE_WORD = /^(?: {1,2}\d{6}| {4}\d{4})$/;

function hasDecimalWords(sample: string): boolean {
  const words = /^0{6,7}((?: +[-\d][\d.e+-]*)+) *$/m.exec(sample)?.[1]!.match(/ +\S+/g) ?? [];
  const width = words[0]?.length ?? 0;
  return (
    WORD_WIDTHS.includes(width) &&
    words.every(({ length }) => length === width) &&
    !words.every((word) => READABLE_WORD.test(word))
  );
}

const matching = (pattern: RegExp) => (sample: string) => pattern.test(sample);

const UNREADABLE: [(sample: string) => boolean, string][] = [
  [hasDecimalWords, 'shows words as numbers (od -d, od -tu4)'],
  [
    matching(/^(?:\w{6,7} +)?(?:(?![\da-f]{2} )\S{1,3} +){0,15}(?:nul|soh|stx|sp|nl|del)\s/),
    'names characters (od -a), which drops the top bit of each byte',
  ],
  [
    matching(/^(?:\w{6,7} +)?(?:[^\s>]{1,3}\s+){0,32}\\0 +\S{1,3}\s/),
    'shows characters (od -c) without their offsets or spacing, or between other rows',
  ],
  [
    matching(/^(?=0)(?:(?:[0-3][0-7]{2}\s+){4}|(?:[01][0-7]{5}(?: |$)){2})/),
    'seems to be octal without offsets (od -An)',
  ],
];

/** Names a dump whose bytes could only be guessed at. Most would otherwise pass for hex. */
export function refuseDump(text: string): Fault | undefined {
  const sample = text.slice(0, SAMPLE);
  if (cellParsers(firstRowIn(sample)).length > 0) return undefined;
  const cause = UNREADABLE.find(([matches]) => matches(sample))?.[1];
  return cause ? fault(`This dump ${cause}: make one with xxd or od -tx1`, 0) : undefined;
}
