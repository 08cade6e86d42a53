import { badValue } from '@xdray/codec/values';
import type { ValueNode } from '@xdray/document';
import { assetName, NATIVE } from './assets.ts';
import { fractionOf, inUnits, STROOPS } from './decimals.ts';
import { follow, integerJson, integerOf, type FormRule } from './rules.ts';

const RANGES: Record<string, readonly [bigint, bigint]> = {
  int: [-(2n ** 31n), 2n ** 31n - 1n],
  uint: [0n, 2n ** 32n - 1n],
  hyper: [-(2n ** 63n), 2n ** 63n - 1n],
  uhyper: [0n, 2n ** 64n - 1n],
};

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

const POOL = 'LiquidityPoolEntry.body.constantProduct';

export const AMOUNT_RULES: [string, FormRule][] = [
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
