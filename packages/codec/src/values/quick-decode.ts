import type { Entry } from '../layout/entry.ts';
import { readWord } from '../layout/nodes.ts';
import type { Op } from '../layout/ops.ts';
import type { Compiled, Table } from '../layout/table.ts';
import { readLeaf } from './decode-leaf.ts';
import { newObject } from './plain-object.ts';
import { findCase } from './union-cases.ts';

// Far less than any call stack holds, and far more than real data needs.
export const QUICK_DEPTH = 128;
// Larger input is checked whole before anything is built, so that a refusal costs little memory.
const QUICK_BYTES = 8 << 20;

// Made once, since a stack trace would cost more than the second attempt.
const UNUSUAL = new Error('This value needs the general decoder');

class QuickDecoder {
  readonly #table: Table;
  readonly #bytes: Uint8Array;
  readonly #json: boolean;
  /** Four a word is more than real data has, and keeps clear of the limit on nodes. */
  #nodesLeft: number;
  at = 0;

  constructor(table: Table, bytes: Uint8Array, json: boolean) {
    this.#table = table;
    this.#bytes = bytes;
    this.#json = json;
    this.#nodesLeft = bytes.length;
  }

  read(entry: Entry, room: number): unknown {
    const { op } = entry;
    if (op === (0 satisfies Op['int'])) return this.#word();
    if (op < (13 satisfies Op['struct'])) return this.#leaf(entry);
    if (room === 0 || this.#nodesLeft < 0) throw UNUSUAL;
    if (op === (14 satisfies Op['union'])) return this.#union(entry, room - 1);
    if (op === (13 satisfies Op['struct'])) return this.#struct(entry, room - 1);
    return this.#repeated(entry, room - 1);
  }

  #leaf(entry: Entry): unknown {
    const { at } = this;
    switch (entry.op) {
      case 8 satisfies Op['fixedOpaque']:
        this.#skipPadded(entry.length);
        break;
      case 9 satisfies Op['opaque']:
      case 10 satisfies Op['string']:
        this.#skipPadded(this.#wordUpTo(entry.length));
        break;
      case 11 satisfies Op['bool']:
        return this.#wordUpTo(1) === 1;
      case 12 satisfies Op['enum']: {
        const index = this.#table.memberIndex(entry, this.#word());
        if (index < 0) throw UNUSUAL;
        return entry.keys[index];
      }
      default:
        this.#skip(entry.leastSize);
    }
    return readLeaf(this.#table, entry, this.#bytes, at, this.#json);
  }

  #struct(entry: Entry, room: number): unknown {
    const { keys, parts } = entry;
    const object = newObject(entry);
    this.#nodesLeft -= keys.length;
    for (let i = 0; i < keys.length; i++) object[keys[i]!] = this.read(parts[i]!, room);
    return object;
  }

  #union(entry: Entry, room: number): unknown {
    const word = this.#word();
    const found = entry.cases!.get(word) ?? findCase(this.#table, entry, word);
    if (!found) throw UNUSUAL;
    this.#nodesLeft -= 2;
    const { chosen, arm } = found;
    const object = newObject(entry, arm);
    object[entry.keys[0]!] = chosen;
    if (arm) object[arm.key] = this.read(arm.entry, room);
    return object;
  }

  /** An optional, an array or a list. */
  #repeated({ op, parts, length, wraps }: Entry, room: number): unknown {
    const element = parts[0]!;
    switch (op) {
      case 15 satisfies Op['optional']:
        if (this.#wordUpTo(1) === 0) return null;
        return wraps ? [this.read(element, room)] : this.read(element, room);
      case 16 satisfies Op['fixedArray']:
        return this.#items(element, length, room);
      case 17 satisfies Op['array']:
        return this.#items(element, this.#wordUpTo(length), room);
      case 18 satisfies Op['list']: {
        const items: unknown[] = [];
        while (this.#wordUpTo(1) === 1) items.push(this.read(element, room));
        return items;
      }
      default:
        throw UNUSUAL;
    }
  }

  #items(element: Entry, count: number, room: number): unknown[] {
    if ((this.#nodesLeft -= count) < 0 || element.leastSize === 0) throw UNUSUAL;
    const items = new Array<unknown>(count);
    for (let i = 0; i < count; i++) items[i] = this.read(element, room);
    return items;
  }

  #skip(size: number): void {
    if (size > this.#bytes.length - this.at) throw UNUSUAL;
    this.at += size;
  }

  #skipPadded(length: number): void {
    const padding = -length & 3;
    this.#skip(length + padding);
    for (let at = this.at - padding; at < this.at; at++) if (this.#bytes[at] !== 0) throw UNUSUAL;
  }

  #word(): number {
    this.#skip(4);
    return readWord(this.#bytes, this.at - 4);
  }

  #wordUpTo(most: number): number {
    const word = this.#word();
    if (word < 0 || word > most) throw UNUSUAL;
    return word;
  }
}

/**
 * Reads the usual value, one that is right and shallow, in a single pass with no layout.
 * It gives undefined for all else, and leaves that to the general decoder, which can say why.
 */
export function quickDecode({ table, entry }: Compiled, bytes: Uint8Array, json: boolean): unknown {
  if (table.hasConversions || table.hasProtoKey || bytes.length > QUICK_BYTES) return undefined;
  const decoder = new QuickDecoder(table, bytes, json);
  try {
    const value = decoder.read(entry, QUICK_DEPTH);
    return decoder.at === bytes.length ? value : undefined;
  } catch (error) {
    if (error === UNUSUAL) return undefined;
    throw error;
  }
}
