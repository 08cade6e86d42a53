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

const ODD_OFFSET =
  /^\s*(?:\[(?:0x)?([\da-f]{1,8})\]:?\s*|\+?(?:0x)?([\da-f]{1,3})(?::\s*|\s+(?:\| )?)|[\da-f]{8}`([\da-f]{8})\s+)(?=(?:[\da-f]{2}){1,4}(?:\s|$))/i;

function offsetRow({ text }: Line): { offset: string; rest: string } | undefined {
  const match = ODD_OFFSET.exec(text);
  const offset = match?.[1] ?? match?.[2] ?? match?.[3];
  if (!match || !offset) return undefined;
  const rest = text.slice(match[0].length).replace(/\s(?:--|<-|;) .*/, '');
  // Samba parts the halves of a row as widely as it does the text column.
  return { offset, rest: rest.replace(/^((?:\w\w ){8}) +(?=\w\w \w\w \w\w \w\w\b)/, '$1') };
}

/**
 * Offsets that are short, as in RFC 4506, or in brackets, or WinDbg's. The second must count the
 * bytes of the first row; the dump reader then checks the rest.
 */
export const rewriteOffsets: Layer = (lines) => {
  const start = lines.findIndex(({ text }) => ODD_OFFSET.test(text));
  const rows = start < 0 ? [] : filled(lines.slice(start));
  const [first, second] = rows.slice(0, 2).map(offsetRow);
  const head = rows[0]?.text.trimStart() ?? '';
  if (!first || /^(?:0x)?\w{2,}: /.test(head)) return undefined;
  const groups = /^(?:[\da-f]{2,8}(?: {1,2}|-|$)){1,64}/i.exec(first.rest)?.[0] ?? '';
  const size = groups.replace(/[ -]/g, '').length / 2;
  const counts = [10, 16].some(
    (radix) => second && size >= 4 && parseInt(second.offset, radix) === size,
  );
  const isFromZero = /^0+$/.test(first.offset) && (second ? counts : /^(?:0:|\[0{4})/.test(head));
  if (!isFromZero && !head.startsWith('`', 8)) return undefined;
  for (const line of rows) {
    const row = offsetRow(line);
    if (row) line.text = `${row.offset.padStart(5, '0')}: ${row.rest}`;
  }
  return /^00\s+\w\w\b/.test(head) ? { what: ['offsets'], doubt: 'likely' } : { what: [] };
};

/** Netcat counts each direction on its own. So does Wireshark, which indents one of them. */
export function indentReceived(lines: Line[]): void {
  for (const line of lines) {
    if (/^\s*< $/.test(line.prefix) && DUMP_ROW.test(line.text)) line.text = `\t${line.text}`;
  }
}
