import type { Place } from '../schema/types.ts';
import { quote, type Diagnostics } from './diagnostics.ts';
import { KEYWORDS, type Token } from './token.ts';

/** Thrown after an error is reported, to unwind to the nearest place where parsing can go on. */
class Abandoned extends Error {}

// One instance, since capturing a stack for each error would make a wrong file slow to refuse.
const ABANDONED = new Abandoned();

export class TokenStream {
  readonly tokens: readonly Token[];
  readonly diagnostics: Diagnostics;
  position = 0;
  /** How often parsing gave up on something; a definition during which this grew is unusable. */
  failures = 0;
  #notedTo = 0;
  #balanced: boolean | undefined;

  /** `tokens` must close with an end token. */
  constructor(tokens: readonly Token[], diagnostics: Diagnostics) {
    this.tokens = tokens;
    this.diagnostics = diagnostics;
  }

  static of(body: readonly Token[], after: Token, diagnostics: Diagnostics): TokenStream {
    return new TokenStream(
      [...body, { ...(body.at(-1) ?? after), kind: 'end', text: '' }],
      diagnostics,
    );
  }

  get done(): boolean {
    return this.peek().kind === 'end';
  }

  /** Whether the file is in the sFlow dialect. */
  get isLenient(): boolean {
    return this.diagnostics.lenientFiles.has(this.peek().file);
  }

  get previous(): Token {
    return this.tokens[Math.max(this.position - 1, 0)]!;
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)]!;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.position++;
    return token;
  }

  at(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  atName(ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind === 'name' && !KEYWORDS.has(text);
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.position++;
    return true;
  }

  expect(text: string, hint = `add "${text}" before it`): Token {
    return this.at(text) ? this.next() : this.failExpecting(`"${text}"`, hint);
  }

  expectName(what: string): Token {
    if (this.atName()) return this.next();
    if (this.at('{') || this.at('=') || this.at('switch'))
      this.failExpecting(what, 'add a name before it');
    const { text } = this.peek();
    const hint = KEYWORDS.has(text) ? `"${text}" is a keyword; choose another name` : undefined;
    return this.failExpecting(what, hint ?? 'a name begins with a letter');
  }

  /** Takes `text`, or reports that it is missing and goes on as if it were there. */
  assume(text: string): void {
    if (this.accept(text)) return;
    const last = this.previous;
    const gap = { ...last, column: last.endColumn, endColumn: last.endColumn + 1 };
    this.diagnostics.slip(gap, `expected "${text}" after ${quote(last.text)}`, `add "${text}"`);
  }

  get atLineStart(): boolean {
    return this.peek().line > this.previous.line;
  }

  /** A sign that is missing at the end of a line leaves the meaning plain. */
  expectClosing(text: string, hint?: string): void {
    const plain = this.at('}') || this.done || this.atLineStart || this.atDefinition();
    if (plain && this.peek().kind !== 'stray') this.assume(text);
    else this.expect(text, hint);
  }

  failExpecting(what: string, hint: string): never {
    const found = this.done ? 'the end of the text' : quote(this.peek().text);
    return this.fail(
      this.done ? this.previous : this.peek(),
      `expected ${what}, found ${found}`,
      hint,
    );
  }

  fail(place: Place, message: string, hint: string): never {
    // A stray token has been reported already.
    const isEcho = (this.done ? this.previous : this.peek()).kind === 'stray';
    if (!isEcho) this.diagnostics.error(place, message, hint);
    return this.abandon();
  }

  abandon(): never {
    this.failures++;
    throw ABANDONED;
  }

  /** Runs `parse`; after an error, runs `recover` instead of throwing. */
  attempt<T>(parse: () => T, recover?: () => void): T | undefined {
    const start = this.position;
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof Abandoned)) throw error;
      recover?.();
      if (recover) this.#noteSkipped(start);
      return undefined;
    }
  }

  #noteSkipped(start: number): void {
    for (const { kind, text } of this.tokens.slice(Math.max(start, this.#notedTo), this.position))
      if (kind === 'name') this.diagnostics.skippedNames.add(text);
    this.#notedTo = this.position;
  }

  /** Whether a top-level definition plainly starts here. */
  atDefinition(): boolean {
    if (this.at('typedef') || this.at('const')) return true;
    if (this.at('struct') && this.at('*', 1)) return this.at('{', 3);
    if (!this.atName(1)) return false;
    if (this.at('union')) return this.at('switch', 2) || this.at('(', 2);
    return ['struct', 'enum', 'program', 'namespace'].includes(this.peek().text) && this.at('{', 2);
  }

  /** Whether braces that are open here never close. If all pair up, a definition is merely misplaced. */
  #bracesLeftOpen(): boolean {
    if (this.done) return true;
    if (!this.atDefinition()) return false;
    const count = (sign: string): number => this.tokens.filter(({ text }) => text === sign).length;
    return !(this.#balanced ??= count('{') <= count('}'));
  }

  /** Skips past the next `terminator`, but not out of the enclosing braces or into a definition. */
  skipPast(terminator: string): void {
    for (let depth = 0; !this.#bracesLeftOpen();) {
      if (depth === 0 && (this.at('}') || this.atDefinition())) return;
      const { text } = this.next();
      if (text === '{') depth++;
      else if (text === '}') depth--;
      else if (depth === 0 && text === terminator) return;
    }
  }

  /** Parses the items between braces, going on with the next one after an error. */
  block(terminator: string, parseItem: () => void): void {
    if (this.atLineStart && !this.atDefinition() && this.peek().kind === 'name') this.assume('{');
    else this.expect('{');
    const open = this.previous;
    while (!this.accept('}')) {
      if (this.#bracesLeftOpen()) {
        this.fail(open, 'this "{" is never closed', `add "};" after line ${this.previous.line}`);
      }
      const start = this.position;
      this.attempt(parseItem, () => {
        if (this.position === start && !this.at('{')) this.next();
        if (this.previous.text !== terminator || this.position !== start + 1)
          this.skipPast(terminator);
      });
    }
  }

  /** The comment of what began at token `start` and has just ended. */
  commentSince(start: number): string | undefined {
    const first = this.tokens[start]!;
    const last = this.previous;
    const onOneLine = last.line === first.line;
    const beside =
      last.trailing ?? (onOneLine ? this.tokens[this.position - 2]?.trailing : undefined);
    return [first.leading, beside].filter(Boolean).join('\n') || undefined;
  }
}
