import { readOpaque, readString, SMALL_BYTES } from '../values/decode-leaf.ts';
import {
  readDouble,
  readFloat,
  readFloatJson,
  readHyper,
  readQuadruple,
  readUnsignedHyper,
} from '../values/numbers.ts';
import { GIVE_UP, MOST_DEPTH } from './give-up.ts';

/** What emitted code reads from. Generated modules call these methods, so they must stay. */
export class CodeInput {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly end: number = 0;
  private readonly json: boolean;
  /** A copy of the bytes, if opaques are to be views of one. */
  private readonly shared: ArrayBuffer | undefined;
  /** Four a word is more than real data has, and keeps clear of the limit on nodes. */
  private nodesLeft = 0;
  at = 0;

  constructor(bytes: Uint8Array, json: boolean, shareBuffer: boolean) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.end = bytes.length;
    this.json = json;
    this.shared = shareBuffer ? new Uint8Array(bytes).buffer : undefined;
    this.nodesLeft = bytes.length + MOST_DEPTH;
  }

  giveUp(): never {
    throw GIVE_UP;
  }

  /** Begins a container that has this many children. */
  enter(depth: number, children: number): void {
    if (depth > MOST_DEPTH || (this.nodesLeft -= children) < 0) throw GIVE_UP;
  }

  /** An array with room for `count` elements, each of which takes bytes. */
  array(depth: number, count: number): unknown[] {
    this.enter(depth, count);
    return new Array<unknown>(count);
  }

  /** A length or count that must not be above `most`. */
  count(most: number): number {
    const word = this.int();
    if (word < 0 || word > most) throw GIVE_UP;
    return word;
  }

  // With no call of its own, since most emitted functions are too seldom run to have it inlined.
  int(): number {
    const { at } = this;
    if ((this.at = at + 4) > this.end) throw GIVE_UP;
    return this.view.getInt32(at);
  }

  uint(): number {
    return this.int() >>> 0;
  }

  bool(): boolean {
    return this.count(1) === 1;
  }

  hyper(): unknown {
    const value = readHyper(this.bytes, this.take(8));
    return this.json ? String(value) : value;
  }

  uhyper(): unknown {
    const value = readUnsignedHyper(this.bytes, this.take(8));
    return this.json ? String(value) : value;
  }

  float(): unknown {
    const at = this.take(4);
    return this.json ? readFloatJson('float', this.bytes, at) : readFloat(this.bytes, at);
  }

  double(): unknown {
    const at = this.take(8);
    return this.json ? readFloatJson('double', this.bytes, at) : readDouble(this.bytes, at);
  }

  quadruple(): unknown {
    return readQuadruple(this.bytes, this.take(16));
  }

  void(): null {
    return null;
  }

  fixedOpaque(length: number): unknown {
    const start = this.takePadded(length);
    if (this.shared) return new Uint8Array(this.shared, start, length);
    if (this.json || length > SMALL_BYTES || length & 3)
      return readOpaque(this.bytes, start, length, this.json);
    // Hashes and keys, of which a value can have thousands, are read a word at a time.
    const copy = new Uint8Array(length);
    for (let i = 0; i < length; i += 4) {
      const word = this.view.getInt32(start + i);
      copy[i] = word >> 24;
      copy[i + 1] = word >> 16;
      copy[i + 2] = word >> 8;
      copy[i + 3] = word;
    }
    return copy;
  }

  opaque(most: number): unknown {
    return this.fixedOpaque(this.count(most));
  }

  string(most: number): unknown {
    const length = this.count(most);
    return readString(this.bytes, this.takePadded(length), length, this.json);
  }

  /** Moves past `size` bytes and returns where they begin. */
  private take(size: number): number {
    const { at } = this;
    if (size > this.end - at) throw GIVE_UP;
    this.at = at + size;
    return at;
  }

  private takePadded(length: number): number {
    const start = this.take(length + (-length & 3));
    for (let at = start + length; at < this.at; at++) if (this.bytes[at] !== 0) throw GIVE_UP;
    return start;
  }
}
