import type { FlatLayout } from '../layout/layout.ts';
import { Op } from '../layout/ops.ts';
import { buildValue } from './build-value.ts';

// JSON.stringify leaves these as they are, and a terminal or an editor would obey them.
const UNSAFE = /[\x7f-\x9f\p{Cf}\p{Zl}\p{Zp}]/gu;
// Indenting deeper would make the text grow with the square of the depth.
const DEEPEST_INDENT = 64;

const unicodeEscapes = (text: string): string =>
  Array.from(
    { length: text.length },
    (_, i) => `\\u${text.charCodeAt(i).toString(16).padStart(4, '0')}`,
  ).join('');

/** `JSON.stringify`, with control and direction-changing characters escaped as well. */
export function safeJson(value: unknown): string {
  return JSON.stringify(value).replace(UNSAFE, unicodeEscapes);
}

/** Lays out JSON text piece by piece, so that no depth of nesting needs a call stack. */
export class JsonPrinter {
  readonly #indent: string;
  readonly #closers: string[] = [];
  /** Added to piece by piece, so that text too long for a string fails as soon as it is. */
  #done = '';
  #text = '';
  #empty = true;

  constructor(indent: number) {
    this.#indent = ' '.repeat(indent);
  }

  /** Begins the next member of the open object, or the next item when there is no key. */
  member(key?: string): void {
    this.#text += (this.#empty ? '' : ',') + this.#newLine();
    if (key !== undefined) this.#text += JSON.stringify(key) + (this.#indent ? ': ' : ':');
    // Joining flattens the many small pieces, which take far more memory than their text.
    if (this.#text.length > 1 << 16) {
      this.#done += [this.#text, ' '].join('').slice(0, -1);
      this.#text = '';
    }
  }

  value(json: string): void {
    this.#text += json;
    this.#empty = false;
  }

  open(isObject: boolean): void {
    this.#text += isObject ? '{' : '[';
    this.#closers.push(isObject ? '}' : ']');
    this.#empty = true;
  }

  close(): void {
    const closer = this.#closers.pop()!;
    this.value(this.#empty ? closer : this.#newLine() + closer);
  }

  finish(): string {
    return this.#done + this.#text;
  }

  #newLine(): string {
    return (
      this.#indent && `\n${this.#indent.repeat(Math.min(this.#closers.length, DEEPEST_INDENT))}`
    );
  }
}

/** A node as JSON text. Of a broken value it gives what was read, with null where reading stopped. */
export function printLayoutJson(
  layout: FlatLayout,
  root: number,
  printer: JsonPrinter,
  onOffset?: (offset: number) => void,
): void {
  const open: { node: number; end: number; position: number }[] = [];
  for (let next = root, last = layout.nextOf(root); ;) {
    while (open.length > 0 && open.at(-1)!.end <= next) {
      open.pop();
      printer.close();
    }
    if (next >= last) return;
    onOffset?.(layout.startOf(next));
    const parent = open.at(-1);
    if (parent) printer.member(layout.fieldOf(parent.node, parent.position++)?.name);

    const node = layout.unwrap(next);
    const { op } = layout.entryOf(node);
    next = node + 1;
    const end = layout.nextOf(node);
    if (end > next) {
      printer.open(op === Op.struct || op === Op.union);
      open.push({ node, end, position: 0 });
    } else {
      printer.value(layout.isWhole(node) ? safeJson(buildValue(layout, node, true)) : 'null');
    }
  }
}
