// Readers of decoded values. Each gives undefined for a value that is absent or has another shape.
import { bytesToHex, escapeBytes } from '@xdray/codec/text';
import type { TreeNode, ValueNode } from '@xdray/document';
import { addressForm } from './lens/forms.ts';
import { follow, integerOf, valueBytes } from './lens/rules.ts';
import { encodeStrkey } from './strkey.ts';
import { WIDE_INTEGERS } from './wide-integers.ts';

export { follow, integerOf, valueBytes };

export type MaybeNode = ValueNode | undefined;

export const KEY_SIZE = 32;

export const present = (node: MaybeNode): MaybeNode => (node?.present === false ? undefined : node);

export const isAny = (node: TreeNode | undefined, names: readonly string[]): boolean =>
  node?.kind === 'value' && node.typeNames.some((name) => names.includes(name));

/** The items of an array, without one that is cut short. */
export function elements(node: MaybeNode): ValueNode[] {
  if (node?.shape.kind !== 'array') return [];
  return [...node.children()].filter(
    (item): item is ValueNode => item.kind === 'value' && item.whole,
  );
}

/** A string, with escapes for what cannot be printed. */
export const textOf = (node: MaybeNode): string | undefined => node?.data && escapeBytes(node.data);

/** A value's XDR in hex, for comparing and as a key in maps. */
export const hexOf = (node: MaybeNode): string | undefined => node && bytesToHex(valueBytes(node));

/** The address in a key, an id or an `SCVal`. */
export function addressOf(node: MaybeNode): string | undefined {
  const address = present(node?.is('SCVal') ? node.get('address') : node);
  return address?.whole ? addressForm(address)?.text : undefined;
}

/** The same, but a muxed account gives the G address that signs and holds balances for it. */
export function accountOf(node: MaybeNode): string | undefined {
  const address = addressOf(node);
  if (!node || !address?.startsWith('M')) return address;
  return encodeStrkey('G', valueBytes(node).subarray(-KEY_SIZE));
}

export const symbolOf = (value: MaybeNode): string | undefined => textOf(value?.get('sym'));

/** The value under a symbol in an `SCVal` that is a map. */
export const mapValue = (map: MaybeNode, symbol: string): MaybeNode =>
  elements(map?.get('map'))
    .find((entry) => symbolOf(entry.get('key')) === symbol)
    ?.get('val');

/** A token amount: an `i128`, alone or as the `amount` of a map. */
export function tokenAmountOf(value: MaybeNode): bigint | undefined {
  const parts = (mapValue(value, 'amount') ?? value)?.get('i128');
  const text = parts && WIDE_INTEGERS.get('Int128Parts')!.format(valueBytes(parts));
  return text === undefined ? undefined : BigInt(text);
}
