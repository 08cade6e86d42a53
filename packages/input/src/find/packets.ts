/** What the text between dumps says of them: their lengths, directions and times. */
import { joinBytes } from '../bytes.ts';
import { dumpParts, type DumpPart } from '../dump.ts';
import { writePcap } from '../pcap.ts';
import type { LinedText } from '../peel/lines.ts';
import type { Reading, TextResult } from '../types.ts';
import { checked, directionOf } from './context.ts';

const HEADING_LINES = 4;

/** The last lines before a dump, and what was peeled from its first row. */
function headingOf(source: LinedText, part: DumpPart, previous: DumpPart | undefined): string[] {
  const row = source.rowAt(part.index);
  const from = Math.max(previous ? source.rowAt(previous.lastIndex) + 1 : 0, row - HEADING_LINES);
  const lines = source.lines.slice(from, row).map(({ prefix, text }) => prefix + text);
  return [...lines.filter((line) => /\S/.test(line)), source.lines[row]!.prefix].map((line) =>
    line.slice(0, 500),
  );
}

/** A clock, with its date if it has one, or a count of seconds. */
const TIME =
  /(?:(\d{4}-\d\d-\d\d)[ T])?(\d\d):(\d\d):(\d\d)(?:\.(\d+))?(?![:\w])|^\s*(?:\d+\s+)?(\d+)\.(\d{6,9})\s/;
const DAY = 86_400e6;

/** In microseconds. Without a date, the day is 1 January 1970. */
function timeIn(heading: string[]): number | undefined {
  const match = heading.map((line) => TIME.exec(line)).find(Boolean);
  if (!match) return undefined;
  const [, date, hours, minutes, seconds, fraction = '', count, countFraction] = match;
  const clock = count ?? Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  const micros = Number((countFraction ?? fraction).padEnd(6, '0').slice(0, 6));
  return ((date && Date.parse(date)) || 0) * 1000 + Number(clock) * 1e6 + micros;
}

function captureOf(parts: DumpPart[], headings: string[][]): Uint8Array | undefined {
  let time = 0;
  let days = 0;
  const frames = parts.flatMap(({ reading, source }, i) => {
    if (source && !/^(?:Frame|Packet)/.test(source)) return [];
    const stated = timeIn(headings[i]!);
    // A clock that goes far back has passed midnight.
    if (stated !== undefined && stated + days * DAY < time - DAY / 2) days++;
    time = stated === undefined ? time : stated + days * DAY;
    return { bytes: reading.bytes, time };
  });
  return frames.length > 1 || parts[0]!.reading.label === 'tcpdump' ? writePcap(frames) : undefined;
}

/** Adds to the readings of a dump its messages, and the capture that they make. */
export function describeDump(
  source: LinedText,
  readings: Reading[],
): Pick<TextResult, 'readings' | 'messages' | 'capture'> {
  const parts = dumpParts(source.text);
  if (parts.length === 0) return { readings };
  const headings = parts.map((part, i) => headingOf(source, part, parts[i - 1]));
  const isFollowed = new Set(parts.map(({ isIndented }) => isIndented)).size > 1;
  const groups: { parts: DumpPart[]; heading: string[] }[] = [];
  for (const [i, part] of parts.entries()) {
    // strace dumps each buffer of one call apart.
    const buffer = / bytes in buffer (\d+)$/.exec(headings[i]!.at(-2) ?? '')?.[1];
    if (Number(buffer) > 0 && groups.length > 0) groups.at(-1)!.parts.push(part);
    else
      groups.push({
        parts: [part],
        heading: headings[i]!.slice(buffer ? -3 : -2, buffer ? -2 : undefined),
      });
  }
  const messages = groups.map(({ parts: own, heading }): Reading => {
    const { reading, index, isIndented } = own[0]!;
    const context = heading.join('\n');
    const direction = isFollowed ? (isIndented ? 'received' : 'sent') : directionOf(context);
    const bytes = own.length > 1 ? joinBytes(own.map((part) => part.reading.bytes)) : reading.bytes;
    const note = `line ${source.positionOf(index).line}`;
    return { ...checked({ ...reading, bytes }, context), note, ...(direction && { direction }) };
  });
  const capture = captureOf(parts, headings);
  if (messages.length > 1) return { readings, messages, ...(capture && { capture }) };
  if (parts.length > 1) {
    const repairs = [`joined the ${parts.length} buffers of one call`];
    return { readings: [{ ...messages[0]!, repairs }] };
  }
  const context = groups[0]!.heading.join('\n');
  return {
    readings: readings.map((found) => checked(found, context)),
    ...(capture && { capture }),
  };
}
