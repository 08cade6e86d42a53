import { base64End, isEncoded } from './encoded.ts';
import { closingQuote, matchAt } from './scanning.ts';
import type { EmbeddedValue } from './types.ts';

const MOST_VALUES = 10_000;
const DEEPEST_PATH = 32;

interface Level {
  key: string;
  /** The position in an array; undefined in an object. */
  index?: number;
  /** What its `type` key says. */
  type?: string;
}

function pathOf(levels: Level[]): string {
  return levels
    .slice(-DEEPEST_PATH)
    .map(({ key, index }) => (index === undefined ? key && `.${key}` : `[${index}]`))
    .join('')
    .replace(/^\./, '');
}

function unescaped(inner: string): string {
  try {
    return inner.includes('\\') ? (JSON.parse(`"${inner}"`) as string) : inner;
  } catch {
    return inner;
  }
}

const TOKEN = /[{}[\],"\n]|(?<!\w)[ub]?'|[\w+/%.-]+(?:={1,2}(?![\w"'+/[{=]))?/g;
const ASSIGNS = /[ \t]{0,8}[:=]/y;

const WRAPPED = /(["'])([\w+/= \t\r\n]{16,})\1/y;
const TYPE_KEY = /^(?:xdr_?)?type$/i;

/** The string or word that begins with a token, and where it ends. */
function valueAt(text: string, token: string, at: number): { value: string; end: number } {
  if (!/["']$/.test(token)) {
    const start = at - token.length;
    const end = token.includes('AAA') ? base64End(text, start, at, true) : at;
    return { value: text.slice(start, end), end };
  }
  const close = closingQuote(text, at - 1);
  const wrapped = text[close] === '\n' && matchAt(WRAPPED, text, at - 1)?.[2];
  if (wrapped) return { value: wrapped, end: at + wrapped.length + 1 };
  return { value: unescaped(text.slice(at, close)), end: close + 1 };
}

/** Base64 that spaces have broken is told from a sentence by its zeros, and by having few words. */
function isValue(text: string): boolean {
  if (!/[ \t]/.test(text)) return isEncoded(text);
  const sample = text.slice(0, 400);
  const isSentence = /^(?:[A-Z]?[a-z]+|[A-Z]{2,})\s(?<!AAA.*)|\s[a-z]{2,}\s[a-z]{2,}\b/.test(
    sample,
  );
  return sample.includes('AAAA') && !isSentence && isEncoded(text.replace(/\s/g, ''));
}

/**
 * Lists the encoded values in JSON or a log. It goes by tokens and does not parse, so that a
 * prefix, several documents, a cut-off end and `key=value` pairs all work alike.
 */
export function findEmbedded(text: string, depth = 0): EmbeddedValue[] {
  const found: EmbeddedValue[] = [];
  const levels: Level[] = [{ key: '' }];
  const siblings = new Map<EmbeddedValue, Level>();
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
      if (token === '\n' && levels.length === 1 && text[at - 2] !== '\\') levels[0] = { key: '' };
    } else {
      const { value, end } = valueAt(text, token, at);
      const isQuoted = /["']$/.test(token);
      at = end;
      if (matchAt(ASSIGNS, text, at) || /^--[a-z][\w-]*$/.test(token)) {
        level.key = value.slice(0, 100).replace(/^--/, '');
        continue;
      }
      if (isValue(value)) {
        const key = level.key || 'value';
        found.push({ key, path: pathOf(levels) || key, text: value });
        siblings.set(found.at(-1)!, level);
      } else if (TYPE_KEY.test(level.key) && /^[a-z]\w*$/i.test(value)) {
        level.type = value;
      } else if (isQuoted && depth < 3 && /[{=]|AAAA/.test(value) && !/^\w+:\/\//.test(value)) {
        // A log's message often holds another document.
        const outer = pathOf(levels);
        for (const inner of findEmbedded(value, depth + 1)) {
          found.push({ ...inner, path: outer ? `${outer}.${inner.path}` : inner.path });
        }
      }
      if (levels.length === 1) level.key = '';
    }
  }
  for (const [value, { type }] of siblings) if (type) value.type = type;
  return found;
}
