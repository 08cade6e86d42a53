/** A log in JSON or `key="value"` quotes its message, and with it any dump or literal. */
import { closingQuote, matchAt } from '../scanning.ts';
import type { Layer, Line } from './lines.ts';
import { DUMP_ROW } from './rows.ts';

const OPENING = /(?:^\s*|(?<![\w@.-])"?([\w@.-]{1,40})"?(?:: ?|=))(?=["'])/g;
const ESCAPES: Record<string, string> = { n: '\n', r: '', t: '\t' };
const HEX_ROW = /(?:\b[\da-f]{2} ){7}[\da-f]{2} ?\\n/i;

interface Quoted {
  key: string;
  start: number;
  inner: string;
}

function* quotedIn({ text }: Line): Generator<Quoted> {
  for (let match = matchAt(OPENING, text, 0); match;) {
    const start = match.index + match[0].length + 1;
    const end = closingQuote(text, start - 1);
    yield { key: match[1] ?? '', start, inner: text.slice(start, end) };
    match = matchAt(OPENING, text, end + 1);
  }
}

function holdsData({ key, inner }: Quoted): boolean {
  // Docker keeps each line of output so.
  if (key === 'log' && inner.endsWith('\\n')) return true;
  const sample = inner.slice(0, 1000);
  // An escape of its own makes it a literal, whatever its bytes spell.
  if (/\\[x0-7]/.test(sample.replaceAll('\\\\', ''))) return false;
  const hasEscapes =
    /\\\\(?:x[\da-f]{2}|[0-3])/i.test(sample) && (key !== '' || /['"]/.test(sample));
  return hasEscapes || HEX_ROW.test(sample) || DUMP_ROW.test(sample.replace(/\\[nt]/g, ' '));
}

const unescaped = (inner: string) =>
  inner.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_, code: string | undefined, char: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[char] ?? char),
  );

function keyOfData(lines: Line[]): string | undefined {
  for (const line of lines) {
    if (!/["']/.test(line.text) || !/\\|\d[: ] /.test(line.text)) continue;
    // The text column of a dump can hold anything.
    if (DUMP_ROW.test(line.text.split(/["']/, 1)[0]!)) return undefined;
    for (const quoted of quotedIn(line)) if (holdsData(quoted)) return quoted.key;
  }
  return undefined;
}

/** Puts in place of each line what it holds under the key that has the data. */
export const peelQuoting: Layer = (lines) => {
  const key = keyOfData(lines);
  if (key === undefined) return undefined;
  for (const line of lines.splice(0)) {
    const quoted = [...quotedIn(line)].find((found) => found.key === key);
    const prefix = line.prefix + line.text.slice(0, quoted?.start ?? 0).slice(-300);
    const texts = quoted ? unescaped(quoted.inner).replace(/\n$/, '').split('\n') : [line.text];
    for (const text of texts) lines.push({ text, prefix, number: line.number });
  }
  return { what: [key ? `the quoting of "${key}"` : 'a layer of quoting'] };
};
