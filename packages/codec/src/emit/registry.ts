import type { XdrType } from '../schema/types.ts';
import type { ByteWriter } from '../values/writer.ts';

/**
 * A type's own way to decode and encode. It handles the usual value, one that is right and shallow,
 * and gives up on all else. The general path then does the work or says what is wrong.
 */
export interface Shortcut {
  /** Undefined when it gave up. */
  decode(bytes: Uint8Array, json: boolean, shareBuffer?: boolean): unknown;
  /** False, with nothing written, when it gave up. */
  encode(writer: ByteWriter, value: unknown, json: boolean): boolean;
}

export const shortcuts = new WeakMap<XdrType, Shortcut>();

let onGeneralUse: ((type: XdrType, size: number) => void) | undefined;

/** Has `listener` told of each value that took the general path for want of a shortcut. */
export function watchGeneralUse(listener: typeof onGeneralUse): void {
  onGeneralUse = listener;
}

export function noteGeneralUse(type: XdrType, size: number): void {
  if (onGeneralUse && !shortcuts.has(type)) onGeneralUse(type, size);
}
