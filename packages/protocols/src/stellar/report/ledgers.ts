// Finds the transactions inside ledgers, history entries and streams.
import type { FlatLayout } from '@xdray/codec/layout';
import { bytesToHex } from '@xdray/codec/text';
import { soleValue, type TreeNode, type ValueNode } from '@xdray/document';
import type { Network } from '../networks.ts';
import { elements, hexOf, isAny, type MaybeNode } from '../nodes.ts';
import { transactionHash } from '../signatures.ts';
import { envelopesIn } from '../transaction-sets.ts';

const LEDGERS = ['LedgerCloseMetaV0', 'LedgerCloseMetaV1', 'LedgerCloseMetaV2'];

export const ENVELOPES = [
  'TransactionEnvelope',
  'TransactionV0Envelope',
  'TransactionV1Envelope',
  'FeeBumpTransactionEnvelope',
];
export const RESULTS = [
  'TransactionResult',
  'TransactionResultPair',
  'TransactionResultMeta',
  'TransactionResultMetaV1',
];

/** Each of these values is about one transaction. */
const UNITS = [...ENVELOPES, ...RESULTS, 'TransactionMeta'];

const ENVELOPE_SETS = ['TransactionHistoryEntry', 'TransactionSet', 'GeneralizedTransactionSet'];
const WRAPPERS = [
  'LedgerCloseMeta',
  'LedgerCloseMetaBatch',
  'TransactionHistoryResultEntry',
  'TransactionResultSet',
  'StellarMessage',
];

export const isUnit = (node: TreeNode): boolean => isAny(node, UNITS);

/** Whether a node is of a kind that holds transactions, even if this one has none. */
export function isCollection(node: TreeNode): boolean {
  if (node.kind === 'raw') return false;
  if (node.kind === 'value' && node.shape.kind !== 'array')
    return isAny(node, [...LEDGERS, ...ENVELOPE_SETS, ...WRAPPERS]);
  // A stream's items are all of one type, so a bucket is not read through.
  const item =
    node.childCount > 0 ? (node.kind === 'group' && soleValue(node)) || node.childAt(0) : undefined;
  return item !== undefined && (isUnit(item) || isCollection(item));
}

/** One value for each transaction. In a ledger it is the result, in the order applied. */
export function* unitsIn(node: TreeNode): Generator<ValueNode> {
  if (node.kind === 'value' && isUnit(node)) yield node;
  else if (isAny(node, LEDGERS)) yield* elements(node.get('txProcessing'));
  else if (node.kind === 'value' && isAny(node, ENVELOPE_SETS)) yield* envelopesIn(node);
  else if (isCollection(node)) for (const child of node.children()) yield* unitsIn(child);
}

export function ledgerAround(node: ValueNode): MaybeNode {
  let ledger: MaybeNode = node;
  while (ledger && !isAny(ledger, LEDGERS)) ledger = ledger.owner;
  return ledger;
}

export interface Pairing {
  readonly envelope: ValueNode;
  readonly processing: ValueNode;
}

/** A ledger lists envelopes and results in different orders, and only their hashes pair them. */
function pair(ledger: ValueNode, networks: readonly Network[]): Map<number, Pairing> {
  const results = new Map(
    elements(ledger.get('txProcessing')).map((each) => [
      hexOf(each.get('result', 'transactionHash')),
      each,
    ]),
  );
  const envelopes = [...envelopesIn(ledger.get('txSet'))].filter(
    (each) => each.whole && each.arm?.get('tx'),
  );
  const resultOf = (envelope: ValueNode, network: Network): MaybeNode =>
    results.get(bytesToHex(transactionHash(envelope.arm!, network)));
  // Several are tried, since an edit changes an envelope's hash.
  const network = networks.find((each) =>
    envelopes.slice(0, 8).some((envelope) => resultOf(envelope, each)),
  );
  const pairings = new Map<number, Pairing>();
  for (const envelope of network ? envelopes : []) {
    const processing = resultOf(envelope, network!);
    if (!processing) continue;
    const pairing = { envelope, processing };
    pairings.set(envelope.outer, pairing).set(processing.outer, pairing);
  }
  return pairings;
}

const paired = new WeakMap<FlatLayout, Map<string, Map<number, Pairing>>>();

/** For an envelope or a result in a ledger. Undefined when the ledger is of none of the networks. */
export function pairingOf(unit: ValueNode, networks: readonly Network[]): Pairing | undefined {
  const ledger = ledgerAround(unit);
  if (!ledger) return undefined;
  const ledgers = paired.get(ledger.layout) ?? new Map<string, Map<number, Pairing>>();
  const key = `${ledger.outer} ${networks[0]!.passphrase}`;
  const pairings = ledgers.get(key) ?? pair(ledger, networks);
  paired.set(ledger.layout, ledgers.set(key, pairings));
  return pairings.get(unit.outer);
}
