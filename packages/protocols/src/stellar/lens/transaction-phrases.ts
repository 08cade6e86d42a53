import { plainText, type ValueNode } from '@xdray/document';
import { assetName } from './assets.ts';
import type { Phrase } from './phrase.ts';
import { priceText } from './prices.ts';
import { integerOf } from './rules.ts';

const NO_LIMIT = 2n ** 63n - 1n;

const holds = (node: ValueNode, field: string, value: bigint): boolean =>
  integerOf(node.get(field)) === value;

/** An amount of 0 deletes the offer, and an id of 0 makes a new one. */
const offer =
  (amount: string, terms: string): Phrase =>
  (node, speaker) => {
    if (holds(node, amount, 0n)) return speaker.fill('Delete offer {offerID}', node);
    return speaker.fill(
      holds(node, 'offerID', 0n) ? `Offer to ${terms}` : `Change offer {offerID} to ${terms}`,
      node,
    );
  };

const changeTrust: Phrase = (node, speaker) => {
  const asset = '{line}<< of {line.alphaNum4.issuer}>><< of {line.alphaNum12.issuer}>>';
  if (holds(node, 'limit', 0n)) return speaker.fill(`Remove the trust line for ${asset}`, node);
  return speaker.fill(
    `Trust ${asset}${holds(node, 'limit', NO_LIMIT) ? '' : ' up to {limit}'}`,
    node,
  );
};

const setOptions: Phrase = (node, speaker) => {
  const changes = speaker.fill(
    '<<, signer {signer}>><<, set {setFlags}>><<, clear {clearFlags}>><<, home domain {homeDomain}>>' +
      '<<, master weight {masterWeight}>><<, low threshold {lowThreshold}>><<, medium threshold {medThreshold}>>' +
      '<<, high threshold {highThreshold}>><<, inflation to {inflationDest}>>',
    node,
  );
  return `Set options: ${changes?.slice(2) || 'no change'}`;
};

const dataValue: Phrase = (node, speaker) =>
  (node.data ? plainText(node).detail : undefined) ?? speaker.fill('{#byte}', node);

const transaction =
  (source: string): Phrase =>
  (node, speaker) => {
    const operations = node.get('operations');
    const count =
      operations?.childCount === 1 ? '{operations}' : '{operations#operation}<<: {operations}>>';
    const facts = speaker.fill(` · from {${source}} · fee {fee}`, node);
    const deeds = speaker.fill(count, node);
    return facts && deeds && deeds + facts;
  };

const timeBounds: Phrase = (node, speaker) => {
  const from = holds(node, 'minTime', 0n) ? [] : ['from {minTime}'];
  const until = holds(node, 'maxTime', 0n) ? [] : ['until {maxTime}'];
  return speaker.fill([...from, ...until].join(' ') || 'at any time', node);
};

const joined =
  (word: string): Phrase =>
  ({ arm }, speaker) =>
    arm && `(${speaker.list(arm, ` ${word} `)})`;

const OPERATIONS: [string, Phrase][] = [
  ['Operation', '{body}<< · as {sourceAccount}>>'],
  ['Operation.body', '{:arm}'],
  ['CreateAccountOp', 'Create account {destination} with {startingBalance}'],
  ['PaymentOp', 'Pay {amount} to {destination}'],
  [
    'PathPaymentStrictReceiveOp',
    'Pay {destAmount} to {destination} for at most {sendMax}<< through {path}>>',
  ],
  [
    'PathPaymentStrictSendOp',
    'Send {sendAmount} to {destination} as at least {destMin}<< through {path}>>',
  ],
  ['ManageSellOfferOp', offer('amount', 'sell {amount} at {price} {buying} each')],
  ['ManageBuyOfferOp', offer('buyAmount', 'buy {buyAmount} at {price} {selling} each')],
  ['CreatePassiveSellOfferOp', 'Passive offer to sell {amount} at {price} {buying} each'],
  ['SetOptionsOp', setOptions],
  ['ChangeTrustOp', changeTrust],
  ['AllowTrustOp', 'Set the authorization of {trustor} for {asset} to {authorize}'],
  ['Operation.body:ACCOUNT_MERGE', 'Merge the account into {destination}'],
  ['Operation.body:INFLATION', 'Run inflation'],
  [
    'ManageDataOp',
    (node, speaker) =>
      speaker.fill('Set data {dataName} to {dataValue}', node) ??
      speaker.fill('Delete data {dataName}', node),
  ],
  ['BumpSequenceOp', 'Bump the sequence number to {bumpTo}'],
  ['CreateClaimableBalanceOp', 'Make {amount} claimable by {claimants}'],
  ['ClaimClaimableBalanceOp', 'Claim balance {balanceID}'],
  ['BeginSponsoringFutureReservesOp', 'Begin sponsoring {sponsoredID}'],
  ['Operation.body:END_SPONSORING_FUTURE_RESERVES', 'End being sponsored'],
  ['RevokeSponsorshipOp', 'Revoke the sponsorship of {:arm}'],
  ['RevokeSponsorshipOp.signer', 'signer {signerKey} of {accountID}'],
  ['ClawbackOp', 'Claw back {amount} from {from}'],
  ['ClawbackClaimableBalanceOp', 'Claw back balance {balanceID}'],
  [
    'SetTrustLineFlagsOp',
    'On the {asset} trust line of {trustor}, set {setFlags} and clear {clearFlags}',
  ],
  [
    'LiquidityPoolDepositOp',
    'Deposit up to {maxAmountA} and {maxAmountB} in pool {liquidityPoolID} at {minPrice} to {maxPrice}',
  ],
  [
    'LiquidityPoolWithdrawOp',
    'Withdraw {amount} from {liquidityPoolID} for at least {minAmountA} and {minAmountB}',
  ],
  ['InvokeHostFunctionOp', '{hostFunction}'],
  ['ExtendFootprintTTLOp', "Extend the footprint's life to {extendTo} ledgers from now"],
  ['RestoreFootprintOp', 'Restore the archived entries of the footprint'],
];

export const TRANSACTION_PHRASES: [string, Phrase][] = [
  ...OPERATIONS,
  ['TransactionEnvelope FeeBumpTransaction.innerTx Preconditions Claimant', '{:arm}'],
  [
    'TransactionV0Envelope TransactionV1Envelope FeeBumpTransactionEnvelope',
    '{tx}<< · {signatures#signature}>>',
  ],
  ['Transaction', transaction('sourceAccount')],
  ['TransactionV0', transaction('sourceAccountEd25519')],
  ['FeeBumpTransaction', 'Fee bump to {fee} by {feeSource}: {innerTx.v1.tx}'],
  ['TransactionSignaturePayload', '{taggedTransaction}'],
  ['DecoratedSignature', 'hint {hint}, {signature#byte}'],
  ['Memo', '{:case}<< {text}>><< {id}>><< {hash}>><< {retHash}>>'],
  ['TimeBounds', timeBounds],
  [
    'LedgerBounds',
    (node, speaker) =>
      speaker.fill(
        `from ledger {minLedger}${holds(node, 'maxLedger', 0n) ? '' : ' to before {maxLedger}'}`,
        node,
      ),
  ],
  [
    'PreconditionsV2',
    '<<{timeBounds}, >><<{ledgerBounds}, >><<sequence from {minSeqNum}, >><<signed by {extraSigners}, >>' +
      'sequence age {minSeqAge}, gap {minSeqLedgerGap}',
  ],
  ['Asset ChangeTrustAsset TrustLineAsset', assetName],
  ['ChangeTrustAsset:ASSET_TYPE_POOL_SHARE', 'shares of the pool {liquidityPool}'],
  ['LiquidityPoolConstantProductParameters', '{assetA}/{assetB}'],
  ['AlphaNum4 AlphaNum12', '{assetCode} of {issuer}'],
  ['Price', priceText],
  ['DataValue', dataValue],
  ['Signer', '{key} with weight {weight}'],
  ['Claimant.v0', '{destination} {predicate}'],
  ['ClaimPredicate:CLAIM_PREDICATE_UNCONDITIONAL', 'at any time'],
  ['ClaimPredicate:CLAIM_PREDICATE_AND', joined('and')],
  ['ClaimPredicate:CLAIM_PREDICATE_OR', joined('or')],
  ['ClaimPredicate:CLAIM_PREDICATE_NOT', 'not {notPredicate}'],
  ['ClaimPredicate:CLAIM_PREDICATE_BEFORE_ABSOLUTE_TIME', 'before {absBefore}'],
  ['ClaimPredicate:CLAIM_PREDICATE_BEFORE_RELATIVE_TIME', 'within {relBefore}'],
];
