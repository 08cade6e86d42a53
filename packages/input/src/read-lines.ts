/** Reads peeled lines: as one value if they are all data, or else by finding the data in them. */
import { isIntact } from './base64.ts';
import { sameBytes } from './bytes.ts';
import { plural } from './errors.ts';
import { isConfirmed } from './find/context.ts';
import { findRuns, MOST_MESSAGES, type Found } from './find/find.ts';
import { messagesOf, streamsOf } from './find/messages.ts';
import { describeDump } from './find/packets.ts';
import { noted, readingsOf, type Fault } from './outcome.ts';
import { LinedText, linesOf } from './peel/lines.ts';
import { readForms } from './read-forms.ts';
import { lineEnd, SAMPLE } from './scanning.ts';
import { bodyOf } from './surroundings.ts';
import type { Reading, TextResult } from './types.ts';

export interface Read extends Pick<TextResult, 'readings' | 'messages' | 'capture'> {
  /** Set when the data was found among other text: whether all of it is single words. */
  found?: 'tokens' | 'runs';
}

const WORD = String.raw`(?![A-Za-z]*AA)(?:[A-Z]?[a-z]{2,}|[A-Z]{2,})`;
const EDGE_WORD = new RegExp(String.raw`^${WORD}\s|\s${WORD}$`);
const TIME_OR_DATE = /(?<![\w:])\d\d:\d\d:\d\d(?![\w:])|\b20\d\d-\d\d-\d\d\b/;
const ADDRESS = /(?<![\w.])\d{1,3}(?:\.\d{1,3}){3}:? |:\w\w (?:->|<-) /;

/** Words are valid base64. Times and addresses are valid hex, and so can be Erlang's `<<10,20>>`. */
function mayHoldText({ form }: Reading, body: string): boolean {
  const ends = body.length > 2 * SAMPLE ? body.slice(0, SAMPLE) + body.slice(-SAMPLE) : body;
  if (form === 'base64' || form === 'base32') return EDGE_WORD.test(ends);
  if (ends.startsWith('<<')) return true;
  const bare = ends.replace(/(?:#|\/\/).*/g, '');
  return form === 'hex' && /\s/.test(ends) && (TIME_OR_DATE.test(bare) || ADDRESS.test(bare));
}

/** Whether each line is a long word of its own length, and so a message and not a row. */
function isOnePerLine(body: string): boolean {
  const lines = body
    .slice(0, 16 * SAMPLE)
    .split(/[\r\n]+/)
    .map((line) => line.trim());
  if (lines.length < 2 || lines.some((line) => /\s/.test(line))) return false;
  const widths = lines.slice(0, -1).map(({ length }) => length);
  if (lines.slice(0, -1).some((line) => line.endsWith('='))) return true;
  const isWrapped =
    widths.every((width) => width === widths[0]) && lines.at(-1)!.length <= widths[0]!;
  return (
    (!isWrapped || body.includes('\n\t')) && widths.every((width) => width >= 32 && width % 8 === 0)
  );
}

/** To take the rows of a faulty dump as runs would hide its gaps. */
const isOfDump = ({ partial, message }: Fault) =>
  partial?.form.endsWith('dump') || /^This is a dump|\brows?\b/.test(message);

/** A bad digit on a line with no words is a slip in the hex, and not text around it. */
function isTypo({ partial, index }: Fault, text: string): boolean {
  const before = text
    .slice(Math.max(0, index - 200), index)
    .split(/[\r\n]/)
    .at(-1)!;
  const line = before + text.slice(index, Math.min(index + 200, lineEnd(text, index)));
  const hasWords = /[a-z][g-z]|[g-z][a-z]|: |<</i.test(line.replace(/\b0x/g, ''));
  return partial?.form === 'hex' && /\d/.test(line) && /\w/.test(text.charAt(index)) && !hasWords;
}

function fromRuns(source: LinedText, { runs, repairs }: Found): Read {
  const found = runs.every(({ isToken, readings }) => isToken && !readings[0]!.cut)
    ? 'tokens'
    : 'runs';
  if (runs.length > 1) {
    const messages = messagesOf(source, runs);
    return {
      readings: streamsOf(messages, runs, ['skipped the text around the data', ...repairs]),
      messages,
      found,
    };
  }
  const { start, end, readings } = runs[0]!;
  const [from, to] = [start, end].map((index) => source.positionOf(index).line);
  const place =
    from === to ? `line ${from}` : `${plural(to! - from! + 1, 'line')} from line ${from}`;
  const isAlone = source.text.trim().length === end - start;
  const said = isAlone ? repairs : [`skipped the text around the data on ${place}`, ...repairs];
  return { readings: readings.map((reading) => noted(reading, said)), found };
}

/** Adds to the readings of a whole text what its runs show: a stated length, or several messages. */
function withRuns(whole: Reading[], parts: Read, isSuspect: boolean): Read {
  const first = whole[0]!;
  const part = parts.readings[0]!;
  const isSame = sameBytes(first.bytes, part.bytes);
  if (!isSame && (isSuspect || isConfirmed(part))) {
    const rivals = whole.filter((found) => found.form === 'base64' && isIntact(found));
    return {
      ...parts,
      readings: isIntact(part) ? [...parts.readings, ...rivals] : [...rivals, ...parts.readings],
    };
  }
  const { messages } = parts;
  if (messages) {
    const total = messages.reduce((sum, { bytes }) => sum + bytes.length, 0);
    if (messages.length >= MOST_MESSAGES) return { ...parts, found: 'runs' };
    if (total !== first.bytes.length || !messages.every(isIntact)) return { readings: whole };
    return { readings: isSame ? whole : parts.readings, messages };
  }
  if (!isSame) return { readings: whole };
  const { cut, key, direction } = part;
  const lengths = part.repairs.filter((repair) => /\bstate[ds]\b/.test(repair));
  const described = { ...first, repairs: [...first.repairs, ...lengths] };
  const known = { ...(key && { key }), ...(cut && { cut }), ...(direction && { direction }) };
  return { readings: [{ ...known, ...described }, ...whole.slice(1)] };
}

/** `peeled` is given when the text had wrapping; a clean text is split into lines only if need be. */
export function readLines(text: string, peeled?: LinedText): Read | Fault {
  const whole = readForms(text);
  const first = readingsOf(whole)[0];
  const body = bodyOf(text).text;
  const lined = () => peeled ?? new LinedText(linesOf(text));
  if (first?.form.endsWith('dump')) {
    const isAmongText = first.repairs.some((repair) => /^(?:skipped|took only)/.test(repair));
    const readings = readingsOf(whole);
    return peeled || isAmongText ? describeDump(lined(), readings) : { readings };
  }
  if (!Array.isArray(whole) && (isOfDump(whole) || isTypo(whole, text))) return whole;

  // A command that was skipped as a prompt may be all there is.
  const isCommand = body === '' && first!.repairs.some((repair) => repair.includes('prompt'));
  const isSuspect = first !== undefined && (isCommand || mayHoldText(first, body));
  const hasWords =
    /^(?:\$\d|.{0,200}(?:len|size|\d bytes))/i.test(body) || /bytes\)$/.test(body.slice(-6));
  if (first && !peeled && !isSuspect && !hasWords && !isOnePerLine(body))
    return { readings: readingsOf(whole) };

  const source = lined();
  const found = findRuns(source);
  const parts = 'runs' in found && found.runs.length > 0 && fromRuns(source, found);
  if (Array.isArray(whole)) return parts ? withRuns(whole, parts, isSuspect) : { readings: whole };
  if (!parts) return 'message' in found && !whole.partial ? inText(found, source, text) : whole;
  // A value with nothing around it that stops short is an error, with its place.
  const isBareAndShort = !peeled && whole.partial && /shortened|cut short/.test(whole.message);
  return isBareAndShort && (!parts.messages || !/[g-w]{2}/i.test(body)) && !body.startsWith('$')
    ? whole
    : parts;
}

/** Lines were joined with "\n", whatever ended them in the text. */
function inText(problem: Fault, source: LinedText, text: string): Fault {
  if (!text.includes('\r\n')) return problem;
  return { ...problem, index: problem.index + source.rowAt(problem.index) };
}
