import { isUnseen, plainSign, SWALLOWED_CODE } from './characters.ts';
import { LONGEST_NAME, type Token } from './token.ts';

const PLAIN_NAME = new RegExp(`[A-Za-z_]\\w{0,${LONGEST_NAME - 1}}(?![\\w\\x80-\\uffff])`, 'y');
const NAME = /[\p{L}_][\w\p{L}\p{M}\p{Cf}]*/uy;
const NUMBER = /\d[\w']*(?:\.\d+)?/y;
const CHARACTER = /'(?:[^'\\\n]|\\[^\n]\w{0,2})'/y;
const STRING = /(?<!\\)"(?:[^"\\\n]|\\.){0,4096}"/y;
const SYMBOL = /::|<<|>>|<=|>=|==|!=|&&|\|\||[-+*/%&|^~!<>=(){}[\];:,.?]/y;
// Nearly all tokens are of the first two kinds. A pattern of all letters is slow even to compile.
const PATTERNS = [
  { kind: 'name', pattern: PLAIN_NAME },
  { kind: 'symbol', pattern: SYMBOL },
  { kind: 'number', pattern: NUMBER },
  { kind: 'number', pattern: CHARACTER },
  { kind: 'string', pattern: STRING },
  { kind: 'odd name', pattern: NAME },
] as const;
const C_DEFINE = /%[ \t]*#(?=[ \t]*define\b)/y;
const CONTINUATION = /\\[ \t]*\n/y;
const INVISIBLE = /\p{Cf}/gu;
const NOT_ASCII = /[^\w\p{Cf}]/u;
const CODE_BEFORE_COMMENT = /[;,{][ \t]*\/\*/;
const SPACES = / */y;
const BLANKS = ' \t\f\v\x1a';

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

function cleanComment(raw: string): string {
  const inner = raw.startsWith('//') ? raw.replace(/^\/+/, '') : raw.slice(2, -2);
  const lines = inner.split('\n').map((line) => line.trim().replace(/^\*+ ?/, ''));
  return lines.join('\n').trim();
}

class Lexer {
  readonly #file: string;
  readonly #text: string;
  #at = 0;
  #line = 1;
  #lineStart = 0;
  #above: { text: string; endLine: number } | undefined;
  #beside: { token: Token; column: number; endLine: number } | undefined;

  constructor(file: string, text: string) {
    this.#file = file;
    this.#text = text;
  }

  readFile(): Token[] {
    const tokens: Token[] = [];
    const text = this.#text;
    let startsLine = true;
    while (this.#at < text.length) {
      const character = text[this.#at]!;
      if (character === '\n') {
        this.#moveTo(this.#at + 1);
        startsLine = true;
      } else if (BLANKS.includes(character) || (startsLine && character === '\ufeff')) {
        this.#at += matchAt(SPACES, text, this.#at + 1)!.length + 1;
      } else if (startsLine && character === '%') {
        this.#readCLine(tokens);
      } else if (startsLine && text.startsWith('```', this.#at)) {
        // A Markdown fence that came along with the paste.
        this.#at = this.#endOfLine(this.#at);
      } else if (startsLine && character === '#') {
        const sign = this.#token('directive', '#', []);
        this.#at++;
        this.#readDirectiveBody(sign.body!, text.length);
        tokens.push(sign);
      } else if (!this.#readComment(tokens, text.length)) {
        this.#readToken(tokens);
        startsLine &&= /\s/.test(character);
      }
    }
    tokens.push(this.#token('end', ''));
    return tokens;
  }

  /** C text is skipped whole, so that its quotes and comment signs mean nothing here. */
  #readCLine(tokens: Token[]): void {
    const text = this.#text;
    let end = this.#endOfLine(this.#at);
    for (let start = this.#at; text.slice(start, end).trimEnd().endsWith('\\');) {
      start = Math.min(end + 1, text.length);
      end = this.#endOfLine(start);
    }
    const opening = matchAt(C_DEFINE, text, this.#at);
    if (opening) {
      const define = this.#token('c-define', opening, []);
      this.#at += opening.length;
      this.#readDirectiveBody(define.body!, end);
      tokens.push(define);
    }
    this.#moveTo(end);
  }

  #readDirectiveBody(body: Token[], limit: number): void {
    const text = this.#text;
    while (this.#at < limit && text[this.#at] !== '\n') {
      const continuation = matchAt(CONTINUATION, text, this.#at);
      const continuesCLine = this.#at === this.#lineStart && text[this.#at] === '%';
      if (continuation) this.#moveTo(Math.min(this.#at + continuation.length, limit));
      else if (continuesCLine || /\s/.test(text[this.#at]!)) this.#at++;
      else if (!this.#readComment(body, limit)) this.#readToken(body);
    }
  }

  #readComment(tokens: Token[], limit: number): boolean {
    const text = this.#text;
    const start = this.#at;
    let end: number;
    if (text[start] !== '/') return false;
    if (text.startsWith('//', start)) {
      end = this.#endOfLine(start);
    } else if (text.startsWith('/*', start)) {
      const close = text.slice(0, limit).indexOf('*/', start + 2);
      if (close < 0 && limit === text.length) tokens.push(this.#token('stray', '/*'));
      else if (CODE_BEFORE_COMMENT.test(text.slice(start, close < 0 ? start : close)))
        tokens.push({ ...this.#token('blemish', '/*'), text: SWALLOWED_CODE });
      end = close < 0 ? limit : close + 2;
    } else {
      return false;
    }
    const line = this.#line;
    const column = start - this.#lineStart;
    this.#moveTo(end);
    this.#attachComment(cleanComment(text.slice(start, end)), line, column, tokens.at(-1));
    return true;
  }

  #attachComment(comment: string, line: number, column: number, previous?: Token): void {
    const endLine = this.#line;
    const beside = this.#beside;
    if (previous?.line === line) {
      previous.trailing = previous.trailing ? `${previous.trailing} ${comment}` : comment;
      this.#beside = { token: previous, column, endLine };
    } else if (
      beside &&
      beside.token === previous &&
      beside.column === column &&
      beside.endLine === line - 1
    ) {
      beside.token.trailing += `\n${comment}`;
      beside.endLine = endLine;
    } else {
      const earlier = this.#above?.endLine === line - 1 ? `${this.#above.text}\n` : '';
      this.#above = { text: earlier + comment, endLine };
    }
  }

  #readToken(tokens: Token[]): void {
    for (const { kind, pattern } of PATTERNS) {
      const found = matchAt(pattern, this.#text, this.#at);
      if (found === undefined) continue;
      const token = kind === 'odd name' ? this.#oddName(found, tokens) : this.#token(kind, found);
      if (this.#above && this.#above.endLine >= this.#line - 1) token.leading = this.#above.text;
      this.#above = undefined;
      tokens.push(token);
      this.#at += found.length;
      return;
    }
    const character = String.fromCodePoint(this.#text.codePointAt(this.#at)!);
    const sign = plainSign(character);
    tokens.push(this.#token(sign || isUnseen(character) ? 'blemish' : 'stray', character));
    if (sign) tokens.push(this.#token('symbol', sign));
    this.#at += character.length;
  }

  /** An odd character inside a name is one error; it must not also split the name. */
  #oddName(written: string, tokens: Token[]): Token {
    if (written.length > LONGEST_NAME) return this.#token('stray', written);

    const odd = [...written.matchAll(INVISIBLE), NOT_ASCII.exec(written)];
    for (const match of odd)
      if (match) tokens.push(this.#token('blemish', match[0], undefined, this.#at + match.index));
    const endColumn = this.#at - this.#lineStart + 1 + written.length;
    return { ...this.#token('name', written.replace(INVISIBLE, '')), endColumn };
  }

  #token(kind: Token['kind'], text: string, body?: Token[], at = this.#at): Token {
    const column = at - this.#lineStart + 1;
    const endColumn = column + Math.max(text.length, 1);
    return { kind, text, file: this.#file, line: this.#line, column, endColumn, body };
  }

  #endOfLine(from: number): number {
    const end = this.#text.indexOf('\n', from);
    return end < 0 ? this.#text.length : end;
  }

  #moveTo(end: number): void {
    const passed = this.#text.slice(this.#at, end);
    for (let i = passed.indexOf('\n'); i >= 0; i = passed.indexOf('\n', i + 1)) {
      this.#line++;
      this.#lineStart = this.#at + i + 1;
    }
    this.#at += passed.length;
  }
}

export function tokenize(file: string, text: string): Token[] {
  return new Lexer(file, text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n')).readFile();
}
