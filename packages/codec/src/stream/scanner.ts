import { XdrError } from '../error.ts';
import type { Entry } from '../layout/entry.ts';
import { layOut } from '../layout/layout.ts';
import { readWord } from '../layout/nodes.ts';
import { Op } from '../layout/ops.ts';
import { compiled, type Table } from '../layout/table.ts';
import { LIMITS } from '../limits.ts';
import type { Path, PathSegment } from '../path.ts';
import { padded } from '../schema/sizes.ts';
import type { XdrType } from '../schema/types.ts';
import { checkLength, pastLimit } from '../values/refusals.ts';
import { tooLarge } from './errors.ts';

/** A container whose parts are being passed. */
interface Frame {
  readonly entry: Entry;
  readonly parts: readonly Entry[];
  /** How many parts it has. A list has as many as its flags have shown so far. */
  count: number;
  /** How many have been begun. */
  position: number;
  /** A union's arm. */
  readonly key?: string;
}

const BEGIN_WITH_WORD = new Set<number>([Op.opaque, Op.string, Op.array, Op.optional, Op.union]);

/**
 * Finds where a value ends while its bytes are still arriving. Unlike the walker it can pause,
 * so each byte is passed once however small the chunks. It checks only what decides the length.
 */
export class Scanner {
  readonly #table: Table;
  readonly #maxBytes: number;
  readonly #frames: Frame[] = [];
  /** The type that begins at `#at`, if that is known yet. */
  #entry: Entry | undefined;
  #at = 0;

  constructor(type: XdrType, maxBytes: number) {
    ({ table: this.#table, entry: this.#entry } = compiled(type));
    this.#maxBytes = maxBytes;
  }

  /** Given the value's bytes so far, the fewest more that it needs; below 0, how many are to spare. */
  missing(bytes: Uint8Array): number {
    for (;;) {
      const frame = this.#frames.at(-1);
      if (!this.#entry && !frame) return this.#at - bytes.length;
      const needsWord = this.#entry
        ? BEGIN_WITH_WORD.has(this.#entry.op)
        : frame!.entry.op === Op.list;
      if (needsWord) {
        this.#requireRoom(4);
        if (this.#at + 4 > bytes.length) return this.#at + 4 - bytes.length;
      }
      const word = needsWord ? readWord(bytes, this.#at) : 0;
      if (this.#entry) this.#begin(this.#entry, word, bytes);
      else this.#nextPart(frame!, word, bytes);
    }
  }

  #nextPart(frame: Frame, flag: number, bytes: Uint8Array): void {
    if (frame.entry.op === Op.list) {
      if (flag >>> 1 !== 0) {
        this.#frames.pop();
        this.#refuse(frame.entry, bytes);
      }
      frame.count += flag;
      this.#at += 4;
    }
    if (frame.position === frame.count) this.#frames.pop();
    else this.#entry = frame.parts[frame.position++ % frame.parts.length];
  }

  #begin(entry: Entry, word: number, bytes: Uint8Array): void {
    this.#entry = undefined;
    // What takes no bytes is left to the decoder, however many parts it has.
    if (entry.leastSize === 0) return;
    switch (entry.op) {
      case Op.opaque:
      case Op.string:
        this.#checkBound(entry, word >>> 0, 'byte');
        return this.#pass(4 + padded(word >>> 0));
      case Op.array: {
        const count = word >>> 0;
        const least = count && count * entry.parts[0]!.leastSize;
        this.#checkBound(entry, count, 'item');
        this.#requireRoom(4 + least);
        return this.#open(entry, 4, least && count);
      }
      case Op.fixedArray:
        this.#requireRoom(entry.leastSize);
        return this.#open(entry, 0, entry.length);
      case Op.struct:
        return this.#open(entry, 0, entry.parts.length);
      case Op.list:
        return this.#open(entry, 0, 0);
      case Op.optional:
        if (word >>> 1 !== 0) this.#refuse(entry, bytes);
        return this.#open(entry, 4, word);
      case Op.union: {
        const arm = this.#table.arm(entry, word);
        if (arm === undefined) this.#refuse(entry, bytes);
        return arm ? this.#open(entry, 4, 1, [arm.entry], arm.key) : this.#pass(4);
      }
      case Op.undefined:
        return this.#refuse(entry, bytes);
      default:
        return this.#pass(entry.leastSize);
    }
  }

  #open(entry: Entry, size: number, count: number, parts = entry.parts, key?: string): void {
    if (this.#frames.length === LIMITS.depth) {
      throw pastLimit('depth', this.#where());
    }
    this.#pass(size);
    this.#frames.push({ entry, parts, count, position: 0, key });
  }

  #pass(size: number): void {
    this.#requireRoom(size);
    this.#at += size;
  }

  #requireRoom(size: number): void {
    if (this.#at + size > this.#maxBytes) throw tooLarge('value', this.#maxBytes, this.#where());
  }

  #checkBound(entry: Entry, length: number, unit: string): void {
    try {
      checkLength(entry, length, unit);
    } catch (error) {
      throw new XdrError('over-bound', (error as XdrError).reason, this.#where());
    }
  }

  /** Has the walker put into words what is wrong with the start of the type. */
  #refuse({ type }: Entry, bytes: Uint8Array): never {
    const word = bytes.subarray(this.#at, this.#at + 4);
    const { code, message, segments } = layOut(type, word, { prefix: true }).problems[0]!;
    throw new XdrError(code, message, this.#where(segments));
  }

  #where(inner: Path = []): { offset: number; segments: Path } {
    const outer = this.#frames.flatMap(({ entry, position, key }): PathSegment[] => {
      if (position === 0 || (entry.op === Op.optional && !entry.wraps)) return [];
      return [key ?? entry.keys[position - 1] ?? position - 1];
    });
    return { offset: this.#at, segments: [...outer, ...inner] };
  }
}
