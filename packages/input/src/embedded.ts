import { STELLAR_ADDRESS } from './base32.ts';
import { countOf, matchAt } from './scanning.ts';
import type { EmbeddedValue } from './types.ts';

const MOST_VALUES = 10_000;
const DEEPEST_PATH = 32;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** Whether a value is hex or base64, and not a word, number, date, path or address. */
function isEncoded(text: string): boolean {
  if (text.length < 8 || /[^\w+/=%\r\n-]/.test(text)) return false;
  const sample = text.slice(0, 400);
  if (/^[\d-]+$/.test(sample)) return /^0000/.test(sample) && text.length % 8 === 0;
  if (!/[^\da-f]/i.test(sample.replace(/^0x/, ''))) return text.length % 2 === 0;
  const isAddress = STELLAR_ADDRESS.test(text) && !/^.AAA/.test(text);
  if (isAddress || UUID.test(text)) {
    return false;
  }
  if (/^[^=]*=+[^=\r\n]/.test(sample)) return false;
  if (sample.includes('AAA') || (text.endsWith('=') && text.length % 4 === 0)) return true;
  // Names are mostly of one case, or have runs of small letters; random digits are neither.
  const upper = countOf(sample, /[A-Z]/g) / sample.length;
  const lower = countOf(sample, /[a-z]/g) / sample.length;
  return text.length >= 16 && upper > 0.22 && lower > 0.15 && /[\d+/]/.test(sample);
}

interface Level {
  key: string;
  /** The position in an array; undefined in an object. */
  index?: number;
}

function pathOf(levels: Level[]): string {
  return levels
    .slice(-DEEPEST_PATH)
    .map(({ key, index }) => (index === undefined ? key && `.${key}` : `[${index}]`))
    .join('')
    .replace(/^\./, '');
}

function closingQuote(text: string, open: number): number {
  const stop = text[open] === '"' ? /["\\\n]/g : /['\\\n]/g;
  let match = matchAt(stop, text, open + 1);
  while (match?.[0] === '\\') match = matchAt(stop, text, match.index + 2);
  return match?.index ?? text.length;
}

function unescaped(inner: string): string {
  try {
    return inner.includes('\\') ? (JSON.parse(`"${inner}"`) as string) : inner;
  } catch {
    return inner;
  }
}

const TOKEN = /[{}[\],"\n]|(?<!\w)'|[\w+/%.-]+(?:={1,2}(?![\w"'+/[{=]))?/g;
const ASSIGNS = /[ \t]{0,8}[:=]/y;

/**
 * Lists the encoded values in JSON or a log. It goes by tokens and does not parse, so that a
 * prefix, several documents, a cut-off end and `key=value` pairs all work alike.
 */
export function findEmbedded(text: string, depth = 0): EmbeddedValue[] {
  const found: EmbeddedValue[] = [];
  const levels: Level[] = [{ key: '' }];
  for (let at = 0; found.length < MOST_VALUES;) {
    const match = matchAt(TOKEN, text, at);
    if (!match) break;
    const [token] = match;
    const level = levels.at(-1)!;
    at = match.index + token.length;
    if (token === '{' || token === '[') {
      levels.push(token === '[' ? { key: level.key, index: 0 } : { key: '' });
    } else if (token === '}' || token === ']') {
      if (levels.length > 1) levels.pop();
    } else if (token === ',' || token === '\n') {
      if (token === ',' && level.index !== undefined) level.index++;
      if (token === '\n' && levels.length === 1) level.key = '';
    } else {
      const quoted = token === '"' || token === "'";
      const end = quoted ? closingQuote(text, match.index) : at;
      const value = quoted ? unescaped(text.slice(at, end)) : token;
      at = quoted ? end + 1 : end;
      if (matchAt(ASSIGNS, text, at)) {
        level.key = value.slice(0, 100);
      } else if (isEncoded(value)) {
        const key = level.key || 'value';
        found.push({ key, path: pathOf(levels) || key, text: value });
      } else if (quoted && depth < 3 && /[{=]|AAAA/.test(value) && !/^\w+:\/\//.test(value)) {
        // A log's message often holds another document.
        const outer = pathOf(levels);
        for (const inner of findEmbedded(value, depth + 1)) {
          found.push({ ...inner, path: outer ? `${outer}.${inner.path}` : inner.path });
        }
      }
      if (levels.length === 1 && !matchAt(ASSIGNS, text, at)) level.key = '';
    }
  }
  return found;
}
