// What each failure code means, going by the conditions under which stellar-core returns it.
// The comments in the spec are terser, and several are out of date.
import { memberFor, shapeOf } from '@xdray/codec/schema';
import type { ValueNode } from '@xdray/document';
import { byName } from './rules.ts';

const TRANSACTION = {
  txFAILED: 'an operation failed, so none was applied',
  txTOO_EARLY: 'the ledger is before its minimum time or its minimum ledger',
  txTOO_LATE: 'the ledger is past its maximum time, or has reached its maximum ledger',
  txMISSING_OPERATION: 'it has no operations',
  txBAD_SEQ:
    'its sequence number is not the next one of the source account, or is outside the range that minSeqNum allows',
  txBAD_AUTH:
    "the valid signatures do not reach the account's low threshold, an extra signer is missing, or it was signed for another network",
  txINSUFFICIENT_BALANCE:
    'the account has too little XLM for the whole fee offered, after its minimum balance, what its offers sell and the fees of its queued transactions',
  txNO_ACCOUNT:
    'the source account, or the fee source of a fee bump, does not exist on this network',
  txINSUFFICIENT_FEE:
    'the fee is below the minimum, is outbid in a full queue, or is too low to replace a queued transaction',
  txBAD_AUTH_EXTRA:
    'it has a signature that was not needed, or that is by no signer of its accounts',
  txINTERNAL_ERROR: 'stellar-core met an error of its own',
  txNOT_SUPPORTED: "the network's protocol version does not support this kind of transaction",
  txFEE_BUMP_INNER_FAILED: 'the transaction inside the fee bump failed',
  txBAD_SPONSORSHIP: 'a sponsorship was begun and not ended in the same transaction',
  txBAD_MIN_SEQ_AGE_OR_GAP:
    "too little time, or too few ledgers, have passed since the source account's sequence number changed",
  txMALFORMED:
    'a Soroban operation has no resources (sorobanData) or is beside other operations; a classic transaction has Soroban resources; a fee is out of range or below the resource fee; or an extra signer is repeated or has an empty payload',
  txSOROBAN_INVALID:
    "its Soroban resources pass the network's limits, its footprint is not valid, its resource fee is too low or above the whole fee, or a contract call has a memo or muxed source",
  txFROZEN_KEY_ACCESSED: 'it uses a ledger entry that the network has frozen',
  opBAD_AUTH:
    "the valid signatures do not reach the threshold that the operation's source account sets for it, they are for another network, or that account does not exist and its own key has not signed",
  opNO_ACCOUNT: "the operation's source account does not exist",
  opNOT_SUPPORTED: 'the network does not support this operation, or has turned it off',
  opTOO_MANY_SUBENTRIES:
    'the account would have more than 1,000 trust lines, offers, signers and data entries, with a trust line for pool shares counting as two',
  opEXCEEDED_WORK_LIMIT: 'it would cross more than 1,000 offers',
  opTOO_MANY_SPONSORING: 'the sponsor would sponsor too many entries',
};

const OPERATION = {
  CREATE_ACCOUNT_MALFORMED: 'the starting balance is negative, or the destination is the source',
  CREATE_ACCOUNT_LOW_RESERVE:
    'the starting balance is below the minimum balance (1 XLM on the public network), or the sponsor cannot cover that minimum',
  CREATE_ACCOUNT_ALREADY_EXIST: 'the destination account exists already',
  PAYMENT_MALFORMED: 'the amount is not above 0, or the asset is not valid',
  'PATH_PAYMENT_STRICT_RECEIVE_MALFORMED PATH_PAYMENT_STRICT_SEND_MALFORMED':
    'an amount is not above 0, or an asset is not valid',
  'PAYMENT_NO_TRUST PATH_PAYMENT_STRICT_RECEIVE_NO_TRUST PATH_PAYMENT_STRICT_SEND_NO_TRUST':
    'the destination has no trust line for the asset',
  'PAYMENT_NOT_AUTHORIZED PATH_PAYMENT_STRICT_RECEIVE_NOT_AUTHORIZED PATH_PAYMENT_STRICT_SEND_NOT_AUTHORIZED':
    'the issuer has not authorized the destination to hold the asset',
  'PAYMENT_LINE_FULL PATH_PAYMENT_STRICT_RECEIVE_LINE_FULL PATH_PAYMENT_STRICT_SEND_LINE_FULL':
    'the destination would pass its limit for the asset, counting what its offers buy',
  'MANAGE_SELL_OFFER_MALFORMED MANAGE_BUY_OFFER_MALFORMED':
    'the assets are the same or not valid, the amount or id is negative, the price is not above 0, or a new offer has no amount',
  SET_OPTIONS_TOO_MANY_SIGNERS: 'the account has 20 signers already',
  SET_OPTIONS_BAD_FLAGS: 'a flag is both set and cleared',
  SET_OPTIONS_INVALID_INFLATION: 'the inflation destination does not exist',
  SET_OPTIONS_CANT_CHANGE: 'the account has AUTH_IMMUTABLE, so its flags cannot change',
  SET_OPTIONS_UNKNOWN_FLAG: 'a flag is not one that accounts have',
  SET_OPTIONS_THRESHOLD_OUT_OF_RANGE: 'the master weight or a threshold is above 255',
  SET_OPTIONS_BAD_SIGNER:
    "the signer is the account's own key, has a weight above 255, or has an empty payload",
  SET_OPTIONS_INVALID_HOME_DOMAIN: 'the home domain is not printable ASCII',
  SET_OPTIONS_AUTH_REVOCABLE_REQUIRED: 'AUTH_CLAWBACK_ENABLED needs AUTH_REVOCABLE',
  CHANGE_TRUST_MALFORMED:
    'the limit is negative, the asset is XLM or not valid, the source is its issuer, or a pool has its assets out of order or a fee other than 30',
  CHANGE_TRUST_INVALID_LIMIT:
    'the limit is below the balance plus what offers buy, or is 0 for a trust line that does not exist',
  CHANGE_TRUST_TRUST_LINE_MISSING: "the account has no trust line for one of the pool's assets",
  CHANGE_TRUST_CANNOT_DELETE: "a trust line for a pool's shares still depends on this one",
  CHANGE_TRUST_NOT_AUTH_MAINTAIN_LIABILITIES:
    "the account is not authorized for one of the pool's assets",
  ALLOW_TRUST_MALFORMED:
    'the asset code or the authorization is not valid, or the trustor is the source',
  ALLOW_TRUST_TRUST_NOT_REQUIRED: 'the issuer lacks AUTH_REQUIRED (before protocol 16)',
  'ALLOW_TRUST_LOW_RESERVE SET_TRUST_LINE_FLAGS_LOW_RESERVE':
    "revoking turns the trustor's pool shares into claimable balances, whose reserve cannot be covered",
  ACCOUNT_MERGE_MALFORMED: 'the destination is the source',
  ACCOUNT_MERGE_NO_ACCOUNT: 'the destination account does not exist',
  ACCOUNT_MERGE_IMMUTABLE_SET: 'the source has AUTH_IMMUTABLE',
  ACCOUNT_MERGE_HAS_SUB_ENTRIES: 'the source still has trust lines, offers or data entries',
  ACCOUNT_MERGE_SEQNUM_TOO_FAR:
    "the source's sequence number is so high that it could be used again if the account were created anew",
  ACCOUNT_MERGE_DEST_FULL:
    'the destination cannot hold that much XLM, counting what its offers buy',
  ACCOUNT_MERGE_IS_SPONSOR:
    'the source sponsors entries, such as unclaimed balances that it created, or has begun a sponsorship',
  INFLATION_NOT_TIME: 'inflation is not due yet',
  MANAGE_DATA_NOT_SUPPORTED_YET: "the network's protocol version has no data entries",
  MANAGE_DATA_NAME_NOT_FOUND: 'the account has no data entry of that name to delete',
  MANAGE_DATA_INVALID_NAME: 'the name is empty, or is not printable ASCII',
  BUMP_SEQUENCE_BAD_SEQ: 'the sequence number to bump to is negative',
  CREATE_CLAIMABLE_BALANCE_MALFORMED:
    'the amount is not above 0, the asset or a predicate is not valid, or the claimants are none or repeated',
  CLAIM_CLAIMABLE_BALANCE_CANNOT_CLAIM:
    'the source is not a claimant, or its predicate does not hold',
  BEGIN_SPONSORING_FUTURE_RESERVES_MALFORMED: 'an account cannot sponsor itself',
  BEGIN_SPONSORING_FUTURE_RESERVES_ALREADY_SPONSORED:
    'a sponsorship of the account has begun already',
  BEGIN_SPONSORING_FUTURE_RESERVES_RECURSIVE:
    'a sponsored account cannot sponsor, nor a sponsor be sponsored',
  END_SPONSORING_FUTURE_RESERVES_NOT_SPONSORED:
    "no sponsorship of the operation's source was begun",
  REVOKE_SPONSORSHIP_NOT_SPONSOR:
    "the source is not the entry's sponsor or, if it has no sponsor, its owner",
  REVOKE_SPONSORSHIP_LOW_RESERVE: 'the owner or the new sponsor cannot cover the reserve',
  REVOKE_SPONSORSHIP_ONLY_TRANSFERABLE:
    'a claimable balance must have a sponsor, so its sponsorship can only be passed on',
  REVOKE_SPONSORSHIP_MALFORMED: 'the key is not valid, or is of an entry that cannot be sponsored',
  CLAWBACK_MALFORMED:
    'the amount is not above 0, the asset is not valid, the source is not its issuer, or it claws back from itself',
  CLAWBACK_NOT_CLAWBACK_ENABLED: "the holder's trust line does not have clawback enabled",
  CLAWBACK_NO_TRUST: 'the holder has no trust line for the asset',
  CLAWBACK_UNDERFUNDED: 'the holder has less than that, after what its offers sell',
  CLAWBACK_CLAIMABLE_BALANCE_NOT_ISSUER: "the source is not the asset's issuer",
  CLAWBACK_CLAIMABLE_BALANCE_NOT_CLAWBACK_ENABLED: 'the balance does not have clawback enabled',
  SET_TRUST_LINE_FLAGS_MALFORMED:
    'the asset is not valid, the source is not its issuer or is the trustor, or the flags are unknown, conflict or turn clawback on',
  SET_TRUST_LINE_FLAGS_INVALID_STATE: 'the trust line would be both fully and partly authorized',
  LIQUIDITY_POOL_DEPOSIT_MALFORMED:
    'an amount or price is not above 0, or the minimum price is above the maximum',
  'LIQUIDITY_POOL_DEPOSIT_NO_TRUST LIQUIDITY_POOL_WITHDRAW_NO_TRUST':
    "the source has no trust line for the pool's shares",
  LIQUIDITY_POOL_DEPOSIT_LINE_FULL: "the source would pass its limit for the pool's shares",
  LIQUIDITY_POOL_DEPOSIT_BAD_PRICE:
    'the price of the deposit is outside the bounds given, or the deposit is too small to earn a share',
  LIQUIDITY_POOL_DEPOSIT_POOL_FULL: "the pool's reserves or shares would overflow",
  LIQUIDITY_POOL_WITHDRAW_MALFORMED: 'the amount is not above 0, or a minimum is negative',
  LIQUIDITY_POOL_WITHDRAW_UNDERFUNDED: "the source holds fewer of the pool's shares than that",
  LIQUIDITY_POOL_WITHDRAW_UNDER_MINIMUM: 'the pool would pay out less than a minimum given',
  INVOKE_HOST_FUNCTION_MALFORMED: "the host function's input is not valid",
  INVOKE_HOST_FUNCTION_TRAPPED:
    'the contract or the host stopped with an error, which the diagnostic events give',
  INVOKE_HOST_FUNCTION_ENTRY_ARCHIVED: 'an entry in the footprint is archived and must be restored',
  EXTEND_FOOTPRINT_TTL_MALFORMED:
    "the footprint has keys to write or keys with no TTL, or the extension passes the network's maximum",
  RESTORE_FOOTPRINT_MALFORMED:
    'the footprint has read-only keys, or keys that are not persistent contract data or code',
};

const BY_NAME = byName(Object.entries({ ...TRANSACTION, ...OPERATION }));

/** For codes that several operations share. The first that a name ends with is taken. */
const BY_ENDING = Object.entries({
  SRC_NO_TRUST: 'the source has no trust line for the asset that it sends',
  SRC_NOT_AUTHORIZED: 'the issuer has not authorized the source to send the asset',
  SELL_NO_TRUST: 'the source has no trust line for the asset that it sells',
  BUY_NO_TRUST: 'the source has no trust line for the asset that it buys',
  SELL_NOT_AUTHORIZED: 'the issuer has not authorized the source to sell the asset',
  BUY_NOT_AUTHORIZED: 'the issuer has not authorized the source to buy the asset',
  NO_TRUST: 'the source has no trust line for the asset',
  NOT_AUTHORIZED: 'the issuer has not authorized the source for the asset',
  NO_TRUST_LINE: 'the trustor has no trust line for the asset',
  NO_DESTINATION: 'the destination account does not exist',
  NO_ISSUER: "the asset's issuer does not exist",
  UNDERFUNDED:
    'the source has too little of the asset, after what its offers sell and, for XLM, its minimum balance',
  LOW_RESERVE: 'the account or its sponsor has too little XLM for the reserve of another entry',
  LINE_FULL:
    'the source would pass its limit for the asset that it receives, counting what its offers buy',
  TOO_FEW_OFFERS: 'the offers and pools along the path cannot fill the amount',
  CROSS_SELF: "it would trade with one of the source's own offers",
  OVER_SENDMAX: 'the path would cost more than sendMax',
  UNDER_DESTMIN: 'the path would deliver less than destMin',
  OFFER_NOT_FOUND: 'the source has no offer with that id',
  SELF_NOT_ALLOWED: 'an issuer has no trust line for its own asset',
  CANT_REVOKE: 'the issuer lacks AUTH_REVOCABLE',
  DOES_NOT_EXIST: 'the ledger has no such entry',
  TRUSTLINE_FROZEN: 'the network has frozen a trust line that it needs',
  RESOURCE_LIMIT_EXCEEDED:
    'it needed more resources than the transaction declared or the network allows',
  INSUFFICIENT_REFUNDABLE_FEE: 'the resource fee leaves too little for rent and events',
});

/** For a union on a result code. A code from a newer spec is explained by its comment there. */
export function meaningOf({ shape, word }: ValueNode): string | undefined {
  const codes = shape.kind === 'union' ? shapeOf(shape.discriminant.type) : undefined;
  const member = codes?.kind === 'enum' && word !== undefined ? memberFor(codes, word) : undefined;
  if (!member) return undefined;
  return (
    BY_NAME.get(member.name) ??
    BY_ENDING.find(([ending]) => member.name.endsWith(ending))?.[1] ??
    member.comment?.replaceAll('\n', ' ')
  );
}
