/** What mail, diffs, editors and tables put before every line. */
import { filled, peelOff, shapeOf, type Layer, type Line } from './lines.ts';

/** Peels the lines if the pattern matches each of them. */
function peelAll(lines: Line[], pattern: RegExp): boolean {
  if (lines.length === 0 || !lines.every(({ text }) => pattern.test(text))) return false;
  for (const line of lines) peelOff(line, pattern.exec(line.text)![0].length);
  return true;
}

const QUOTE = /^ {0,3}(?:>(?: ?>){0,20}|<{1,3}(?= ))(?: |$|(?=[\w+/\t]))/;
const REPL_PROMPT =
  /^(?:>>>|>) (?![\da-f]+(?:[ :]|$))[a-z_][a-z_\d]{0,20}(?:[ .([]|$)|^>>> [[('"].{0,20}[a-z]{2}\(/;

/** A `<` is the other direction, as netcat and many logs print it. */
export const peelQuotes: Layer = (lines) => {
  const quoted = lines.filter(({ text }) => QUOTE.test(text) && !REPL_PROMPT.test(text));
  // The last line of a base64 value can look like a name typed at a prompt.
  const last = quoted.length > 0 && lines[lines.indexOf(quoted.at(-1)!) + 1];
  if (last && /^[> ]+\w+$/.test(last.text) && QUOTE.test(last.text)) quoted.push(last);
  return peelAll(quoted, QUOTE) ? { what: ['">" marks'] } : undefined;
};

export const peelComments: Layer = (lines) => {
  const rows = filled(lines).filter(({ text }) => !/^\s*(?:\/\*+|\*\/)\s*$/.test(text));
  const holdsData = rows.some(({ text }) => /(?:[\da-f]{2}[ ,]*(?:0x)?){4}|AAAA/i.test(text));
  if (rows.length < 2 || !holdsData || !peelAll(rows, /^\s*(?:\/{2,3}|[#*;])(?:\s|$)/))
    return undefined;
  return { what: ['comment marks'] };
};

const DIFF_HEADER = /^(?:diff |index \w+\.\.|--- |\+\+\+ |@@ |\\ No newline|new file mode|```)/;

/** Keeps one side of a diff. */
export const peelDiff =
  (side: 'new' | 'old'): Layer =>
  (lines) => {
    const all = filled(lines);
    const hunk = all.findIndex(({ text }) => text.startsWith('@@ '));
    const rows = all.slice(hunk + 1).filter(({ text }) => !DIFF_HEADER.test(text));
    if (!rows.every(({ text }) => /^[-+ ]/.test(text))) return undefined;
    const has = (mark: RegExp) => rows.some(({ text }) => mark.test(text));
    // A minus before a decimal number is its sign.
    const isRemoved = has(/^-(?:\s|0\w|\d*[a-zA-Z])/) && !has(/^--/);
    if (!has(/^\+/) && !isRemoved && hunk < 0) return undefined;
    const hasOldSide = has(/^-/) && (has(/^\+/) || has(/^ /));
    const dropped = hasOldSide && (side === 'new' ? '-' : '+');
    const kept = new Set(rows.filter(({ text }) => text[0] !== dropped));
    for (const line of all) peelOff(line, kept.has(line) ? 1 : line.text.length);
    const what = hasOldSide ? ['diff marks', `the "${dropped}" lines`] : ['diff marks'];
    // "+" and "-" are digits of base64.
    const isSure = hunk >= 0 || rows.some(({ text }) => /^\w*[\s,:]/.test(text));
    const isLikely = rows.length > 1 || /^(?:AAA|[\da-f]+$)/.test(rows[0]?.text ?? '');
    return { what, hasOldSide, doubt: isSure ? undefined : isLikely ? 'likely' : 'unlikely' };
  };

const NUMBERED = /^\s*(0|[1-9]\d{0,6})(\t| *[|│→] ?|[.)] +|[:-]| +|$)/;
/** Where the number is but the first of like groups: `12:34:56`, `12-34-56`. */
const JOINED_GROUPS = /^\s*\w+([:-])[\da-f]{2,4}(?:\1(?!\d\d:\d\d[ .])|$)/i;

export const peelLineNumbers: Layer = (lines) => {
  const rows = filled(lines).filter(({ text }) => !/^(?:--$|\$ |```)/.test(text));
  const numbers: number[] = [];
  const gaps = new Set<string>();
  for (const { text } of rows) {
    const [, digits, gap] = NUMBERED.exec(text) ?? [];
    const number = Number(digits);
    if (gap) gaps.add(gap.trim().replace('-', ':'));
    if (!(number > (numbers.at(-1) ?? -1)) || JOINED_GROUPS.test(text)) return undefined;
    numbers.push(number);
  }
  const [whole = '', digits, gap = ''] = NUMBERED.exec(rows[0]?.text ?? '') ?? [];
  const rest = rows[0]?.text.slice(whole.length);
  if (!rest || gaps.size > 1) return undefined;
  const isCounting = rows.length > 1 && numbers.at(-1)! - numbers[0]! === rows.length - 1;
  // Other rising numbers with a space after them are offsets, or data.
  if (!isCounting && (/^ +$/.test(gap) || /^\s+(?!\s|0x)/.test(rest))) return undefined;
  const isSetApart = gap !== ' ' && /^\S*/.exec(rest)![0].length !== digits!.length;
  peelAll(rows, NUMBERED);
  const isSure = isCounting && rows.length > 2 && gap !== ' ';
  const doubt = isCounting || isSetApart ? 'likely' : 'unlikely';
  return { what: ['line numbers'], doubt: isSure ? undefined : doubt };
};

/** Before any stamp is peeled, the number of a lone line could be the hour of its time. */
export const peelOuterNumbers: Layer = (lines) =>
  filled(lines.slice(0, 100)).length > 1 ? peelLineNumbers(lines) : undefined;

const COLUMNS = /^(?:(?!0[\da-f])[^\t]{0,80}\t){1,20}(?=[\da-f:,]{16,}\s*$|\s*$)/i;

/** As `tshark -T fields` prints them. A packet with no payload has an empty last column. */
export const peelColumns: Layer = (lines) => {
  const rows = filled(lines);
  if (!rows.some(({ text }) => /\S\t+[\da-f:,]{16}/i.test(text)) || !peelAll(rows, COLUMNS))
    return undefined;
  const mayBeData = rows.every(({ prefix }) => /^(?:[\da-f]{8}\t)+$/i.test(prefix));
  return { what: ['other columns'], doubt: mayBeData ? 'unlikely' : undefined };
};

const LABEL =
  /^(?!\s*(?:0x)?[\da-f]{4,}\b)(?=[^:]{0,120}[g-wyz])[^"'\\{=]{1,120}?(?:[:>|]| -)(?:\s+|$)/i;

/** Any words that begin every line, whatever numbers they hold. */
export const peelLabels: Layer = (lines) => {
  const rows = filled(lines);
  const labelOf = ({ text }: Line) => shapeOf(LABEL.exec(text)?.[0] ?? '');
  const label = rows.length > 1 && labelOf(rows[0]!);
  if (!label || !rows.every((row) => labelOf(row) === label)) return undefined;
  peelAll(rows, LABEL);
  return { what: ['labels'] };
};
