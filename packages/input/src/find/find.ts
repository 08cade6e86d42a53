/** The second step of reading a log: find the runs of data among its other text. */
import { fault, MAX_VALUE_BYTES, type Fault } from '../outcome.ts';
import { shapeOf, type LinedText } from '../peel/lines.ts';
import { matchAt } from '../scanning.ts';
import { keyOf } from '../surroundings.ts';
import { CALL, findCall, type Unfinished } from './calls.ts';
import { checked, directionOf, isConfirmed } from './context.ts';
import { findBase64, findHex } from './digits.ts';
import { findEscapes, findList, findString } from './literals.ts';
import { labelBefore, textAfter, textBefore, type Run, type Search, type Step } from './run.ts';

export const MOST_MESSAGES = 10_000;

const { raw } = String;
const HEX = raw`[\da-fA-F]`;
/** A word of hex with one stray letter. */
const TYPO = raw`(?=\w{0,6}\d\d)${HEX}{0,7}[g-wyzG-Z]${HEX}{0,7}\b`;
/** Where a run may start. Each alternative looks only a bounded way ahead. */
const START = new RegExp(
  [
    raw`(?<call>${CALL})`,
    raw`(?<typo>\b${HEX}{2} (?:\d[g-zG-Z]|[g-zG-Z]\d) ${HEX}{2}\b|\b(?=\w{8} ${HEX}{8}\b)${TYPO}|(?<=\b${HEX}{8}\s)(?=\w{8}\b)${TYPO})`,
    raw`(?<string>(?<![\w\\])[b$]?(?:"(?=[^"\n]{0,300}\\|[^"\n]{1,300}", ')|'(?=[^'\n]{0,300}\\|.' <rep))|\bb["'])`,
    raw`(?<list>(?:<<|<Buffer |[[{(<])(?=\s{0,40}(?:-?${HEX}|\[0\] = |"0": ?\d|\(byte\)|'\\)))`,
    raw`(?<![\w.\\/+%-])(?:` +
      raw`(?<hex>(?:(?:0x)?${HEX}{1,8}[ ,:\t-]{1,2}){3}(?:0x)?${HEX}|(?:0x|\\x)?${HEX}{8}(?!${HEX}{0,400}[g-zG-Z+/=]))` +
      raw`|(?<escapes>[^\s"'=:\\]{0,3}(?:\\x${HEX}{2}|\\[0-3][0-7]{2})[^\\\n]{0,3}\\)` +
      raw`|(?<base64>[\w+/-]{24}|[\w+/-]{0,20}AAA|[\w+/]{6,22}=(?![\w"'[{]))` +
      ')',
  ].join('|'),
  'g',
);

/** A lone word with no run of zeros. Once enough are listed, the rest are passed over unread. */
const ID = /(?![\w+/-]{0,128}(?:0000|AAA))[\w+/-]{8,128}(?![\w+/-]| [\da-f]+\b)/y;

export interface Found {
  runs: Run[];
  /** What was left out. */
  repairs: string[];
}

function searchAt(source: LinedText, { index, groups = {} }: RegExpExecArray): Search {
  if (groups.typo) return fault('One of these bytes has a letter that is not a hex digit', index);
  if (groups.string) return findString(source, index);
  if (groups.list) return findList(source, index, index + groups.list.length);
  if (groups.escapes) return findEscapes(source, index);
  return groups.hex ? findHex(source, index) : findBase64(source, index);
}

/** Adds what the words around a run say: its name, its direction and its length. */
function described(source: LinedText, run: Run, previousEnd: number): Run {
  const row = source.rowAt(run.start);
  const label = labelBefore(source, run.start);
  const hasHeading = row > 0 && source.startOf(row - 1) >= previousEnd;
  const isBare = !/[g-z]{2}/i.test(textBefore(source, run.start));
  const heading = hasHeading && isBare ? textAfter(source, source.startOf(row - 1)) : '';
  // A length before an earlier run on the line is that run's.
  const own = label.slice(Math.max(0, label.length - (run.start - previousEnd || Infinity)));
  const context = `${heading}\n${previousEnd > source.startOf(row) ? own : label}\n${textAfter(source, run.end)}`;
  const key = keyOf(textBefore(source, run.start)) ?? keyOf(/\w+:\s*$/.exec(label)?.[0] ?? '');
  const direction = directionOf(label) ?? directionOf(heading);
  const readings = run.readings
    .map((found) => ({
      ...checked(found, context),
      ...(key && { key }),
      ...(direction && { direction }),
    }))
    .sort((a, b) => Number(isConfirmed(b)) - Number(isConfirmed(a)));
  return { ...run, readings, isEvident: run.isEvident || isConfirmed(readings[0]!) };
}

function findValue(source: LinedText, match: RegExpExecArray, previousEnd: number): Step | Fault {
  const search = searchAt(source, match);
  if (typeof search === 'number') return { runs: [], end: search };
  if ('message' in search) return search;
  return { runs: [described(source, search, previousEnd)], end: search.end };
}

/** Ids, hashes and counts are left out where anything is more evidently a payload. */
function payloads(source: LinedText, runs: Run[]): Run[] {
  const labelOf = (run: Run) => shapeOf(textBefore(source, run.start).slice(-20));
  const hasZeros = ({ readings: [found] }: Run) => {
    const { bytes, form } = found!;
    return form !== 'array' && (bytes[0] === 0 || (bytes.length >= 8 && bytes.includes(0)));
  };
  const evident = runs.filter((run) => run.isEvident);
  const labels = new Set((evident.length > 0 ? evident : runs.filter(hasZeros)).map(labelOf));
  return runs.filter((run) => labels.has(labelOf(run)));
}

/** The runs in the order of the text; or the first that cannot be read, since it may be the one. */
export function findRuns(source: LinedText): Found | Fault {
  const all: Run[] = [];
  const unfinished: Unfinished = new Map();
  const counts = { evident: 0, others: 0, bytes: 0 };
  let match: RegExpExecArray | null;
  let at = 0;
  while ((match = matchAt(START, source.text, at))) {
    if (counts.evident >= MOST_MESSAGES || counts.bytes > MAX_VALUE_BYTES) break;
    const id = counts.others >= MOST_MESSAGES && matchAt(ID, source.text, match.index);
    if (id) {
      at = match.index + id[0].length;
      continue;
    }
    const step = match.groups!.call
      ? findCall(source, match.index, unfinished)
      : findValue(source, match, all.at(-1)?.end ?? 0);
    if ('message' in step) return step;
    at = step.end;
    for (const run of step.runs) {
      if (!run.isEvident && counts.others >= MOST_MESSAGES) continue;
      all.push(run);
      counts[run.isEvident ? 'evident' : 'others']++;
      counts.bytes += run.readings[0]!.bytes.length;
    }
  }
  const runs = payloads(source, all);
  const repairs = [];
  if (runs.length < all.length) repairs.push('skipped values that look like ids or counts');
  const stop = match ? at : !counts.evident && counts.others >= MOST_MESSAGES && all.at(-1)!.end;
  if (stop) repairs.push(`left out all after line ${source.positionOf(stop).line}`);
  return { runs, repairs };
}
