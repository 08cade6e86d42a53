import { readWord } from '../layout/nodes.ts';
import { bytesToHex } from '../text/hex.ts';
import { printQuadruple } from './quadruple.ts';

/** The JSON form of bytes that no number or text can stand for. */
export interface HexForm {
  hex: string;
}

// Views of one scratch number turn words into wider numbers and back. Unlike a DataView's
// bigint methods they compile to plain loads, but they are in the machine's own byte order.
const halves = new Int32Array(2);
const signed = new BigInt64Array(halves.buffer);
const unsigned = new BigUint64Array(halves.buffer);
const double = new Float64Array(halves.buffer);
const float = new Float32Array(halves.buffer);
const LOW = new Int32Array(BigInt64Array.of(1n).buffer).indexOf(1);
const HIGH = 1 - LOW;

export const INTEGER_RANGES = {
  int: [-(2n ** 31n), 2n ** 31n - 1n],
  uint: [0n, 2n ** 32n - 1n],
  hyper: [-(2n ** 63n), 2n ** 63n - 1n],
  uhyper: [0n, 2n ** 64n - 1n],
} as const;

export type IntegerKind = keyof typeof INTEGER_RANGES;

export const USUAL_NAN = { float: '7fc00000', double: '7ff8000000000000' } as const;

function load(bytes: Uint8Array, at: number): void {
  halves[HIGH] = readWord(bytes, at);
  halves[LOW] = readWord(bytes, at + 4);
}

// Amounts and times recur, and each new bigint takes memory that the collector then has to move.
const RECENT_BITS = 12;
const recentHalves = new Int32Array(2 << RECENT_BITS);
const recentHypers = /* @__PURE__ */ new Array<bigint>(1 << RECENT_BITS).fill(0n);

export function readHyper(bytes: Uint8Array, at: number): bigint {
  const high = readWord(bytes, at);
  const low = readWord(bytes, at + 4);
  const slot = Math.imul(high ^ low, 0x9e3779b1) >>> (32 - RECENT_BITS);
  if (recentHalves[2 * slot] === high && recentHalves[2 * slot + 1] === low)
    return recentHypers[slot]!;
  halves[HIGH] = recentHalves[2 * slot] = high;
  halves[LOW] = recentHalves[2 * slot + 1] = low;
  return (recentHypers[slot] = signed[0]!);
}

export function readUnsignedHyper(bytes: Uint8Array, at: number): bigint {
  if (bytes[at]! < 0x80) return readHyper(bytes, at);
  load(bytes, at);
  return unsigned[0]!;
}

export function readDouble(bytes: Uint8Array, at: number): number {
  load(bytes, at);
  return double[0]!;
}

export function readFloat(bytes: Uint8Array, at: number): number {
  halves[0] = readWord(bytes, at);
  return float[0]!;
}

/** Writes the low 64 bits of `value`. */
export function setHyper(view: DataView, at: number, value: bigint): void {
  signed[0] = value;
  view.setInt32(at, halves[HIGH]!);
  view.setInt32(at + 4, halves[LOW]!);
}

export function readQuadruple(bytes: Uint8Array, at: number): string | HexForm {
  const hex = bytesToHex(bytes, at, at + 16);
  return printQuadruple(BigInt(`0x${hex}`)) ?? { hex };
}

function shortestFloat(value: number): number {
  for (let digits = 1; ; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
    // Just above a power of two the gap below is half as wide, so rounding up may be what fits.
    const unit = 10 ** (Math.floor(Math.log10(Math.abs(value))) - digits + 1);
    const farther = Number((rounded + Math.sign(value) * unit).toPrecision(digits));
    if (Math.fround(farther) === value) return farther;
  }
}

/** A float or double in its JSON form. */
export function readFloatJson(
  kind: 'float' | 'double',
  bytes: Uint8Array,
  at: number,
): number | string | HexForm {
  const value = kind === 'float' ? readFloat(bytes, at) : readDouble(bytes, at);
  if (Number.isNaN(value)) {
    const hex = bytesToHex(bytes, at, at + USUAL_NAN[kind].length / 2);
    return hex === USUAL_NAN[kind] ? 'NaN' : { hex };
  }
  if (Object.is(value, -0)) return '-0';
  if (!Number.isFinite(value)) return String(value);
  return kind === 'float' && value !== 0 ? shortestFloat(value) : value;
}
