import * as types from '../code/types.ts';
import { UNBOUNDED, type XdrType } from '../schema/types.ts';

const MOST_REMEMBERED = 256;

/** A type is compiled on its first use, so a cursor reuses the one it made for a length. */
function remembered<T>(make: (length: number) => XdrType<T>): (length?: number) => XdrType<T> {
  const known = new Map<number, XdrType<T>>();
  return (length = UNBOUNDED) => {
    if (known.size > MOST_REMEMBERED) known.clear();
    if (!known.has(length)) known.set(length, make(length));
    return known.get(length)!;
  };
}

export const stringType = remembered(types.string);
export const opaqueType = remembered(types.opaque);
export const fixedOpaqueType = remembered(types.fixedOpaque);
