import type { Operator } from './parse.ts';
import { hexToBytes } from '@xdray/codec/text';
import type { Token } from './tokens.ts';

/** A value of a filter, in each sense that its text allows. The field decides which one counts. */
export interface Literal {
  readonly token: Token;
  readonly text: string;
  readonly lower: string;
  /** Integers are exact. */
  readonly number: bigint | number | undefined;
  /** A duration, or a plain number. */
  readonly seconds: number | undefined;
  /** Seconds since midnight, for `10:42:23.118`. */
  readonly clock: number | undefined;
  readonly hex: Uint8Array | undefined;
}

const UNITS: Record<string, number> = { ns: 1e9, us: 1e6, µs: 1e6, ms: 1e3, s: 1, min: 1 / 60 };

function numberOf(text: string): bigint | number | undefined {
  // A word of hex, such as the xid 6113e901, is not meant as a power of ten.
  if (text.length === 8 && /^\d+e\d+$/.test(text)) return undefined;
  const [, minus, digits] = /^(?:(-)|\+)?(0x[\da-f]+|0o[0-7]+|\d+)$/.exec(text) ?? [];
  if (!digits) return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/.test(text) ? Number(text) : undefined;
  // As in C and tshark, so that `mode == 0644` means what it says.
  const size = BigInt(/^0[0-7]+$/.test(digits) ? `0o${digits}` : digits);
  return minus ? -size : size;
}

export function literalOf(token: Token): Literal {
  const { text } = token;
  const lower = text.toLowerCase();
  const number = numberOf(lower);
  const [, amount, unit] = /^(-?\d+\.?\d*|\.\d+)(ns|us|µs|ms|s|min)$/.exec(lower) ?? [];
  const [, hours, minutes, rest = '0'] = /^(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?$/.exec(text) ?? [];
  const digits = lower.replace(/^0x|:/g, '');
  return {
    token,
    text,
    lower,
    number,
    seconds: unit ? Number(amount) / UNITS[unit]! : number === undefined ? number : Number(number),
    clock: hours ? 3600 * Number(hours) + 60 * Number(minutes) + Number(rest) : undefined,
    hex: /^([\da-f]{2})+$/.test(digits) ? hexToBytes(digits) : undefined,
  };
}

/** Below, at or above zero as `a` is less than, equal to or more than `b`; NaN if they have no order. */
export function order<T extends bigint | number | string>(a: T, b: T | undefined): number {
  if (b === undefined) return NaN;
  return a < b ? -1 : a > b ? 1 : a >= b ? 0 : NaN;
}

/** A member's name without the prefix that marks its enum: `NFS4ERR_`, `OP_` or `tx`. */
export const withoutPrefix = (name: string): string => name.replace(/^[a-z]+(?=[A-Z])|^[^_]+_/, '');

export const isEqual = (order: number): boolean => order === 0;

/** Which results of `order` satisfy each operator. `!=` is `==` turned round, over all occurrences. */
export const ACCEPTS: Record<Exclude<Operator, 'contains'>, (order: number) => boolean> = {
  '==': isEqual,
  '!=': isEqual,
  in: isEqual,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};
