const ALWAYS_KEPT = 15;
const MOST_PRECISION = 100;

/** Without sign, point, exponent and outer zeros. */
function significantDigits(number: string): string {
  const digits = number.split(/e/i, 1)[0]!.replace(/\D/g, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end).replace(/^0+/, '');
}

/** Whether the text is a way to print this very double: its shortest, or as C's `%.17g` does. */
export function keepsItsDigits(text: string, number: number): boolean {
  if (text.length <= ALWAYS_KEPT && !/e/i.test(text)) return true;
  if (!Number.isFinite(number)) return false;
  const digits = significantDigits(text);
  if (digits === significantDigits(String(number))) return true;
  return (
    digits.length <= MOST_PRECISION &&
    digits === significantDigits(number.toPrecision(digits.length))
  );
}
