import type { Path } from '@xdray/codec';
import { formatPath } from '@xdray/codec/schema';
import { bytesToHex, escapeText, formatCount, shorten } from '@xdray/codec/text';
import { MISTAKES } from './catalogue.ts';
import type { FoundMistake } from './find.ts';
import type { MistakeName } from './names.ts';
import type { Site } from './reread.ts';

/** One field's bytes, as words in hex. What differs from the other side is at the odd indexes. */
export type MarkedHex = readonly string[];

/** The bytes of one field as they were sent, beside what they should be. */
export interface Contrast {
  readonly field: string;
  readonly offset: number;
  readonly sent: MarkedHex;
  readonly right: MarkedHex;
}

export interface MistakeText {
  readonly name: MistakeName;
  readonly cause: string;
  readonly action: string;
  readonly contrasts: readonly Contrast[];
}

const LONGEST_PATH = 80;
/** Of long data, only this many bytes at each end are shown. */
const SHOWN_END = 8;

function markedHex(bytes: Uint8Array, other: Uint8Array, shift: number): MarkedHex {
  const runs = [''];
  const tail = (Math.min(bytes.length, other.length) - SHOWN_END / 2) & ~3;
  for (let at = 0; at < bytes.length; at++) {
    const isCut = at === SHOWN_END && tail > SHOWN_END + 4;
    if (isCut) at = tail;
    const differs = bytes[at] !== other[at - shift];
    const gap = isCut ? ' … ' : at > 0 && at % 4 === 0 ? ' ' : '';
    if (differs !== (runs.length % 2 === 0)) {
      if (differs) runs[runs.length - 1] += gap;
      runs.push(differs ? '' : gap);
    } else runs[runs.length - 1] += gap;
    runs[runs.length - 1] += bytesToHex(bytes, at, at + 1);
  }
  return runs;
}

function contrastOf({ offset, sent, right }: Site, field: string): Contrast {
  // Bytes were put in or left out at the front if the two end alike, and else at the back.
  const shift = sent.length - right.length;
  const [short, long] = shift < 0 ? [sent, right] : [right, sent];
  const endsAlike = short.every((byte, i) => byte === long[i + Math.abs(shift)]);
  const by = endsAlike ? shift : 0;
  return { field, offset, sent: markedHex(sent, right, by), right: markedHex(right, sent, -by) };
}

function listed(names: readonly string[], count: number): string {
  const all =
    count > names.length ? [...names, `${formatCount(count - names.length)} more`] : names;
  return all.length > 1 ? `${all.slice(0, -1).join(', ')} and ${all.at(-1)}` : all[0]!;
}

/** Words for each mistake. `rootName` stands for the value as a whole. */
export function describeMistakes(found: readonly FoundMistake[], rootName: string): MistakeText[] {
  const nameOf = (path: Path): string =>
    escapeText(
      shorten(formatPath(typeof path[0] === 'string' ? path : [rootName, ...path]), LONGEST_PATH),
    );
  return found.map(({ name, sites, siteCount, hasOtherRepair }, i) => {
    const { cause, action } = MISTAKES[name];
    const contrasts = sites.map((site) => contrastOf(site, nameOf(site.path)));
    const where = listed(
      contrasts.map(({ field }) => field),
      siteCount,
    );
    const lead = found.length > 1 ? `Possible mistake ${i + 1} of ${found.length}: ` : '';
    const doubt = hasOtherRepair
      ? ' It can be undone in more than one way, so check the value.'
      : '';
    return { name, cause: lead + cause(where, sites) + doubt, action, contrasts };
  });
}
