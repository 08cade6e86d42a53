import type { Schema, XdrType } from '@xdray/codec';
import type { Origin } from '../protocol.ts';

/** In words of evidence. A type that wraps another in one more word must not win by that word. */
const PREFERENCES = new Map<string, number>(
  (
    [
      [6, 'TransactionEnvelope SCVal'],
      [5, 'TransactionResult TransactionMeta'],
      [4, 'LedgerEntry LedgerEntry.data LedgerKey LedgerEntryChanges LedgerCloseMeta LedgerHeader'],
      [4, 'DiagnosticEvent SorobanTransactionData SorobanAuthorizationEntry SCSpecEntry'],
      [4, 'SCPQuorumSet'],
      [3, 'ContractEvent TransactionEvent TransactionResultPair LedgerHeaderHistoryEntry'],
      [3, 'Operation Transaction LedgerCloseMetaBatch SCPEnvelope'],
      [2.5, 'BucketEntry TransactionHistoryEntry TransactionHistoryResultEntry SCPHistoryEntry'],
      [2, 'ClaimPredicate Asset SCAddress OperationResult HashIDPreimage ConfigUpgradeSet'],
      [2, 'TransactionSignaturePayload SorobanAuthorizationEntries SCMetaEntry SCEnvMetaEntry'],
      [1, 'AccountID MuxedAccount Memo StellarValue StellarMessage HostFunction LedgerFootprint'],
    ] as const
  ).flatMap(([weight, names]) => names.split(' ').map((name) => [name, weight])),
);

export function preference(type: XdrType): number {
  return PREFERENCES.get(type.name ?? type.path ?? '') ?? 0;
}

const EVENTS = ['DiagnosticEvent', 'ContractEvent', 'TransactionEvent'];

/** Matched against the way to a value, in lower case with no indexes, `_` or ending in `xdr`. */
const BY_KEY: readonly (readonly [RegExp, ...types: string[]])[] = [
  [/\(topics, value\)$/, 'ContractEvent.body.v0'],
  [/(envelope|\btx|\btransaction|signed(tx|transaction)|\bblob)$/, 'TransactionEnvelope'],
  [/(feemeta|txchanges(before|after))$/, 'LedgerEntryChanges'],
  [/(resultmeta|txmeta|\bmeta)$/, 'TransactionMeta'],
  [/\bresults\.$/, 'SCVal'],
  [/\b(error|tx)?result$/, 'TransactionResult', 'TransactionResultPair'],
  // Where stellar-core puts the result of a transaction that it rejects.
  [/\berror$/, 'TransactionResult'],
  [/(transaction|soroban)data$/, 'SorobanTransactionData'],
  [/\b(auth|(signed)?authentry)$/, 'SorobanAuthorizationEntry'],
  [/\bauthorizationentries$/, 'SorobanAuthorizationEntries'],
  [/contractevents?$/, 'ContractEvent'],
  [/transactionevents?$/, 'TransactionEvent'],
  [/diagnosticevents?$/, 'DiagnosticEvent'],
  [/\bevents?$/, ...EVENTS],
  [/\b(topics?|value|val|retval|returnvalue)$/, 'SCVal'],
  [/\bkeys?$/, 'LedgerKey', 'SCVal'],
  [/\b(before|after|entry|entries\.le)$/, 'LedgerEntry'],
  [/\bentries\.ext$/, 'LedgerEntry.ext'],
  [/\bentries\.(data)?$/, 'LedgerEntry.data'],
  [/\bledgers\.header$/, 'LedgerHeaderHistoryEntry', 'LedgerHeader'],
  [/\bheader$/, 'LedgerHeader', 'LedgerHeaderHistoryEntry'],
  [/\b(metadata|ledgerclosemeta)$/, 'LedgerCloseMeta'],
  // A key that is only `xdr`, as in SEP-7 links and old RPC responses.
  [/(^|\.)$/, 'TransactionEnvelope', 'LedgerEntry.data', 'SCVal'],
];

const BY_FILE_NAME: readonly (readonly [RegExp, ...types: string[]])[] = [
  [/^ledger-[\da-f]{8}\b.*\.xdr/, 'LedgerHeaderHistoryEntry'],
  [/^transactions-[\da-f]{8}\b.*\.xdr/, 'TransactionHistoryEntry'],
  [/^results-[\da-f]{8}\b.*\.xdr/, 'TransactionHistoryResultEntry'],
  [/^scp-[\da-f]{8}\b.*\.xdr/, 'SCPHistoryEntry'],
  [/^bucket-[\da-f]{64}\b/, 'BucketEntry', 'HotArchiveBucketEntry'],
  [/^[\da-f]{8}--\d+\b.*\.xdr/, 'LedgerCloseMetaBatch'],
  [/^meta-debug-/, 'LedgerCloseMeta'],
];

function lookUp(rules: typeof BY_KEY, text: string | undefined): string[] {
  if (text === undefined) return [];
  const [, ...names] = rules.find(([pattern]) => pattern.test(text)) ?? [];
  return names;
}

export function typesFor(schema: Schema, { key, keyPath, fileName }: Origin): XdrType[] {
  const way = (keyPath || key || undefined)
    ?.toLowerCase()
    .replace(/\[\d+\]|_/g, '')
    .replace(/xdr$/, '');
  const file = fileName?.toLowerCase().split(/[/\\]/).at(-1);
  const names = [...lookUp(BY_KEY, way), ...lookUp(BY_FILE_NAME, file)];
  return names.flatMap((name) => schema.findType(name) ?? []);
}
