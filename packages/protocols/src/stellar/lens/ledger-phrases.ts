import type { Phrase } from './phrase.ts';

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
  ['BucketMetadata', 'protocol {ledgerVersion}'],
  ['Liabilities', 'buying {buying}, selling {selling}'],
];

const META: [string, Phrase][] = [
  ['TransactionMeta', '{:case}: {:arm}'],
  ['TransactionMeta:0', 'v0: {operations#operation}'],
  [
    'TransactionMetaV1 TransactionMetaV2 TransactionMetaV3 TransactionMetaV4',
    '{operations#operation}<<, {sorobanMeta}>><<, {events#event}>><<, {diagnosticEvents#diagnostic event}>>',
  ],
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
  ['TransactionHistoryEntry', 'Ledger {ledgerSeq}<< · {txSet.txs#transaction}>>'],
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
