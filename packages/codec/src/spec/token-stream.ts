import type { Place } from '../schema/types.ts';
import { quote, type Diagnostics } from './diagnostics.ts';
import { KEYWORDS, type Token } from './token.ts';

/** Thrown after an error is reported, to unwind to the nearest place where parsing can go on. */
export class Abandoned extends Error {}

// One instance, since capturing a stack for each error would make a wrong file slow to refuse.
const ABANDONED = new Abandoned();

export class TokenStream {
  readonly tokens: readonly Token[];
  readonly diagnostics: Diagnostics;
  position = 0;
  /** How often parsing gave up on something; a definition during which this grew is unusable. */
  failures = 0;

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

  get previous(): Token {
    return this.tokens[Math.max(this.position - 1, 0)]!;
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)]!;
  }

  next(): Token {
    const token = this.peek();
    if (!this.done) this.position++;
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
    const { text } = this.peek();
    const hint = KEYWORDS.has(text) ? `"${text}" is a keyword; choose another name` : undefined;
    return this.failExpecting(what, hint ?? 'a name begins with a letter');
  }

  /** Takes `text`, or reports that it is missing and goes on as if it were there. */
  assume(text: string): void {
    if (this.accept(text)) return;
    const last = this.previous;
    const gap = { ...last, column: last.endColumn, endColumn: last.endColumn + 1 };
    this.diagnostics.error(gap, `expected "${text}" after ${quote(last.text)}`, `add "${text}"`);
  }

  /** A `;` that is missing at the end of a line leaves the meaning plain. */
  expectSemicolon(): void {
    const plain =
      this.at(';') || this.at('}') || this.done || this.peek().line > this.previous.line;
    if (plain) this.assume(';');
    else this.expect(';');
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
    this.diagnostics.error(place, message, hint);
    this.failures++;
    throw ABANDONED;
  }

  /** Runs `parse`; after an error, runs `recover` instead of throwing. */
  attempt<T>(parse: () => T, recover?: () => void): T | undefined {
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof Abandoned)) throw error;
      recover?.();
      return undefined;
    }
  }

  /** Whether a top-level definition plainly starts here. */
  atDefinition(): boolean {
    if (this.at('typedef') || this.at('const')) return true;
    if (!this.atName(1)) return false;
    if (this.at('union')) return this.at('switch', 2) || this.at('(', 2);
    return ['struct', 'enum', 'program', 'namespace'].includes(this.peek().text) && this.at('{', 2);
  }

  /** Skips past the next `terminator`, but not out of the enclosing braces or into a definition. */
  skipPast(terminator: string): void {
    for (let depth = 0; !this.done && !this.atDefinition();) {
      if (depth === 0 && this.at('}')) return;
      const { text } = this.next();
      if (text === '{') depth++;
      else if (text === '}') depth--;
      else if (depth === 0 && text === terminator) return;
    }
  }

  /** Parses the items between braces, going on with the next one after an error. */
  block(terminator: string, parseItem: () => void): void {
    const open = this.expect('{');
    while (!this.accept('}')) {
      if (this.done || this.atDefinition()) {
        this.fail(open, 'this "{" is never closed', `add "};" after line ${this.previous.line}`);
      }
      const start = this.position;
      this.attempt(parseItem, () => {
        if (this.position === start && !this.at('{')) this.next();
        if (this.previous.text !== terminator || this.position > start + 1)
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
