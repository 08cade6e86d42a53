import { XdrError } from '../error.ts';
import type { XdrType } from '../schema/types.ts';
import { ByteWriter } from '../values/writer.ts';
import { GIVE_UP } from './give-up.ts';
import { CodeInput } from './input.ts';
import { CodeOutput } from './output.ts';
import { shortcuts, type Shortcut } from './registry.ts';

type Read = (input: CodeInput, depth: number) => unknown;
type Write = (output: CodeOutput, value: unknown, depth: number) => void;

/** A type and its two emitted functions. */
export type CodeItem = readonly [type: XdrType, read: Read, write: Write];

/** Of what emitted code expects from `CodeInput` and `CodeOutput`. */
export const CODE_VERSION = 1;

// Larger input is checked whole before anything is built, so that a refusal costs little memory.
const MOST_BYTES = 8 << 20;

// When a collection finds no object of some shape, the engine forgets that shape and throws away
// all code that was optimised for it, which takes seconds to make again. So one of each is kept.
const specimens: object[] = [];

/**
 * For emitted code: turns a function that sets fields into a constructor of plain objects. An object
 * literal would do, but once large values have come from one the engine puts all its objects among
 * the long-lived ones, which doubles the time of a decode whose result is soon dropped.
 */
export function objectMaker(
  setFields: (this: Record<string, unknown>, ...values: unknown[]) => void,
): new (...values: unknown[]) => object {
  setFields.prototype = Object.prototype;
  const Maker = setFields as unknown as new () => object;
  // Not among the others, so that it goes when its type does.
  return Object.assign(Maker, { specimen: new Maker() });
}

/** Runs the emitted functions of one type. */
export class Code implements Shortcut {
  readonly read: Read;
  readonly write: Write;

  constructor(read: Read, write: Write) {
    if (specimens.length === 0)
      specimens.push(
        new CodeInput(new Uint8Array(0), false, false),
        new CodeOutput(new ByteWriter(), false),
      );
    this.read = read;
    this.write = write;
  }

  decode(bytes: Uint8Array, json: boolean, shareBuffer = false): unknown {
    // A plain array of numbers is taken too, but only by the general path.
    if (bytes.length > MOST_BYTES || !ArrayBuffer.isView(bytes)) return undefined;
    const input = new CodeInput(bytes, json, shareBuffer && !json);
    try {
      const value = this.read(input, 0);
      return input.at === bytes.length ? value : undefined;
    } catch (error) {
      if (error === GIVE_UP) return undefined;
      throw error;
    }
  }

  encode(writer: ByteWriter, value: unknown, json: boolean): boolean {
    const start = writer.length;
    try {
      this.write(new CodeOutput(writer, json), value, 0);
      return true;
    } catch (error) {
      if (error !== GIVE_UP && !(error instanceof XdrError)) throw error;
      writer.length = start;
      return false;
    }
  }
}

/** For generated modules. Code of another version is left unused, which only costs speed. */
export function attachCode(version: number, items: readonly CodeItem[]): void {
  if (version !== CODE_VERSION) return;
  for (const [type, read, write] of items) shortcuts.set(type, new Code(read, write));
}
