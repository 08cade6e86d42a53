import type { Entry, UnionCase } from '../layout/entry.ts';
import type { Op } from '../layout/ops.ts';
import type { Table } from '../layout/table.ts';
import { LIMITS } from '../limits.ts';
import { wordOf, writeLeaf } from './encode-leaf.ts';
import { QUICK_DEPTH } from './quick-decode.ts';
import { findCase } from './union-cases.ts';
import type { ByteWriter } from './writer.ts';

/**
 * Writes the usual value: one that is right, shallow and has its keys in order, as `decode` gives
 * them. `for...in` then reads fields several times faster than looking each up by name.
 * It gives up on all else, by false or an error, and leaves that to the general encoder.
 */
export class QuickEncoder {
  readonly #writer: ByteWriter;
  readonly #table: Table;
  readonly #json: boolean;
  #nodesLeft: number = LIMITS.nodes;

  constructor(writer: ByteWriter, table: Table, json: boolean) {
    this.#writer = writer;
    this.#table = table;
    this.#json = json;
  }

  write(entry: Entry, value: unknown, room = QUICK_DEPTH): boolean {
    const { op } = entry;
    if (op === (0 satisfies Op['int']) && typeof value === 'number' && (value | 0) === value) {
      this.#writer.word(value);
      return true;
    }
    if (op < (13 satisfies Op['struct'])) {
      writeLeaf(this.#writer, this.#table, entry, value, this.#json);
      return true;
    }
    if (room === 0 || this.#nodesLeft < 0) return false;
    if (op === (15 satisfies Op['optional'])) {
      this.#nodesLeft--;
      this.#writer.word(value === null ? 0 : 1);
      return value === null || (!entry.wraps && this.write(entry.parts[0]!, value, room - 1));
    }
    if (typeof value !== 'object' || value === null) return false;
    if (Array.isArray(value)) return this.#items(entry, value, room - 1);
    if (op === (13 satisfies Op['struct']))
      return this.#struct(entry, value as Record<string, unknown>, room - 1);
    return (
      op === (14 satisfies Op['union']) &&
      this.#union(entry, value as Record<string, unknown>, room - 1)
    );
  }

  #struct({ keys, parts }: Entry, object: Record<string, unknown>, room: number): boolean {
    let count = 0;
    this.#nodesLeft -= keys.length;
    for (const key in object) {
      if (
        count === keys.length ||
        key !== keys[count] ||
        !this.write(parts[count++]!, object[key], room)
      )
        return false;
    }
    return count === keys.length;
  }

  #union(entry: Entry, object: Record<string, unknown>, room: number): boolean {
    // Undefined until the discriminant is written, and null once nothing more may follow.
    let arm: ReturnType<Table['arm']>;
    this.#nodesLeft -= 2;
    for (const key in object) {
      if (arm === undefined && key === entry.keys[0]) {
        const found = this.#caseOf(entry, object[key]);
        if (!found) return false;
        this.#writer.word(found.word);
        arm = found.arm;
      } else if (arm && key === arm.key && this.write(arm.entry, object[key], room)) {
        arm = null;
      } else {
        return false;
      }
    }
    return arm === null;
  }

  #caseOf(entry: Entry, chosen: unknown): UnionCase | undefined {
    const known = entry.cases!.get(chosen);
    if (known !== undefined && known.chosen === chosen) return known;
    return findCase(this.#table, entry, wordOf(this.#table, entry.parts[0]!, chosen, this.#json));
  }

  #items({ op, parts, length }: Entry, items: unknown[], room: number): boolean {
    const isList = op === (18 satisfies Op['list']);
    const isCounted = op === (17 satisfies Op['array']);
    const fits = isCounted
      ? items.length <= length
      : op === (16 satisfies Op['fixedArray']) && items.length === length;
    if (!(isList || fits) || parts[0]!.leastSize === 0 || (this.#nodesLeft -= items.length) < 0)
      return false;
    if (isCounted) this.#writer.word(items.length);
    for (let i = 0; i < items.length; i++) {
      if (isList) this.#writer.word(1);
      if (!this.write(parts[0]!, items[i], room)) return false;
    }
    if (isList) this.#writer.word(0);
    return true;
  }
}
