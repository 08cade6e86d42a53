import { badValue } from '@xdray/codec/values';
import type { ValueNode } from '@xdray/document';
import { fractionOf, inUnits, STROOPS } from './decimals.ts';
import { integerOf, type FormRule } from './rules.ts';

const INT32_MAX = 2n ** 31n - 1n;

const greatestDivisor = (a: bigint, b: bigint): bigint => (b ? greatestDivisor(b, a % b) : a);

function parsePrice(typed: string): { n: number; d: number } {
  const [, n, d] = /^(-?\d{1,40}) ?\/ ?(-?\d{1,40})$/.exec(typed.trim()) ?? [];
  const decimal = fractionOf(typed);
  if (!d && !decimal) throw badValue('expected a price such as 0.25 or 1/3');
  const divisor =
    decimal && greatestDivisor(decimal[1], decimal[0] < 0n ? -decimal[0] : decimal[0]);
  const parts = decimal?.map((part) => part / divisor!) ?? [BigInt(n!), BigInt(d!)];
  if (parts.some((part) => BigInt.asIntN(32, part) !== part)) {
    throw badValue(
      `a price is a fraction of numbers up to ${INT32_MAX}; this one needs ${parts.join('/')}`,
    );
  }
  return { n: Number(parts[0]), d: Number(parts[1]) };
}

/** As a decimal, marked when that is not exact. */
export function priceText(node: ValueNode): string | undefined {
  const [n, d] = [integerOf(node.get('n')), integerOf(node.get('d'))];
  if (n === undefined || d === undefined) return undefined;
  if (d === 0n) return `${n}/0`;
  if ((n * STROOPS) % d === 0n) return inUnits((n * STROOPS) / d);
  return `≈${Number((Number(n) / Number(d)).toPrecision(7))}`;
}

export const price: FormRule = (node) => {
  const decimal = priceText(node);
  if (!decimal || node.childCount !== 2 || node.to - node.valueFrom !== 8) return undefined;
  const draft = `${integerOf(node.get('n'))}/${integerOf(node.get('d'))}`;
  const text = decimal === draft ? draft : `${decimal} (${draft})`;
  return { text, draft, hint: 'a decimal or n/d', parse: parsePrice };
};
