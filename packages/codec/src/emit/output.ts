import { LIMITS } from '../limits.ts';
import {
  hyperOf,
  opaqueBytes,
  stringBytes,
  writeFloat,
  writeQuadruple,
  writeShortAscii,
} from '../values/encode-leaf.ts';
import type { ByteWriter } from '../values/writer.ts';
import { GIVE_UP, MOST_DEPTH } from './give-up.ts';

/** What emitted code writes to. Generated modules call these methods, so they must stay. */
export class CodeOutput {
  private readonly writer: ByteWriter;
  private readonly json: boolean;
  private nodesLeft: number = LIMITS.nodes - 1;

  constructor(writer: ByteWriter, json: boolean) {
    this.writer = writer;
    this.json = json;
  }

  giveUp(): never {
    throw GIVE_UP;
  }

  /** Begins a container that has this many children. */
  enter(depth: number, children: number): void {
    if (depth > MOST_DEPTH || (this.nodesLeft -= children) < 0) throw GIVE_UP;
  }

  /** Begins a struct or union. */
  object(depth: number, value: unknown, children: number): Record<string, unknown> {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) throw GIVE_UP;
    this.enter(depth, children);
    return value as Record<string, unknown>;
  }

  /** Begins an array that must have from `least` to `most` elements. */
  array(depth: number, value: unknown, least: number, most: number): unknown[] {
    if (!Array.isArray(value) || value.length < least || value.length > most) throw GIVE_UP;
    this.enter(depth, value.length);
    return value;
  }

  /** Requires these keys and no others, in any order. */
  keys(object: object, keys: readonly string[]): void {
    let count = 0;
    for (const key in object) if (key !== keys[count++] && !keys.includes(key)) throw GIVE_UP;
    if (count !== keys.length) throw GIVE_UP;
  }

  /** As `keys`, for a union's discriminant and its arm, if it has one. */
  unionKeys(object: object, discriminant: string, arm?: string): void {
    let count = 0;
    for (const key in object) {
      if (key !== discriminant && key !== arm) throw GIVE_UP;
      count++;
    }
    if (count !== (arm === undefined ? 1 : 2)) throw GIVE_UP;
  }

  /** Writes a word that needs no check. */
  word(word: number): void {
    this.writer.word(word);
  }

  int(value: unknown): void {
    if (typeof value !== 'number' || (value | 0) !== value) throw GIVE_UP;
    this.writer.word(value);
  }

  uint(value: unknown): void {
    if (typeof value !== 'number' || value >>> 0 !== value) throw GIVE_UP;
    this.writer.word(value | 0);
  }

  bool(value: unknown): void {
    if (typeof value !== 'boolean') throw GIVE_UP;
    this.word(value ? 1 : 0);
  }

  hyper(value: unknown): void {
    const fits = typeof value === 'bigint' && BigInt.asIntN(64, value) === value;
    this.writer.hyper(fits ? value : hyperOf('hyper', value, this.json));
  }

  uhyper(value: unknown): void {
    const fits = typeof value === 'bigint' && BigInt.asUintN(64, value) === value;
    this.writer.hyper(fits ? value : hyperOf('uhyper', value, this.json));
  }

  float(value: unknown): void {
    writeFloat(this.writer, 'float', value, this.json);
  }

  double(value: unknown): void {
    writeFloat(this.writer, 'double', value, this.json);
  }

  quadruple(value: unknown): void {
    writeQuadruple(this.writer, value);
  }

  void(value: unknown): void {
    if (value !== null) throw GIVE_UP;
  }

  fixedOpaque(value: unknown, length: number): void {
    const bytes = opaqueBytes(value, this.json);
    if (bytes.length !== length) throw GIVE_UP;
    this.writer.padded(bytes);
  }

  opaque(value: unknown, most: number): void {
    this.counted(opaqueBytes(value, this.json), most);
  }

  string(value: unknown, most: number): void {
    const isShortText = typeof value === 'string' && value.length <= most;
    if (isShortText && writeShortAscii(this.writer, value)) return;
    this.counted(stringBytes(value, this.json), most);
  }

  private counted(bytes: Uint8Array, most: number): void {
    if (bytes.length > most) throw GIVE_UP;
    this.word(bytes.length);
    this.writer.padded(bytes);
  }
}
