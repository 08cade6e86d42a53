import { badValue, type ValueNode } from '@xdray/codec/workbench';
import { assetName, NATIVE } from './assets.ts';
import { follow, integerJson, integerOf, type FormRule } from './rules.ts';

const DECIMALS = 7;
const STROOPS = 10n ** BigInt(DECIMALS);
const INT32_MAX = 2n ** 31n - 1n;

const RANGES: Record<string, readonly [bigint, bigint]> = {
  int: [-INT32_MAX - 1n, INT32_MAX],
  uint: [0n, 2n ** 32n - 1n],
  hyper: [-(2n ** 63n), 2n ** 63n - 1n],
  uhyper: [0n, 2n ** 64n - 1n],
};

function inUnits(stroops: bigint): string {
  const digits = String(stroops < 0n ? -stroops : stroops).padStart(DECIMALS + 1, '0');
  const fraction = digits.slice(-DECIMALS).replace(/0+$/, '');
  return `${stroops < 0n ? '-' : ''}${digits.slice(0, -DECIMALS)}${fraction && `.${fraction}`}`;
}

/** Commas may only group thousands, so that "12,5" is refused and not read as 125. */
export function ungrouped(text: string): string {
  const plain = text.trim().replace('\u2212', '-').replaceAll('_', '');
  return /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(plain) ? plain.replaceAll(',', '') : plain;
}

/** A decimal number as an exact fraction. */
function fractionOf(text: string): [bigint, bigint] | undefined {
  const match = /^([-+]?)(\d{0,40})(?:\.(\d{0,40}))?$/.exec(ungrouped(text));
  const [, sign, whole = '', decimals = ''] = match ?? [];
  return whole + decimals
    ? [BigInt(sign! + whole + decimals), 10n ** BigInt(decimals.length)]
    : undefined;
}

function parseAmount(node: ValueNode, typed: string, asset: string | undefined): number | string {
  const [, number = '', unit = ''] = /^([^\sa-z]*)\s*(.*)$/is.exec(typed.trim())!;
  const isStroops = /^stroops?$/i.test(unit);
  const fraction = fractionOf(number);
  if (!fraction || !(isStroops || !unit || unit.toLowerCase() === asset?.toLowerCase())) {
    throw badValue(`expected an amount such as 12.5${asset ? ` ${asset}` : ''} or 100 stroops`);
  }
  const scaled = fraction[0] * (isStroops ? 1n : STROOPS);
  if (scaled % fraction[1]) throw badValue('the smallest step is one stroop, 0.0000001');
  const stroops = scaled / fraction[1];
  const [least, most] = RANGES[node.shape.kind]!;
  if (stroops < least || stroops > most) {
    throw badValue(`expected an amount from ${inUnits(least)} to ${inUnits(most)}`);
  }
  return integerJson(node, stroops);
}

const amountIn =
  (nameOf: (node: ValueNode) => string | undefined): FormRule =>
  (node) => {
    const stroops = integerOf(node);
    if (stroops === undefined) return undefined;
    const [draft, asset] = [inUnits(stroops), nameOf(node)];
    const text = asset ? `${draft} ${asset}` : draft;
    return { text, draft, hint: 'in units', parse: (typed) => parseAmount(node, typed, asset) };
  };

/** An amount of the asset at a path from its struct. */
const amountOf = (path: string): FormRule =>
  amountIn((node) => assetName(follow(node.owner, path)));

/** They lie in an extension of an account or of a trust line. */
const liabilities = amountIn((node) => {
  const entry = follow(node, '^.^.^.^');
  return entry?.is('AccountEntry') ? NATIVE : assetName(entry?.get('asset'));
});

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

const price: FormRule = (node) => {
  const decimal = priceText(node);
  if (!decimal || node.childCount !== 2 || node.to - node.valueFrom !== 8) return undefined;
  const draft = `${integerOf(node.get('n'))}/${integerOf(node.get('d'))}`;
  const text = decimal === draft ? draft : `${decimal} (${draft})`;
  return { text, draft, hint: 'a decimal or n/d', parse: parsePrice };
};

const POOL = 'LiquidityPoolEntry.body.constantProduct';

export const AMOUNT_RULES: [string, FormRule][] = [
  ['Price', price],
  [
    `Transaction.fee TransactionV0.fee FeeBumpTransaction.fee SorobanTransactionData.resourceFee
     TransactionResult.feeCharged InnerTransactionResult.feeCharged CreateAccountOp.startingBalance
     AccountEntry.balance AccountMergeResult.sourceAccountBalance InflationPayout.amount
     LedgerHeader.totalCoins LedgerHeader.feePool LedgerHeader.baseFee LedgerHeader.baseReserve
     LedgerUpgrade.newBaseFee LedgerUpgrade.newBaseReserve LedgerCloseMetaExtV1.sorobanFeeWrite1KB
     TxSetComponent.txsMaybeDiscountedFee.baseFee ParallelTxsComponent.baseFee
     SorobanTransactionMetaExtV1.totalNonRefundableResourceFeeCharged
     SorobanTransactionMetaExtV1.totalRefundableResourceFeeCharged
     SorobanTransactionMetaExtV1.rentFeeCharged`,
    amountIn(() => NATIVE),
  ],
  [
    `PaymentOp.amount CreateClaimableBalanceOp.amount ClawbackOp.amount SimplePaymentResult.amount
     TrustLineEntry.balance TrustLineEntry.limit ClaimableBalanceEntry.amount`,
    amountOf('asset'),
  ],
  ['PathPaymentStrictReceiveOp.sendMax PathPaymentStrictSendOp.sendAmount', amountOf('sendAsset')],
  ['PathPaymentStrictReceiveOp.destAmount PathPaymentStrictSendOp.destMin', amountOf('destAsset')],
  [
    'ManageSellOfferOp.amount CreatePassiveSellOfferOp.amount OfferEntry.amount',
    amountOf('selling'),
  ],
  ['ManageBuyOfferOp.buyAmount', amountOf('buying')],
  ['ChangeTrustOp.limit', amountOf('line')],
  [
    'ClaimOfferAtomV0.amountSold ClaimOfferAtom.amountSold ClaimLiquidityAtom.amountSold',
    amountOf('assetSold'),
  ],
  [
    'ClaimOfferAtomV0.amountBought ClaimOfferAtom.amountBought ClaimLiquidityAtom.amountBought',
    amountOf('assetBought'),
  ],
  ['Liabilities.buying Liabilities.selling', liabilities],
  [`${POOL}.reserveA`, amountOf('params.assetA')],
  [`${POOL}.reserveB`, amountOf('params.assetB')],
  [`${POOL}.totalPoolShares LiquidityPoolWithdrawOp.amount`, amountIn(() => 'pool shares')],
  [
    `LiquidityPoolDepositOp.maxAmountA LiquidityPoolDepositOp.maxAmountB
     LiquidityPoolWithdrawOp.minAmountA LiquidityPoolWithdrawOp.minAmountB`,
    amountIn(() => undefined),
  ],
];
