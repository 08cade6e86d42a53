/** Brings the rows of a dump to the start of their lines, in a layout that the dump reader knows. */
import { filled, peelOff, shapeOf, type Layer, type Line } from './lines.ts';

const { raw } = String;
const OFFSET = raw`(?:(?:0x)?0[\da-f]{3,15}|(?:0x)?[\da-f]{7,15}0(?=:)|0x[\da-f]{4,16}(?: <[^>]{1,99}>)?(?=:\s+0x))`;
const GROUPS = raw`(?:(?::\s+|\s{2,}| [|-] )(?:0x)?(?:[\da-f]{2}){1,4}(?:\s|$)| [\da-f]{2}(?: [\da-f]{2}\b| {2}))`;

/** An offset and the first of its bytes. */
export const DUMP_ROW = new RegExp(raw`(?<![\w.-])${OFFSET}${GROUPS}`, 'i');

const STARTS_AS_ROW =
  /^\s*(?:0x)?[\da-f]{2,16}(?: <.*?>|h)?:?\s+(?:[|-] )?(?:0x)?(?:[\da-f]{2}){1,8}\b/i;
const LONGEST_LABEL = 300;

function labelLength({ text }: Line, lastLabel: string): number {
  const like = text.slice(0, lastLabel.length);
  const continues = /^(?:\*$|(?:0x)?[\da-f]{4,16}\b)/i.test(text.slice(like.length));
  if (lastLabel && continues && shapeOf(like) === shapeOf(lastLabel)) return like.length;
  const row = DUMP_ROW.exec(text.slice(0, LONGEST_LABEL));
  if (!row || STARTS_AS_ROW.test(text)) return 0;
  const label = text.slice(0, row.index);
  // A word like it just before means that this is no offset.
  const isAmongWords = /\b(?:[\da-f]{8}|[\da-f]{2,4} +[\da-f]{2,4})\s+$/i.test(label);
  return /\S/.test(label) && !isAmongWords && !/^\s*(?:#|\/\/)/.test(label) ? label.length : 0;
}

export const peelRowLabels: Layer = (lines) => {
  let label = '';
  let isPeeled = false;
  for (const line of lines) {
    const length = labelLength(line, label);
    label = line.text.slice(0, length);
    if (length === 0) continue;
    peelOff(line, length);
    if (label.trim() === '|') line.text = line.text.replace(/\|\s?$/, '');
    isPeeled = true;
  }
  return isPeeled ? { what: ['the text before the offsets'] } : undefined;
};

const BOXED_ROW = /^\s*[|│]([\da-f]{4,16})[|│]([\da-f ┊]+)[|│]/i;

/** Netty and hexyl draw a table. */
export const peelBorders: Layer = (lines) => {
  if (!lines.some(({ text }) => BOXED_ROW.test(text))) return undefined;
  for (const line of lines) {
    const [, offset, bytes] = BOXED_ROW.exec(line.text) ?? [];
    if (bytes) line.text = `${offset!.replace(/^000/, '')}: ${bytes.replace('┊', '').trim()}`;
    else if (/^[│|]\*/.test(line.text)) line.text = '*';
    else if (/^\s*(?:[+┌└][-─]|\| +0 +1 +2 )/.test(line.text)) line.text = '';
  }
  return { what: ['table borders'] };
};

const SHORT_OFFSET = /^\s*(?:0x|\+)?([\da-f]{1,6})(?::\s*|\s+)(?=(?:[\da-f]{2}){1,4}(?:\s|$))/i;

/** Offsets that start at a lone 0, as in RFC 4506. The dump reader then checks that they add up. */
export const padOffsets: Layer = (lines) => {
  const start = lines.findIndex(({ text }) => SHORT_OFFSET.test(text));
  const rows = start < 0 ? [] : filled(lines.slice(start));
  const [first, second] = rows.slice(0, 2).map(({ text }) => SHORT_OFFSET.exec(text));
  const isSetApart = first && /^\s*\+?0(?::|\s\s|\t)/.test(first[0]);
  const isSecond = second && /^(?:[48c]|1[026]|2[04]|32)$/.test(second[1]!);
  if (!isSetApart || !(isSecond || first[0].includes(':'))) return undefined;
  for (const line of rows) {
    const [whole, offset = ''] = SHORT_OFFSET.exec(line.text) ?? [];
    const rest = whole && line.text.slice(whole.length).replace(/\s(?:--|<-|;) .*/, '');
    if (rest) line.text = `${offset.padStart(5, '0')}: ${rest}`;
  }
  return { what: [] };
};

/** Netcat counts each direction on its own. So does Wireshark, which indents one of them. */
export function indentReceived(lines: Line[]): void {
  for (const line of lines) {
    if (/^\s*< $/.test(line.prefix) && DUMP_ROW.test(line.text)) line.text = `\t${line.text}`;
  }
}
