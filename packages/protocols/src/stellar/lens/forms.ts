import { bytesToHex, hexToBytes, listChoices } from '@xdray/codec/text';
import { badValue } from '@xdray/codec/values';
import type { FriendlyForm, ValueNode } from '@xdray/document';
import { ADDRESSES, KEY_FIELDS, type AddressForm } from '../addresses.ts';
import { ASSET_CODES } from '../asset-codes.ts';
import { WIDE_INTEGERS } from '../wide-integers.ts';
import { AMOUNT_RULES } from './amounts.ts';
import { ASSET, withVisibleSpaces } from './assets.ts';
import { ungrouped } from './decimals.ts';
import { FLAG_RULES } from './flags.ts';
import { price } from './prices.ts';
import { byName, ruleFor, textRule, type FormRule } from './rules.ts';
import { TIME_RULES } from './times.ts';

const THRESHOLDS = ['master', 'low', 'medium', 'high'];

function addressRule(form: AddressForm): FormRule {
  return textRule(form, `${listChoices(form.kinds)} address`, (typed) => {
    const text = typed.replace(/[\s"']/g, '');
    // Horizon gives the ids of balances and pools as the hex of their XDR.
    const bytes = /^[BL]$/.test(form.kinds.join('')) ? hexToBytes(text) : undefined;
    return (bytes && form.format(bytes)) ?? text.toUpperCase();
  });
}

const thresholds: FormRule = ({ data, shape }) => {
  if (shape.kind !== 'opaque' || data?.length !== THRESHOLDS.length) return undefined;
  const hint = `four weights up to 255: ${THRESHOLDS.join(', ')}`;
  const parse = (typed: string): string => {
    const [, ...weights] =
      new RegExp(`^${THRESHOLDS.map((name) => `(?:${name} )?(\\d{1,3})`).join(' ')}$`).exec(
        typed.trim().replace(/[\s,]+/g, ' '),
      ) ?? [];
    if (!weights.length || weights.some((weight) => Number(weight) > 255))
      throw badValue(`expected ${hint}`);
    return bytesToHex(Uint8Array.from(weights, Number));
  };
  return { text: THRESHOLDS.map((name, i) => `${name} ${data[i]}`).join(', '), hint, parse };
};

const mapped = <T>(forms: Map<string, T>, toRule: (form: T) => FormRule): [string, FormRule][] =>
  [...forms].map(([name, form]) => [name, toRule(form)]);

const ADDRESS_RULES = byName(mapped(ADDRESSES, addressRule));
const KEY_RULES = byName(mapped(KEY_FIELDS, addressRule));

const RULES = byName<FormRule>([
  ...mapped(ASSET_CODES, (form) =>
    textRule(withVisibleSpaces(form), 'asset code, with \\ escapes'),
  ),
  ...mapped(WIDE_INTEGERS, (form) => textRule(form, 'integer', ungrouped)),
  ['Asset ChangeTrustAsset TrustLineAsset', textRule(ASSET, 'XLM or CODE:ISSUER')],
  ['Thresholds', thresholds],
  ['Price', price],
  ...AMOUNT_RULES,
  ...TIME_RULES,
  ...FLAG_RULES,
]);

export function addressForm(node: ValueNode): FriendlyForm | undefined {
  const rule = node.is('uint256') ? KEY_RULES.get(node.label) : ruleFor(ADDRESS_RULES, node);
  return rule?.(node);
}

/** The form of a whole value that stands for one thing, such as an amount or an address. */
export function simpleForm(node: ValueNode): FriendlyForm | undefined {
  return ruleFor(RULES, node)?.(node) ?? addressForm(node);
}
