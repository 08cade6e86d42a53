import { StrKey } from '@stellar/stellar-base';
import { defaultBytes } from '@xdray/codec/values';
import { friendlyForm } from '@xdray/document';
import { expect, test } from 'vitest';
import { toBase64 } from '../../../../test-support/bytes.ts';
import { AMOUNT_RULES } from '../../src/stellar/lens/amounts.ts';
import { openJson, oracle, typeNamed } from './support.ts';

const issuer = StrKey.encodeEd25519PublicKey(Buffer.alloc(32, 7));
const asset = (code) => ({ credit_alphanum4: { asset_code: code, issuer } });

/** Every asset of a value is another, so that an amount in the wrong one shows. */
const HELD = { asset: asset('HELD') };
const OFFER = { selling: asset('SELL'), buying: asset('BUY') };
const PATH = { send_asset: asset('SEND'), dest_asset: asset('DEST'), path: [asset('VIA')] };
const TRADE = { asset_sold: asset('SOLD'), asset_bought: asset('GOT') };
const OWED = { ext: { v1: { liabilities: { buying: '1', selling: '2' }, ext: 'v0' } } };
const POOL = {
  body: {
    liquidity_pool_constant_product: {
      params: { asset_a: asset('AAA'), asset_b: asset('BBB'), fee: 30 },
      ...{ reserve_a: '1', reserve_b: '2', total_pool_shares: '3' },
      pool_shares_trust_line_count: '1',
    },
  },
};

const inLumens = (...fields) => Object.fromEntries(fields.map((field) => [field, 'XLM']));
const owed = (unit) => ({ 'ext.v1.liabilities.buying': unit, 'ext.v1.liabilities.selling': unit });

/** A type, what differs from its default value, and the unit of each amount by Stellar's protocol. */
const UNITS = [
  ['PaymentOp', HELD, { amount: 'HELD' }],
  ['CreateClaimableBalanceOp', HELD, { amount: 'HELD' }],
  ['ClawbackOp', HELD, { amount: 'HELD' }],
  ['SimplePaymentResult', HELD, { amount: 'HELD' }],
  ['ClaimableBalanceEntry', HELD, { amount: 'HELD' }],
  ['TrustLineEntry', { ...HELD, ...OWED }, { balance: 'HELD', limit: 'HELD', ...owed('HELD') }],
  ['AccountEntry', OWED, { balance: 'XLM', ...owed('XLM') }],
  ['ChangeTrustOp', { line: asset('LINE') }, { limit: 'LINE' }],
  ['PathPaymentStrictReceiveOp', PATH, { sendMax: 'SEND', destAmount: 'DEST' }],
  ['PathPaymentStrictSendOp', PATH, { sendAmount: 'SEND', destMin: 'DEST' }],
  ['ManageSellOfferOp', OFFER, { amount: 'SELL' }],
  ['CreatePassiveSellOfferOp', OFFER, { amount: 'SELL' }],
  ['OfferEntry', OFFER, { amount: 'SELL' }],
  ['ManageBuyOfferOp', OFFER, { buyAmount: 'BUY' }],
  ['ClaimOfferAtomV0', TRADE, { amountSold: 'SOLD', amountBought: 'GOT' }],
  ['ClaimOfferAtom', TRADE, { amountSold: 'SOLD', amountBought: 'GOT' }],
  ['ClaimLiquidityAtom', TRADE, { amountSold: 'SOLD', amountBought: 'GOT' }],
  [
    'LiquidityPoolEntry',
    POOL,
    {
      'body.constantProduct.reserveA': 'AAA',
      'body.constantProduct.reserveB': 'BBB',
      'body.constantProduct.totalPoolShares': 'pool shares',
    },
  ],
  // These operations name their pool by a hash, so its assets are not known.
  ['LiquidityPoolDepositOp', {}, { maxAmountA: '', maxAmountB: '' }],
  ['LiquidityPoolWithdrawOp', {}, { amount: 'pool shares', minAmountA: '', minAmountB: '' }],
  ['CreateAccountOp', {}, inLumens('startingBalance')],
  ['Transaction', {}, inLumens('fee')],
  ['TransactionV0', {}, inLumens('fee')],
  ['FeeBumpTransaction', {}, inLumens('fee')],
  ['SorobanTransactionData', {}, inLumens('resourceFee')],
  ['TransactionResult', { result: 'tx_too_late' }, inLumens('feeCharged')],
  ['InnerTransactionResult', {}, inLumens('feeCharged')],
  ['AccountMergeResult', { success: '1' }, inLumens('sourceAccountBalance')],
  ['InflationPayout', {}, inLumens('amount')],
  ['LedgerHeader', {}, inLumens('totalCoins', 'feePool', 'baseFee', 'baseReserve')],
  ['LedgerUpgrade', { base_fee: 1 }, inLumens('newBaseFee')],
  ['LedgerUpgrade', { base_reserve: 1 }, inLumens('newBaseReserve')],
  ['LedgerCloseMetaExtV1', {}, inLumens('sorobanFeeWrite1KB')],
  [
    'TxSetComponent',
    { txset_comp_txs_maybe_discounted_fee: { base_fee: '1', txs: [] } },
    inLumens('txsMaybeDiscountedFee.baseFee'),
  ],
  ['ParallelTxsComponent', { base_fee: '1' }, inLumens('baseFee')],
  [
    'SorobanTransactionMetaExtV1',
    {},
    inLumens(
      'totalNonRefundableResourceFeeCharged',
      'totalRefundableResourceFeeCharged',
      'rentFeeCharged',
    ),
  ],
];

function valueOf(name, changes) {
  const type = typeNamed(name);
  if (type.kind === 'union') return changes;
  return { ...JSON.parse(oracle.decode(name, toBase64(defaultBytes(type)))), ...changes };
}

test.each(UNITS)('each amount of %s is in its own asset', (name, changes, units) => {
  const document = openJson(name, valueOf(name, changes));
  const unitAt = (path) =>
    /^[\d.]+ ?(.*)$/.exec(friendlyForm(document.find(path.split('.'))).text)[1];
  expect(Object.fromEntries(Object.keys(units).map((path) => [path, unitAt(path)]))).toEqual(units);
});

test('every field that is shown as an amount is checked here', () => {
  const checked = UNITS.flatMap(([name, , units]) =>
    Object.keys(units).map((path) => `${name}.${path}`.replace(/.*\.liabilities/, 'Liabilities')),
  );
  const shown = AMOUNT_RULES.flatMap(([fields]) => fields.split(/\s+/));
  expect(new Set(checked)).toEqual(new Set(shown));
});
