/** A mistake in a filter, with its place in the text. */
export class FilterError extends Error {
  readonly start: number;
  readonly end: number;

  constructor(message: string, { start, end }: { start: number; end: number }) {
    super(message);
    this.start = start;
    this.end = end;
  }
}

export interface Token {
  /** A word is a name, a number or an address. An unclosed quote runs to the end of the filter. */
  readonly kind: 'word' | 'quoted' | 'unclosed' | 'symbol';
  /** Without quotes and escapes. `&&`, `||` and `!` are given as `and`, `or` and `not`. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const TOKEN = /\s*(?:(["“”'])|([=!<>]=|&&|\|\||[=!<>(){},&|])|([^\s=!<>(){},&|"“”]+))/y;
const SPELLED: Record<string, string> = { '&&': 'and', '||': 'or', '!': 'not' };
const KEYWORD = /^(and|or|not|in|contains)$/i;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

function readQuoted(filter: string, start: number): Token {
  // Mail and chat programs curl the quotes of a filter that is passed on.
  const closers = filter[start] === '“' ? '“”' : filter[start]!;
  let text = '';
  for (let at = start + 1; at < filter.length; at++) {
    const character = filter[at]!;
    if (closers.includes(character)) return { kind: 'quoted', text, start, end: at + 1 };
    if (character !== '\\') text += character;
    else text += ESCAPES[filter[++at] ?? ''] ?? filter[at] ?? '';
  }
  return { kind: 'unclosed', text, start, end: filter.length };
}

/** Never throws, so that it also serves a filter that is half typed. */
export function tokenize(filter: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; ; at = tokens.at(-1)!.end) {
    TOKEN.lastIndex = at;
    const [, quote, symbol, word] = TOKEN.exec(filter) ?? [];
    const text = quote ?? symbol ?? word;
    if (text === undefined) return tokens;
    const place = { start: TOKEN.lastIndex - text.length, end: TOKEN.lastIndex };
    if (quote) tokens.push(readQuoted(filter, place.start));
    else if (symbol) tokens.push({ kind: 'symbol', text: SPELLED[text] ?? text, ...place });
    else if (KEYWORD.test(text))
      tokens.push({ kind: 'symbol', text: text.toLowerCase(), ...place });
    else tokens.push({ kind: 'word', text, ...place });
  }
}

/** Text as a quoted value of a filter. */
export const quote = (text: string): string =>
  `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
