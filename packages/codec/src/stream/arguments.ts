import { badValue } from '../error.ts';
import { LIMITS } from '../limits.ts';
import type { DecodeOptions } from '../values/decode.ts';
import { mismatch } from '../values/refusals.ts';

export function checkedInteger(value: number, name: string, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw mismatch(`${name} from ${least} to ${most}`, value);
}

export function checkedBytes(bytes: Uint8Array): Uint8Array {
  if (bytes instanceof Uint8Array) return bytes;
  throw mismatch('a Uint8Array', bytes);
}

export function sizeLimit({ maxBytes = LIMITS.valueBytes }: DecodeOptions = {}): number {
  if (maxBytes >= 0) return Math.floor(Math.min(maxBytes, LIMITS.valueBytes));
  throw badValue(`expected a number of bytes as maxBytes, found ${maxBytes}`);
}
