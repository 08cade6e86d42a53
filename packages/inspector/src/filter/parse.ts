import { formatCount } from '@xdray/codec/text';
import { FilterError, tokenize, type Token } from './tokens.ts';

export const OPERATORS = ['==', '!=', '<', '<=', '>', '>=', 'contains', 'in'] as const;
export type Operator = (typeof OPERATORS)[number];

export interface Comparison {
  readonly kind: 'comparison';
  readonly field: Token;
  readonly operator: Operator;
  /** Several only after `in`. */
  readonly values: readonly Token[];
}

export type Expression =
  | Comparison
  | { readonly kind: 'search'; readonly word: string }
  | { readonly kind: 'not'; readonly operand: Expression }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Expression[] };

export const LONGEST_FILTER = 20_000;
export const DEEPEST_FILTER = 100;

const isValue = (token: Token | undefined): token is Token =>
  token?.kind === 'word' || token?.kind === 'quoted';

class Parser {
  readonly #tokens: readonly Token[];
  #next = 0;
  #depth = 0;

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens;
  }

  parse(): Expression {
    const expression = this.#or();
    if (this.#peek()) this.#fail('"and", "or" or the end of the filter');
    return expression;
  }

  #peek(ahead = 0): Token | undefined {
    return this.#tokens[this.#next + ahead];
  }

  #isAt(symbol: string, ahead = 0): boolean {
    const token = this.#peek(ahead);
    return token?.kind === 'symbol' && token.text === symbol;
  }

  #take(symbol: string): boolean {
    return this.#isAt(symbol) && ++this.#next > 0;
  }

  #fail(expected: string): never {
    const token = this.#peek();
    if (!token) throw new FilterError(`expected ${expected} after this`, this.#tokens.at(-1)!);
    if (token.kind === 'unclosed') throw new FilterError('this quote is never closed', token);
    if (this.#isAt('=')) throw new FilterError('write == to compare', token);
    throw new FilterError(`expected ${expected}, found "${token.text}"`, token);
  }

  #or(): Expression {
    const operands = [this.#and()];
    while (this.#take('or')) operands.push(this.#and());
    return operands.length > 1 ? { kind: 'or', operands } : operands[0]!;
  }

  #and(): Expression {
    const operands = [this.#unary()];
    // Search words need no "and". After a comparison, a stray word is more likely a mistake.
    const goesOn = (): boolean => operands.at(-1)!.kind === 'search' && isValue(this.#peek());
    while (this.#take('and') || goesOn()) operands.push(this.#unary());
    return operands.length > 1 ? { kind: 'and', operands } : operands[0]!;
  }

  #unary(): Expression {
    const opener = this.#peek();
    const isNot = this.#take('not');
    if (!isNot && !this.#take('(')) return this.#term();
    if (++this.#depth > DEEPEST_FILTER)
      throw new FilterError(`the filter nests past the limit of ${DEEPEST_FILTER} levels`, opener!);
    const inner = isNot ? this.#unary() : this.#or();
    if (!isNot && !this.#take(')')) this.#fail('")"');
    this.#depth--;
    return isNot ? { kind: 'not', operand: inner } : inner;
  }

  #term(): Expression {
    const field = this.#value('a field or a word');
    const isNegated = this.#isAt('not') && this.#isAt('in', 1) && this.#take('not');
    const operator = OPERATORS.find((symbol) => this.#take(symbol));
    if (!operator) return { kind: 'search', word: field.text.toLowerCase() };
    const values = operator === 'in' ? this.#set() : [this.#value('a value')];
    return { kind: 'comparison', field, operator: isNegated ? '!=' : operator, values };
  }

  #set(): Token[] {
    if (!this.#take('{')) this.#fail('"{"');
    const values = [this.#value('a value')];
    while (!this.#take('}')) values.push(this.#value(this.#take(',') ? 'a value' : '"," or "}"'));
    return values;
  }

  #value(expected: string): Token {
    if (!isValue(this.#peek())) this.#fail(expected);
    return this.#tokens[this.#next++]!;
  }
}

const IN_WORDS = new Map(
  Object.entries({ eq: '==', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' }),
);
const FOREIGN_OPERATOR = /^(?:~|&|matches|like)$/i;

/** Wireshark's other operators would pass for words to search for, and find nothing. */
function withOperators(token: Token, i: number, tokens: readonly Token[]): Token {
  const [before, after] = [tokens[i - 1], tokens[i + 1]];
  const isBetween = before?.kind === 'word' && before.end < token.start && isValue(after);
  if (!isBetween || token.kind === 'quoted') return token;
  if (FOREIGN_OPERATOR.test(token.text))
    throw new FilterError(`"${token.text}" is not an operator; try "contains" or "=="`, token);
  const text = IN_WORDS.get(token.text.toLowerCase());
  return text ? { ...token, kind: 'symbol', text } : token;
}

const IS_OPERATOR = /^(?:[=<>]|!=|and$|or$|not$|in$|contains$)/;

/** Throws a `FilterError`. An empty filter is an `and` of nothing, which always holds. */
export function parseFilter(filter: string): Expression {
  if (filter.length > LONGEST_FILTER) {
    const message = `the filter is past the limit of ${formatCount(LONGEST_FILTER)} characters`;
    throw new FilterError(message, { start: LONGEST_FILTER, end: filter.length });
  }
  const tokens = tokenize(filter).map(withOperators);
  const hasSyntax = tokens.some(
    ({ kind, text }) => kind === 'quoted' || (kind === 'symbol' && IS_OPERATOR.test(text)),
  );
  if (hasSyntax) return new Parser(tokens).parse();
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  return { kind: 'and', operands: words.map((word) => ({ kind: 'search', word })) };
}
