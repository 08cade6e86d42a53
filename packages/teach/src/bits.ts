import { bytesToHex, formatCount } from '@xdray/codec/text';
import { chip, joined, say, type Sentence } from './sentence.ts';

/** The bits of exponent in a floating-point number of so many bytes. */
const EXPONENT_BITS: Record<number, number> = { 4: 8, 8: 11, 16: 15 };
const SHOWN_DECIMALS = 9;

const unsignedOf = (bytes: Uint8Array): bigint => BigInt(`0x${bytesToHex(bytes)}`);
const signed = (value: bigint): string =>
  value < 0 ? `−${formatCount(-value)}` : formatCount(value);

function power(base: number, exponent: number): string {
  const raised = String(exponent).replace(/./g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[+digit] ?? '⁻');
  return `${base}${raised}`;
}

export function spacedHex(bytes: Uint8Array): string {
  return bytesToHex(bytes).replace(/..(?!$)/g, '$& ');
}

/** How the bytes of a 4- or 8-byte integer add up to its value. */
export function integerSum(bytes: Uint8Array, isSigned: boolean): Sentence {
  const bits = bytes.length * 8;
  const value = unsignedOf(bytes);
  const words = [bytes.subarray(0, 4), bytes.subarray(4)].filter((word) => word.length > 0);
  const hex = joined(
    words.map((word) => chip('data', spacedHex(word))),
    ' ',
  );
  if (isSigned && bytes[0]! >= 0x80) {
    const negative = signed(BigInt.asIntN(bits, value));
    return say`${hex} has its top bit set, so it is ${signed(value)} − ${power(2, bits)} = ${negative}`;
  }
  const terms =
    value >> 32n
      ? [`${signed(value >> 32n)} × ${power(2, 32)}`, signed(BigInt.asUintN(32, value))]
      : [...bytes.subarray(-4)].flatMap((byte, i) => {
          const weight = [` × ${power(256, 3)}`, ` × ${power(256, 2)}`, ' × 256', ''][i]!;
          return byte ? `${byte}${weight}` : [];
        });
  return say`${hex} = ${value > 255 ? `${terms.join(' + ')} = ` : ''}${signed(value)}`;
}

export interface FloatFields {
  readonly sign: number;
  /** As stored, with its bias. */
  readonly exponent: number;
  readonly exponentBits: number;
  readonly fraction: bigint;
  readonly fractionBits: number;
}

export function floatFields(bytes: Uint8Array): FloatFields {
  const exponentBits = EXPONENT_BITS[bytes.length]!;
  const fractionBits = bytes.length * 8 - 1 - exponentBits;
  const bits = unsignedOf(bytes);
  return {
    sign: bytes[0]! >> 7,
    exponent: Number(BigInt.asUintN(exponentBits, bits >> BigInt(fractionBits))),
    exponentBits,
    fraction: BigInt.asUintN(fractionBits, bits),
    fractionBits,
  };
}

/** The decimals of the fraction, with an ellipsis where they go on. */
function decimalsOf({ fraction, fractionBits }: FloatFields): string {
  const scaled = fraction * 10n ** BigInt(SHOWN_DECIMALS);
  const digits = String(scaled >> BigInt(fractionBits)).padStart(SHOWN_DECIMALS, '0');
  if (BigInt.asUintN(fractionBits, scaled)) return `.${digits}…`;
  return `.${digits}`.replace(/\.?0{1,9}$/, '');
}

/** A float is written as the shortest decimal that gives its bits, which is seldom its exact value. */
function equalsDecimal(significand: bigint, twos: number, text: string): boolean {
  const [digits = '', scale = 0] = text.replace(/^-/, '').split(/e/i);
  const [whole = '', decimals = ''] = digits.split('.');
  const tens = Number(scale) - decimals.length;
  const times = (value: bigint, byTwos: number, byTens: number): bigint =>
    (value << BigInt(Math.max(byTwos, 0))) * 10n ** BigInt(Math.max(byTens, 0));
  return times(significand, twos, -tens) === times(BigInt(whole + decimals), -twos, tens);
}

function floatMeaning(fields: FloatFields, text: string): string {
  const { exponent, exponentBits, fraction, fractionBits } = fields;
  const sign = fields.sign ? '−' : '+';
  const bias = 2 ** (exponentBits - 1) - 1;
  if (exponent === 2 * bias + 1) {
    if (!fraction) return `An exponent of all ones with no fraction is ${sign}infinity`;
    const kind = fraction >> BigInt(fractionBits - 1) ? 'quiet' : 'signalling';
    return `An exponent of all ones with a fraction is NaN, here a ${kind} one`;
  }
  const significand = fraction + (exponent > 0 ? 1n << BigInt(fractionBits) : 0n);
  const isExact = equalsDecimal(significand, Math.max(exponent, 1) - bias - fractionBits, text);
  const result = `${isExact ? '=' : '≈'} ${text.replace(/^-/, '−')}`;
  if (exponent > 0)
    return `Less the bias of ${bias} the exponent is ${signed(BigInt(exponent - bias))}, so this is ${sign}1${decimalsOf(fields)} × ${power(2, exponent - bias)} ${result}`;
  if (!fraction) return `With both of them zero, this is ${sign}0`;
  return `An exponent of 0 makes it subnormal, with no leading 1: ${sign}${signed(fraction)} × ${power(2, 1 - bias - fractionBits)} ${result}`;
}

/** How sign, exponent and fraction make the number that is written `text`. */
export function floatSum(bytes: Uint8Array, text: string): Sentence {
  const fields = floatFields(bytes);
  const chips = [
    chip('selector', `sign ${fields.sign}`),
    chip('length', `exponent ${fields.exponent}`),
    chip('data', `fraction 0x${fields.fraction.toString(16)}`),
  ];
  return say`${joined(chips, ' ')}. ${floatMeaning(fields, text)}`;
}
