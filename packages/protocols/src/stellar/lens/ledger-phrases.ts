import { plural } from '@xdray/codec/text';
import { diagnosticsIn, errorParts, readEvent } from '../events.ts';
import { envelopesIn } from '../transaction-sets.ts';
import type { Phrase } from './phrase.ts';

// How far from the end of a failed transaction's events its error is looked for.
const LAST_EVENTS = 60;

/** A failed transaction has no operations in its meta, and a return value that means nothing. */
const transactionMeta: Phrase = (node, speaker) => {
  const operations = node.get('operations');
  if (!operations?.whole || operations.childCount > 0) {
    return speaker.fill(
      '{operations#operation}<<, {sorobanMeta}>><<, {events#event}>><<, {diagnosticEvents#diagnostic event}>>',
      node,
    );
  }
  const events = diagnosticsIn(node);
  const count = events?.childCount ?? 0;
  // The errors after the last call or return are those that ended the transaction.
  let error = '';
  for (let i = count - 1; i >= Math.max(0, count - LAST_EVENTS); i--) {
    const event = readEvent(events!.get(i)!);
    if (event.diagnostic?.startsWith('fn_')) break;
    if (event.diagnostic !== 'error') continue;
    const what = [speaker.say(event.topics[1]), errorParts(event).message].filter(Boolean);
    error = ` · ${what.join(': ')}`;
  }
  return `no operation applied${count ? `, ${plural(count, 'diagnostic event')}` : ''}${error}`;
};

/** Since protocol 20 the transactions are in the extension, and `txSet` is empty. */
const historyEntry: Phrase = (node, speaker) =>
  speaker.fill(
    `Ledger {ledgerSeq} · ${plural([...envelopesIn(node)].length, 'transaction')}`,
    node,
  );

const ENTRIES: [string, Phrase][] = [
  ['LedgerEntry', '{data}'],
  ['LedgerEntry.data LedgerKey LiquidityPoolEntry.body', '{:arm}'],
  [
    'LedgerKey.account AccountEntry',
    'account {accountID}<< with {balance}>><<, sequence {seqNum}>>',
  ],
  ['LedgerKey.trustLine TrustLineEntry', '{asset} trust line of {accountID}<< with {balance}>>'],
  [
    'LedgerKey.offer OfferEntry',
    'offer {offerID} of {sellerID}<< to sell {amount} at {price} {buying} each>>',
  ],
  ['LedgerKey.data DataEntry', 'data {dataName} of {accountID}<< = {dataValue}>>'],
  [
    'LedgerKey.claimableBalance ClaimableBalanceEntry',
    'balance {balanceID}<< of {amount} for {claimants}>>',
  ],
  ['LedgerKey.liquidityPool LiquidityPoolEntry', 'pool {liquidityPoolID}<< with {body}>>'],
  ['LiquidityPoolEntry.body.constantProduct', '{reserveA} and {reserveB}'],
  [
    'LedgerKey.contractData ContractDataEntry',
    '{durability} data of {contract}: {key}<< = {val}>>',
  ],
  ['LedgerKey.contractCode ContractCodeEntry', 'code {hash}<<, {code#byte}>>'],
  ['LedgerKey.configSetting', 'setting {configSettingID}'],
  ['ConfigSettingEntry', 'setting {:case}'],
  ['LedgerKey.ttl TTLEntry', 'TTL of {keyHash}<< until ledger {liveUntilLedgerSeq}>>'],
  ['LedgerEntryChange BucketEntry HotArchiveBucketEntry LedgerUpgrade', '{:case}: {:arm}'],
  ['BucketEntry:INITENTRY', 'created: {:arm}'],
  ['BucketEntry:LIVEENTRY', 'live: {:arm}'],
  ['BucketEntry:DEADENTRY', 'deleted: {:arm}'],
  ['BucketEntry:METAENTRY HotArchiveBucketEntry:HOT_ARCHIVE_METAENTRY', 'bucket of {:arm}'],
  ['BucketMetadata', 'protocol {ledgerVersion}'],
  ['Liabilities', 'buying {buying}, selling {selling}'],
];

const META: [string, Phrase][] = [
  ['TransactionMeta', '{:case}: {:arm}'],
  ['TransactionMeta:0', 'v0: {operations#operation}'],
  ['TransactionMetaV1 TransactionMetaV2 TransactionMetaV3 TransactionMetaV4', transactionMeta],
  ['OperationMeta OperationMetaV2', '{changes#change}<<, {events#event}>>'],
  [
    'SorobanTransactionMeta SorobanTransactionMetaV2',
    'Soroban<< returned {returnValue}>><<, {events#event}>><<, {diagnosticEvents#diagnostic event}>>',
  ],
  ['UpgradeEntryMeta', '{upgrade}'],
];

const LEDGERS: [string, Phrase][] = [
  ['LedgerCloseMeta SCPHistoryEntry', '{:arm}'],
  [
    'LedgerCloseMetaV0 LedgerCloseMetaV1 LedgerCloseMetaV2',
    '{ledgerHeader} · {txProcessing#transaction}',
  ],
  ['LedgerCloseMetaBatch', 'Ledgers {startSequence} to {endSequence}'],
  ['LedgerHeaderHistoryEntry', '{header}'],
  ['LedgerHeader', 'Ledger {ledgerSeq} · protocol {ledgerVersion} · {scpValue}'],
  ['StellarValue', 'closed {closeTime}<<, {upgrades#upgrade}>>'],
  ['TransactionHistoryEntry', historyEntry],
  ['TransactionHistoryResultEntry', 'Ledger {ledgerSeq} · {txResultSet.results#result}'],
  [
    'TransactionSet TxSetComponent.txsMaybeDiscountedFee',
    '{txs#transaction}<< at a base fee of {baseFee}>>',
  ],
  ['SCPHistoryEntryV0', '{ledgerMessages}'],
  ['LedgerSCPMessages', 'Ledger {ledgerSeq} · {messages#message}'],
  ['SCPEnvelope', '{statement}'],
  ['SCPStatement', '{pledges:case} ledger {slotIndex} · from {nodeID}'],
  ['SCPQuorumSet', '{threshold} of {validators#validator}<< and {innerSets#inner set}>>'],
];

export const LEDGER_PHRASES = [...ENTRIES, ...META, ...LEDGERS];
