import { createScanner, type JSONScanner } from 'jsonc-parser';
import { keepsItsDigits } from './json-number.ts';
import { positionOf } from './scanning.ts';
import { unexpectedAt } from './unexpected.ts';

type JsonPath = readonly (string | number)[];

export interface JsonProblem {
  message: string;
  /** From 1. */
  line: number;
  /** From 1. */
  column: number;
  /** The keys and indexes that lead there. */
  path: JsonPath;
}

export interface JsonResult {
  /** The values in the text, one after another; `start` is an index into the text. */
  values: { json: unknown; start: number }[];
  error?: JsonProblem;
}

// The scanner's own enums exist only as types, so their numbers are named here.
const TOKENS = [
  ...['', '{', '}', '[', ']', ',', ':', 'null', 'true', 'false', 'string', 'number'],
  ...['comment', 'comment', 'space', 'space', 'unknown', 'end'],
] as const;
const SCAN_ERRORS = [
  undefined,
  'This comment is never closed',
  'This string is not closed on its line',
  'This number is not complete',
  'This string has a \\u without four hex digits',
  'This string has an escape that JSON lacks; write a backslash as \\\\',
  'This string has a control character; write it as an escape',
];
const LITERALS: Partial<Record<Token, unknown>> = { null: null, true: true, false: false };
const DEEPEST = 10_000;

type Token = (typeof TOKENS)[number];

interface Container {
  readonly value: unknown[] | Record<string, unknown>;
  /** Of the member being read. */
  segment?: string | number;
}

class Refusal extends Error {}

/** Reads with a stack of its own, since values nest deeper than the call stack allows. */
class Reader {
  readonly scanner: JSONScanner;
  readonly open: Container[] = [];
  readonly #text: string;
  token: Token = '';

  constructor(text: string, start: number) {
    this.#text = text;
    this.scanner = createScanner(text, true);
    this.scanner.setPosition(start);
  }

  next(): Token {
    while ((this.token = TOKENS[this.scanner.scan()]!) === 'unknown' && this.#isFence());
    const error = SCAN_ERRORS[this.scanner.getTokenError()];
    if (error) throw new Refusal(error);
    return this.token;
  }

  /** Reads the value that begins at the present token, and stops at its last. */
  value(): unknown {
    const root = this.#begin();
    for (let top = this.open.at(-1); top; top = this.open.at(-1)) {
      const { value } = top;
      const closer = Array.isArray(value) ? ']' : '}';
      const isFirst = top.segment === undefined;
      if (this.next() !== closer && !isFirst) this.#skip(',', `"," or "${closer}"`);
      if (this.token === closer) {
        this.open.pop();
      } else if (Array.isArray(value)) {
        top.segment = value.length;
        value.push(this.#begin());
      } else {
        this.#member(top, value);
      }
    }
    return root;
  }

  /** From the start of an object or array, moves to the value of a member, if it has that. */
  enter(segment: string | number): boolean {
    const isObject = this.token === '{';
    if (!isObject && this.token !== '[') return false;
    for (let index = 0; !'}]'.includes(this.next()); index++) {
      const name = isObject ? this.#key() : index;
      if (name === segment) return true;
      this.value();
      if (this.next() !== ',') break;
    }
    return false;
  }

  #member(top: Container, object: Record<string, unknown>): void {
    top.segment = undefined;
    if (this.token !== 'string') throw this.#unexpected('a key in double quotes');
    const key = (top.segment = this.scanner.getTokenValue());
    if (Object.hasOwn(object, key)) throw new Refusal('This key is given twice');
    this.#key();
    const value = this.#begin();
    // Assigning this one key would set the prototype.
    if (key === '__proto__') Object.defineProperty(object, key, { value, enumerable: true });
    else object[key] = value;
  }

  #key(): string {
    const key = this.scanner.getTokenValue();
    this.next();
    this.#skip(':', '":"');
    return key;
  }

  /** A scalar, or a container that is yet to be filled. */
  #begin(): unknown {
    const { token, scanner } = this;
    if (token === 'string') return scanner.getTokenValue();
    if (token === 'number') return exactNumber(scanner.getTokenValue());
    if (token in LITERALS) return LITERALS[token];
    if (token !== '{' && token !== '[') throw this.#unexpected('a JSON value');
    if (this.open.length === DEEPEST)
      throw new Refusal('The JSON goes past the limit of 10,000 levels of nesting');
    const value = token === '{' ? {} : [];
    this.open.push({ value });
    return value;
  }

  /** Of a Markdown code block. */
  #isFence(): boolean {
    return /^```\w*$/.test(this.scanner.getTokenValue());
  }

  #skip(token: Token, expected: string): void {
    if (this.token !== token) throw this.#unexpected(expected);
    this.next();
  }

  #unexpected(expected: string): Refusal {
    if (this.token === 'end') return new Refusal(`The text ends where ${expected} should be`);
    const word = /^-?[a-z]\w{0,30}/i.exec(this.#text.slice(this.scanner.getTokenOffset()))?.[0];
    if (word) return new Refusal(`The word ${word} is not ${expected}; it may need double quotes`);
    return new Refusal(unexpectedAt(this.#text, this.scanner.getTokenOffset(), expected));
  }
}

function exactNumber(text: string): number {
  const number = Number(text);
  if (keepsItsDigits(text, number)) return number;
  throw new Refusal(
    `This number would be rounded to ${number}; write a hyper or a quadruple as a string`,
  );
}

/**
 * Reads one JSON value or several, such as JSON lines. Comments, trailing commas and Markdown fences
 * are allowed; a key given twice and a number that would be rounded are not. Never throws.
 */
export function readJson(text: string): JsonResult {
  const reader = new Reader(text, 0);
  const values: JsonResult['values'] = [];
  try {
    for (let end = -1; reader.next() !== 'end'; end = reader.scanner.getPosition()) {
      const start = reader.scanner.getTokenOffset();
      // Otherwise 007 would be three values, and 1 000 two.
      if (reader.token === 'number' && end >= 0 && !/[\r\n]/.test(text.slice(end, start)))
        throw new Refusal('A further number must begin a line, and none begins with 0');
      values.push({ json: reader.value(), start });
    }
    return { values };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const path = reader.open.flatMap(({ segment }) => segment ?? []);
    const place = positionOf(text, reader.scanner.getTokenOffset());
    return { values, error: { message: error.message, ...place, path } };
  }
}

/** Where a path leads within the value that `readJson` found at `start`, or as near as it gets. */
export function locateInJson(
  text: string,
  start: number,
  path: JsonPath,
): { line: number; column: number } {
  const reader = new Reader(text, start);
  let index = start;
  reader.next();
  for (const segment of path) {
    if (!reader.enter(segment)) break;
    index = reader.scanner.getTokenOffset();
  }
  return positionOf(text, index);
}
