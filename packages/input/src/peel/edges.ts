/** What stands beside rows of hex and is told from them only by its layout. */
import { filled, peelOff, type Layer } from './lines.ts';

const LONGEST_ROW = 4096;
const EVEN_GROUPS =
  /^([\da-f]{2}(?: {1,2}[\da-f]{2}){3,}|[\da-f]{8}(?: [\da-f]{8})+|[\da-f]{16,})\s*$/i;
const NUMBER = /^\s*[[(]?(?!0[\da-fx])([\da-f][\da-f.:]{0,15})[\])]?(?:[:,;]?\s+(?:\| )?|[,;])/i;

/** The length of the numbers before the groups, if they are not as wide as a group or a word. */
function strayLength(text: string): number {
  let length = 0;
  let isOdd = false;
  for (let count = 0; count < 3 && text.length < LONGEST_ROW; count++) {
    const [whole, number = ''] = NUMBER.exec(text.slice(length)) ?? [];
    if (!whole) break;
    length += whole.length;
    const rest = text.slice(length);
    // Letters make it a header of the data, unless it is set off as a label.
    if (/[a-f]/i.test(number) && !/[:|]/.test(text.slice(0, 40))) break;
    isOdd ||= !/^(?:\w{8})+$/.test(number);
    if (!EVEN_GROUPS.test(rest)) continue;
    const isLikeGroups = rest.search(/\s|$/) === number.length;
    return isOdd && !isLikeGroups ? length : 0;
  }
  return 0;
}

/** A frame number, an id or a time in a form of its own. */
export const peelStrayNumbers: Layer = (lines) => {
  const rows = filled(lines);
  // A wider number with a colon after it is an offset, which the dump reader checks.
  if (rows.length === 0 || /^\s*\w{2,}: /.test(rows[0]!.text)) return undefined;
  if (!rows.every(({ text }) => strayLength(text) > 0)) return undefined;
  for (const line of rows) peelOff(line, strayLength(line.text));
  return { what: ['the numbers before the bytes'], doubt: 'likely' };
};

/** A number on the first line that counts the bytes, or one in brackets or after unbroken hex. */
export const peelCount: Layer = (lines) => {
  const rows = filled(lines);
  const [first, last] = [rows[0], rows.at(-1)];
  if (!first || !last || rows.length > LONGEST_ROW) return undefined;
  const before = /^[1-9]\d{0,5}$/.exec(first.text.trim())?.[0];
  const after = /(?<=[\da-f]{16}\s+)[1-9]\d{0,5}$|(?<=\s)[[(][1-9]\d{0,5}[\])]$/i.exec(
    last.text.slice(-30).trim(),
  )?.[0];
  const count = before ?? after;
  const digits = count && rows.map(({ text }) => text.replace(/\s/g, '')).join('');
  if (!digits) return undefined;
  const hex = before ? digits.slice(count.length) : digits.slice(0, -count.length);
  if (/[^\da-f]/i.test(hex) || hex.length !== Number(count.replace(/\D/g, '')) * 2)
    return undefined;
  if (before) peelOff(first, first.text.length);
  else last.text = last.text.trimEnd().slice(0, -count.length);
  return { what: ['a count of the bytes'], doubt: 'likely' };
};

const ANNOTATED =
  /^[\s|]*((?:(?:0x)?[\da-f]{8}|[\da-f]{2}(?: [\da-f]{2}){3})(?: (?:(?:0x)?[\da-f]{8}|[\da-f]{2}(?: [\da-f]{2}){3})){0,15})(?:(?:\s{2,}|\t| (?=[;|(<=]|--? ))(?!#|\/[/*]|[\da-f]{2,}\b)(\S.*))?\s*$/i;

/** Whole words on each line, and beside them what they mean. */
export const peelNotes: Layer = (lines) => {
  const rows = filled(lines);
  if (rows.length < 2 || !rows.every(({ text }) => ANNOTATED.test(text))) return undefined;
  const parts = rows.map(({ text }) => ANNOTATED.exec(text)!);
  // A text column is no note: it may show that the words are backwards.
  const isColumn = ([, words = '', note]: RegExpExecArray) =>
    note?.includes('.') && note.length * 2 <= words.replaceAll(' ', '').length;
  if (parts.some(isColumn) || !parts.some(([, , note = '']) => /[g-z]/i.test(note)))
    return undefined;
  rows.forEach((line, i) => (line.text = parts[i]![1]!));
  return { what: ['the notes beside the bytes'] };
};
