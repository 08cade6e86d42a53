const FRACTION_BITS = 112n;
const IMPLIED_BIT = 1n << FRACTION_BITS;
const SIGN = 1n << 127n;
const INFINITY = 0x7fffn << FRACTION_BITS;
/** The exponent of the last bit of the smallest number. */
const LOWEST_EXPONENT = -16382 - 112;
const MOST_DIGITS = 36;
const DECIMAL = /^([-+]?)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i;
// No halfway point between two quadruples has more significant digits than this.
const DECISIVE_DIGITS = 11_600;

const QUADRUPLE_NAMES: ReadonlyMap<string, bigint> = new Map([
  ['Infinity', INFINITY],
  ['-Infinity', SIGN | INFINITY],
  ['NaN', INFINITY | (IMPLIED_BIT >> 1n)],
]);

const bitLength = (value: bigint): number => value.toString(2).length;

/** `value * base^exponent` as a numerator and a denominator. */
function scaled([top, bottom]: [bigint, bigint], base: bigint, exponent: number): [bigint, bigint] {
  const factor = base ** BigInt(Math.abs(exponent));
  return exponent < 0 ? [top, bottom * factor] : [top * factor, bottom];
}

function roundHalfEven([top, bottom]: [bigint, bigint]): bigint {
  const floor = top / bottom;
  const twiceRest = 2n * (top - floor * bottom);
  return twiceRest > bottom || (twiceRest === bottom && floor & 1n) ? floor + 1n : floor;
}

/** The bits of the nearest quadruple to `digits * 10^exponent`. */
function nearest(digits: bigint, exponent: number): bigint {
  const exact = scaled([digits, 1n], 10n, exponent);
  let power = bitLength(exact[0]) - bitLength(exact[1]);
  const [top, bottom] = scaled(exact, 2n, -power);
  if (top < bottom) power--;
  const lastBit = Math.max(power - Number(FRACTION_BITS), LOWEST_EXPONENT);
  // The implied bit carries into the exponent field, and so does rounding up.
  return (
    (BigInt(lastBit - LOWEST_EXPONENT) << FRACTION_BITS) +
    roundHalfEven(scaled(exact, 2n, -lastBit))
  );
}

/** Undefined when the text is not a decimal number, or is too large. */
export function parseQuadruple(text: string): bigint | undefined {
  const named = QUADRUPLE_NAMES.get(text);
  if (named !== undefined) return named;
  const [, sign, whole = '', fraction = '', power = '0'] = DECIMAL.exec(text) ?? [];
  if (!whole && !fraction) return undefined;
  const signBit = sign === '-' ? SIGN : 0n;
  let digits = (whole + fraction).replace(/^0+/, '');
  const magnitude = Number(power) - fraction.length + digits.length;
  if (!digits || magnitude < -5000) return signBit;
  if (magnitude > 5000) return undefined;
  if (digits.length > DECISIVE_DIGITS) {
    digits =
      digits.slice(0, DECISIVE_DIGITS) + (/[1-9]/.test(digits.slice(DECISIVE_DIGITS)) ? '1' : '');
  }
  const bits = nearest(BigInt(digits), magnitude - digits.length);
  return bits < INFINITY ? signBit | bits : undefined;
}

/** As JavaScript prints numbers: plain where that is short, else with an exponent. */
function printDecimal(allDigits: string, exponent: number): string {
  const point = allDigits.length + exponent;
  const digits = allDigits.replace(/0+$/, '');
  if (point > MOST_DIGITS || point <= -6) {
    const rest = digits.length > 1 ? `.${digits.slice(1)}` : '';
    return `${digits[0]}${rest}e${point > 0 ? '+' : ''}${point - 1}`;
  }
  if (point <= 0) return `0.${'0'.repeat(-point)}${digits}`;
  return point >= digits.length
    ? digits.padEnd(point, '0')
    : `${digits.slice(0, point)}.${digits.slice(point)}`;
}

/** The shortest decimal that gives the same bits; undefined for a NaN other than the usual one. */
export function printQuadruple(bits: bigint): string | undefined {
  const magnitude = bits & ~SIGN;
  if (magnitude >= INFINITY) return [...QUADRUPLE_NAMES].find(([, named]) => named === bits)?.[0];
  const sign = bits & SIGN ? '-' : '';
  if (magnitude === 0n) return `${sign}0`;

  const field = Number(magnitude >> FRACTION_BITS);
  const significand = (magnitude & (IMPLIED_BIT - 1n)) | (field ? IMPLIED_BIT : 0n);
  const lastBit = LOWEST_EXPONENT + Math.max(field - 1, 0);
  const exact = scaled([significand, 1n], 2n, lastBit);
  for (let exponent = Math.ceil((bitLength(significand) + lastBit) * Math.log10(2)); ; exponent--) {
    const rounded = roundHalfEven(scaled(exact, 10n, -exponent));
    // Just above a power of two the gap below is half as wide, so rounding up may be what fits.
    const fitting = [rounded, rounded + 1n].find(
      (digits) => digits > 0 && nearest(digits, exponent) === magnitude,
    );
    if (fitting) return sign + printDecimal(String(fitting), exponent);
  }
}
