import { XdrError } from '../error.ts';
import { readWord } from '../layout/nodes.ts';
import type { XdrType } from '../schema/types.ts';
import { lastAtOrBefore } from '../search.ts';
import { plural } from '../text/wording.ts';
import { decode, type DecodeOptions } from '../values/decode.ts';
import { copyBytes } from '../values/decode-leaf.ts';
import { sizeLimit } from './arguments.ts';
import { located, tooLarge } from './errors.ts';
import { Gathered } from './gathered.ts';
import { decodePrefix } from './prefix.ts';
import { LAST_FRAGMENT } from './record-mark.ts';
import { Input, type Source } from './source.ts';

/** A record whose first mark has been read. */
class OpenRecord {
  /** What the current fragment still has to come. */
  left = 0;
  last = false;
  /** How much of the body has been handed out. */
  position = 0;
  /** Where each fragment begins in the body. */
  readonly starts: number[] = [];
  readonly offset: number;

  constructor(offset: number) {
    this.offset = offset;
  }

  /** The offset in the stream of a byte, counted from the position. */
  readonly place = (offset: number): number => {
    const inBody = this.position + offset;
    const fragment = lastAtOrBefore(this.starts.length, (i) => this.starts[i]!, inBody);
    return this.offset + 4 * (fragment + 1) + inBody;
  };
}

/**
 * Reads a stream with record marks (RFC 5531 section 11). A record is read whole before any of it
 * is handed out, and `maxBytes` limits its size. Offsets in errors are offsets in the stream.
 */
export class RecordReader {
  readonly #input: Input;
  readonly #maxBytes: number;
  readonly #body = new Gathered();
  readonly #mark = new Uint8Array(4);
  #latest: Promise<unknown> = Promise.resolve();
  #record: OpenRecord | undefined;
  /** After a bad mark or a cut, nothing says where the next record begins. */
  #broken: XdrError | undefined;

  constructor(source: Source<Uint8Array>, options?: DecodeOptions) {
    this.#maxBytes = sizeLimit(options);
    this.#input = new Input(source);
  }

  /** The next value of the open record, opening one if need be. The record stays open. */
  read<T>(type: XdrType<T>): Promise<T> {
    return this.#withRest((rest, record) => {
      const { value, length } = decodePrefix(type, rest);
      record.position += length;
      return value;
    });
  }

  /** The rest of the open record, or else the next one, as one value or as bytes. Closes it. */
  readRecord(): Promise<Uint8Array<ArrayBuffer>>;
  readRecord<T>(type: XdrType<T>): Promise<T>;
  readRecord(type?: XdrType): Promise<unknown> {
    return this.#withRest((rest) => {
      const value = type ? decode(type, rest) : copyBytes(rest, 0, rest.length);
      this.#record = undefined;
      return value;
    });
  }

  /** Drops the rest of the open record, or else the next one, whatever its size. */
  skipRecord(): Promise<void> {
    return this.#inTurn(async () => {
      await this.#readToEnd(false);
      this.#record = undefined;
    });
  }

  /** How many bytes of the open record have not been read. */
  get remaining(): number {
    return this.#record ? this.#body.length - this.#record.position : 0;
  }

  /** Whether the input holds nothing more. Waits for a byte or for the end. */
  atEnd(): Promise<boolean> {
    return this.#inTurn(async () => this.remaining === 0 && !(await this.#input.fill()));
  }

  /** Stops reading, and cancels or destroys the source. */
  close(): Promise<void> {
    return this.#input.close();
  }

  /** Calls that were not awaited still keep their order. */
  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#latest.then(task);
    this.#latest = result.catch(() => undefined);
    return result;
  }

  #withRest<T>(use: (rest: Uint8Array, record: OpenRecord) => T): Promise<T> {
    return this.#inTurn(async () => {
      const record = await this.#readToEnd(true);
      return located(record.place, () =>
        use(this.#body.contents.subarray(record.position), record),
      );
    });
  }

  async #readToEnd(keep: boolean): Promise<OpenRecord> {
    if (this.#broken) throw this.#broken;
    const input = this.#input;
    const body = this.#body;
    if (!this.#record) body.length = 0;
    const record = (this.#record ??= new OpenRecord(input.offset));
    while (record.left > 0 || !record.last) {
      if (record.left === 0) {
        await this.#readMark(record);
        if (keep) record.starts.push(body.length);
      } else if (keep && body.length + record.left > this.#maxBytes) {
        throw tooLarge('record', this.#maxBytes, { offset: input.offset - 4 });
      } else if (input.rest.length > 0 || (await input.fill())) {
        const piece = input.take(record.left);
        record.left -= piece.length;
        if (keep) body.append(piece);
      } else {
        throw this.#cut(`${plural(record.left, 'more byte')}, as the record mark says`);
      }
    }
    return record;
  }

  async #readMark(record: OpenRecord): Promise<void> {
    const input = this.#input;
    for (let have = 0; have < 4;) {
      if (input.rest.length === 0 && !(await input.fill())) throw this.#cut('a 4-byte record mark');
      const piece = input.take(4 - have);
      this.#mark.set(piece, have);
      have += piece.length;
    }
    const mark = readWord(this.#mark, 0);
    // As in C: a run of zeros would otherwise read as endless empty fragments.
    if (mark === 0) {
      const reason = 'expected a record mark, found an empty fragment that is not the last';
      throw (this.#broken = new XdrError('bad-framing', reason, { offset: input.offset - 4 }));
    }
    record.left = mark & ~LAST_FRAGMENT;
    record.last = mark < 0;
  }

  #cut(expected: string): XdrError {
    const reason = `expected ${expected}, found the end of the input`;
    return (this.#broken = new XdrError('truncated', reason, { offset: this.#input.offset }));
  }
}
