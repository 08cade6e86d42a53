import * as types from '../code/types.ts';
import type { XdrType } from '../schema/types.ts';
import { encode } from '../values/encode.ts';
import { ByteWriter } from '../values/writer.ts';
import { checkedInteger } from './arguments.ts';
import { located } from './errors.ts';
import { fixedOpaqueType, opaqueType, stringType } from './sized-types.ts';

/** Writes values one after another. A write that fails changes nothing. */
export class XdrWriter {
  readonly #output = new ByteWriter();
  #position = 0;

  /** Where the next write goes. Set it back to write over what is there. */
  get position(): number {
    return this.#position;
  }

  set position(position: number) {
    this.#position = checkedInteger(position, 'a position', 0, this.length);
  }

  get length(): number {
    return this.#output.length;
  }

  /** A copy of all that has been written, wherever the position is. */
  toBytes(): Uint8Array<ArrayBuffer> {
    return this.#output.bytes.slice(0, this.length);
  }

  write<T>(type: XdrType<T>, value: NoInfer<T>): this {
    const start = this.#position;
    const bytes = located(
      (offset) => start + offset,
      () => encode(type, value),
    );
    this.#output.claim(Math.max(start + bytes.length - this.length, 0));
    this.#output.bytes.set(bytes, start);
    this.#position += bytes.length;
    return this;
  }

  int(value: number): this {
    return this.write(types.int, value);
  }

  uint(value: number): this {
    return this.write(types.uint, value);
  }

  hyper(value: bigint): this {
    return this.write(types.hyper, value);
  }

  uhyper(value: bigint): this {
    return this.write(types.uhyper, value);
  }

  float(value: number): this {
    return this.write(types.float, value);
  }

  double(value: number): this {
    return this.write(types.double, value);
  }

  quadruple(value: string | { hex: string }): this {
    return this.write(types.quadruple, value);
  }

  bool(value: boolean): this {
    return this.write(types.bool, value);
  }

  string(value: string | Uint8Array, max?: number): this {
    return this.write(stringType(max), value);
  }

  opaque(value: Uint8Array, max?: number): this {
    return this.write(opaqueType(max), value);
  }

  fixedOpaque(value: Uint8Array, length: number = value.length): this {
    return this.write(fixedOpaqueType(length), value);
  }
}
