import { Op, type Entry, type FlatLayout } from '@xdray/codec/layout';
import { buildValue } from '@xdray/codec/values';
import type { ValueNode } from '@xdray/document';
import { escapeAscii } from '../escapes.ts';
import { AsciiBuffer } from './ascii-buffer.ts';
import { spellingsOf, type Spelling } from './spelling.ts';

// Indenting deeper would make the text grow with the square of the depth.
const DEEPEST_INDENT = 64;

/** An object or array being printed. */
interface Open {
  /** The node after its last member. */
  readonly end: number;
  /** Undefined for an array. */
  readonly keys: readonly string[] | undefined;
  position: number;
}

class Printer {
  readonly #out = new AsciiBuffer();
  readonly #open: Open[] = [];
  readonly #layout: FlatLayout;
  readonly #spellingOf: (entry: Entry) => Spelling;
  readonly #indent: number;

  constructor(layout: FlatLayout, indent: number) {
    this.#layout = layout;
    this.#spellingOf = spellingsOf(layout.table);
    this.#indent = indent;
  }

  print(root: number): string {
    const open = this.#open;
    for (let next = this.#value(root); open.length > 0;) {
      const top = open[open.length - 1]!;
      if (next < top.end) {
        this.#member(top.position, top.keys?.[top.position]);
        top.position++;
        next = this.#value(next);
      } else {
        open.pop();
        this.#newLine(open.length);
        this.#out.add(top.keys ? '}' : ']');
      }
    }
    return this.#out.finish();
  }

  /** Prints a value or opens it, and returns the node to go on with. */
  #value(outer: number): number {
    const layout = this.#layout;
    const node = layout.unwrap(outer);
    const entry = layout.entryOf(node);
    const spelling = this.#spellingOf(entry);
    const end = layout.nextOf(node);
    const text = spelling.text?.format(
      layout.bytes.subarray(layout.startOf(node), layout.endOf(node)),
    );
    if (text !== undefined) {
      this.#out.add(JSON.stringify(text));
    } else if (entry.op === Op.union) {
      const word = layout.wordOf(node);
      const name = spelling.names.get(word) ?? `v${word}`;
      if (end > node + 2) return this.#enter(node + 2, end, [name]);
      this.#out.addQuoted(name);
    } else if (end > node + 1) {
      return this.#enter(node + 1, end, entry.op === Op.struct ? spelling.keys : undefined);
    } else {
      this.#leaf(node, entry, spelling);
    }
    return end;
  }

  #leaf(node: number, { op, length }: Entry, { names, asNumbers }: Spelling): void {
    const layout = this.#layout;
    const out = this.#out;
    const start = layout.startOf(node);
    const word = layout.wordOf(node);
    switch (op) {
      case Op.int:
        return out.add(String(word));
      case Op.uint:
        return out.add(String(word >>> 0));
      case Op.enum:
        return names.has(word) ? out.addQuoted(names.get(word)!) : out.add(String(word));
      case Op.fixedOpaque:
        return asNumbers
          ? this.#numbers(layout.bytes.subarray(start, start + length))
          : out.addQuotedHex(layout.bytes, start, length);
      case Op.opaque:
        return out.addQuotedHex(layout.bytes, start + 4, word);
      case Op.string:
        return out.add(
          JSON.stringify(escapeAscii(layout.bytes.subarray(start + 4, start + 4 + word))),
        );
      default:
        return out.add(JSON.stringify(buildValue(layout, node, true)));
    }
  }

  #numbers(bytes: Uint8Array): void {
    this.#out.add(`[${bytes.join(this.#indent ? ', ' : ',')}]`);
  }

  #enter(first: number, end: number, keys: Open['keys']): number {
    this.#out.add(keys ? '{' : '[');
    this.#open.push({ end, keys, position: 0 });
    return first;
  }

  #member(position: number, key: string | undefined): void {
    if (position > 0) this.#out.add(',');
    this.#newLine(this.#open.length);
    if (key === undefined) return;
    this.#out.addQuoted(key);
    this.#out.add(this.#indent ? ': ' : ':');
  }

  #newLine(depth: number): void {
    if (this.#indent)
      this.#out.add(`\n${' '.repeat(this.#indent * Math.min(depth, DEEPEST_INDENT))}`);
  }
}

/** A whole value as XDR-JSON. */
export function printSep51({ layout, outer, whole }: ValueNode, indent: number): string {
  if (!whole) layout.requireClean();
  return new Printer(layout, indent).print(outer);
}
