import { quote } from './diagnostics.ts';
import type { TokenStream } from './token-stream.ts';
import type { Token } from './token.ts';

export interface NameUse {
  /** With its scope, if it has one: `hue::RED`. */
  readonly name: string;
  readonly token: Token;
}

type Operator = { readonly unary: string } | { readonly binary: string };

/** Integer arithmetic as in C, in postfix order so that evaluating needs no recursion. */
export interface Expression {
  readonly terms: readonly (bigint | NameUse | Operator)[];
  readonly token: Token;
}

const truth = (condition: boolean): bigint => (condition ? 1n : 0n);
const WIDEST_BITS = 256n;

const UNARY = new Map<string, (a: bigint) => bigint>([
  ['-', (a) => -a],
  ['+', (a) => a],
  ['~', (a) => ~a],
  ['!', (a) => truth(!a)],
]);

type Arithmetic = (a: bigint, b: bigint) => bigint | undefined;

const BY_PRECEDENCE: Record<string, Arithmetic>[] = [
  { '||': (a, b) => truth(!!(a || b)) },
  { '&&': (a, b) => truth(!!(a && b)) },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '==': (a, b) => truth(a === b), '!=': (a, b) => truth(a !== b) },
  {
    '<': (a, b) => truth(a < b),
    '>': (a, b) => truth(a > b),
    '<=': (a, b) => truth(a <= b),
    '>=': (a, b) => truth(a >= b),
  },
  {
    '<<': (a, b) => (b < 0 || b > WIDEST_BITS ? undefined : a << b),
    '>>': (a, b) => (b < 0 ? undefined : a >> b),
  },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  {
    '*': (a, b) => a * b,
    '/': (a, b) => (b ? a / b : undefined),
    '%': (a, b) => (b ? a % b : undefined),
  },
];

const BINARY = new Map(
  BY_PRECEDENCE.flatMap((level, precedence) =>
    Object.entries(level).map(([sign, apply]) => [sign, { precedence, apply }] as const),
  ),
);

const ESCAPES = new Map(Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 }));

/** The code of what stands between the quotes of a character constant; NaN if C has no such. */
function characterCode(text: string): number {
  if (/^\\[0-7]+$/.test(text)) return parseInt(text.slice(1), 8);
  if (/^\\x[\da-f]+$/i.test(text)) return parseInt(text.slice(2), 16);
  if (/^(?:.|\\['"?\\])$/.test(text)) return text.charCodeAt(text.length - 1);
  return ESCAPES.get(text.slice(1)) ?? NaN;
}

function parseNumber(stream: TokenStream): bigint {
  const token = stream.next();
  if (token.text.startsWith("'")) {
    const code = characterCode(token.text.slice(1, -1));
    // Past ASCII, the value depends on whether the C compiler's char has a sign.
    if (code < 0x80) return BigInt(code);
    stream.fail(token, `${quote(token.text)} is not an ASCII character`, 'write its number');
  }
  const digits = token.text.replaceAll("'", '').replace(/[ul]{1,3}$/i, '');
  if (digits.length <= 100) {
    if (/^0[0-7]+$/.test(digits)) return BigInt(`0o${digits}`);
    if (/^(0|[1-9]\d*|0x[\da-f]+|0b[01]+)$/i.test(digits)) return BigInt(digits);
  }
  const hint = /^0\d+$/.test(digits)
    ? 'a leading 0 makes a number octal'
    : 'write it as 26, 0x1a or 032';
  return stream.fail(token, `${quote(token.text)} is not an integer`, hint);
}

export function parseNameUse(stream: TokenStream, what: string): NameUse {
  let name = stream.accept('::') ? '::' : '';
  let token = stream.expectName(what);
  while (stream.accept('::')) {
    name += `${token.text}::`;
    token = stream.expectName(what);
  }
  return { name: name + token.text, token };
}

/** With `inAngles`, a `>` outside parentheses ends the expression. */
export function parseExpression(stream: TokenStream, inAngles = false): Expression {
  const token = stream.peek();
  const terms: Expression['terms'][number][] = [];
  const waiting: (Operator | '(')[] = [];
  let open = 0;
  const release = (precedence: number): void => {
    for (let top = waiting.at(-1); top && top !== '('; top = waiting.at(-1)) {
      if ('binary' in top && BINARY.get(top.binary)!.precedence < precedence) return;
      terms.push(top);
      waiting.pop();
    }
  };

  for (;;) {
    while (stream.at('(') || UNARY.has(stream.peek().text)) {
      const { text } = stream.next();
      if (text === '(') open++;
      waiting.push(text === '(' ? text : { unary: text });
    }
    if (stream.peek().kind === 'number') terms.push(parseNumber(stream));
    else if (stream.atName() || stream.at('::')) terms.push(parseNameUse(stream, 'a constant'));
    else stream.failExpecting('a number or a constant', 'write a number, or the name of a const');

    for (; open > 0 && stream.accept(')'); open--) {
      release(0);
      waiting.pop();
    }
    const operator = BINARY.get(stream.peek().text);
    if (!operator || (inAngles && open === 0 && stream.at('>'))) break;
    release(operator.precedence);
    waiting.push({ binary: stream.next().text });
  }
  if (open > 0) stream.expect(')');
  release(0);
  return { terms, token };
}

export function namesIn({ terms }: Expression): NameUse[] {
  return terms.filter((term) => typeof term === 'object' && 'name' in term);
}

/** The name, if the expression is nothing more. */
export function soleName(expression: Expression): NameUse | undefined {
  return expression.terms.length === 1 ? namesIn(expression)[0] : undefined;
}

function applyBinary(
  sign: string,
  a: bigint | undefined,
  b: bigint | undefined,
): bigint | undefined {
  if (a === undefined) return undefined;
  // As in C, the right side does not count when the left one decides.
  if (sign === (a ? '||' : '&&')) return truth(a !== 0n);
  return b === undefined ? undefined : BINARY.get(sign)!.apply(a, b);
}

const isAbsurd = (value: bigint): boolean => (value < 0 ? -value : value) >> (2n * WIDEST_BITS) > 0;

/** Undefined after a division by zero or a result of absurd size. */
export function evaluate(
  { terms }: Expression,
  valueOf: (use: NameUse) => bigint,
): bigint | undefined {
  const stack: (bigint | undefined)[] = [];
  for (const term of terms) {
    let value: bigint | undefined;
    if (typeof term === 'bigint') value = term;
    else if ('name' in term) value = valueOf(term);
    else if ('unary' in term) {
      const operand = stack.pop();
      value = operand === undefined ? undefined : UNARY.get(term.unary)!(operand);
    } else {
      const right = stack.pop();
      value = applyBinary(term.binary, stack.pop(), right);
    }
    stack.push(value !== undefined && isAbsurd(value) ? undefined : value);
  }
  return stack[0];
}
