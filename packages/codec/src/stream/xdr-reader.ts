import * as types from '../code/types.ts';
import type { XdrType } from '../schema/types.ts';
import type { DecodeOptions } from '../values/decode.ts';
import { checkedBytes, checkedInteger, sizeLimit } from './arguments.ts';
import { located } from './errors.ts';
import { decodePrefix } from './prefix.ts';
import { fixedOpaqueType, opaqueType, stringType } from './sized-types.ts';

/** Reads values one after another. A read that fails leaves the position where it was. */
export class XdrReader {
  readonly #bytes: Uint8Array;
  readonly #options: DecodeOptions;
  #position = 0;

  /** `maxBytes` applies to each read. */
  constructor(bytes: Uint8Array, options?: DecodeOptions) {
    this.#bytes = checkedBytes(bytes);
    this.#options = { maxBytes: sizeLimit(options) };
  }

  get position(): number {
    return this.#position;
  }

  set position(position: number) {
    this.#position = checkedInteger(position, 'a position', 0, this.#bytes.length);
  }

  get remaining(): number {
    return this.#bytes.length - this.#position;
  }

  read<T>(type: XdrType<T>): T {
    const start = this.#position;
    const { value, length } = located(
      (offset) => start + offset,
      () => decodePrefix(type, this.#bytes.subarray(start), this.#options),
    );
    this.#position += length;
    return value;
  }

  int(): number {
    return this.read(types.int);
  }

  uint(): number {
    return this.read(types.uint);
  }

  hyper(): bigint {
    return this.read(types.hyper);
  }

  uhyper(): bigint {
    return this.read(types.uhyper);
  }

  float(): number {
    return this.read(types.float);
  }

  double(): number {
    return this.read(types.double);
  }

  quadruple(): string | { hex: string } {
    return this.read(types.quadruple);
  }

  bool(): boolean {
    return this.read(types.bool);
  }

  string(max?: number): string | Uint8Array {
    return this.read(stringType(max));
  }

  opaque(max?: number): Uint8Array {
    return this.read(opaqueType(max));
  }

  fixedOpaque(length: number): Uint8Array {
    return this.read(fixedOpaqueType(length));
  }
}
