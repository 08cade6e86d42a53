import type { ValueNode } from '@xdray/document';
import { diagnosticsIn, MOST_EVENTS, readEvent, type ContractEvent } from '../events.ts';
import { elements, follow, isAny, present, type MaybeNode } from '../nodes.ts';
import { ENVELOPES, ledgerAround, RESULTS } from './ledgers.ts';
import type { Subject } from './subjects.ts';

/** A `TransactionMeta` of any version. The lists of changes are `LedgerEntryChanges`. */
export interface Meta {
  readonly node: ValueNode;
  readonly before: MaybeNode;
  readonly operations: readonly ValueNode[];
  readonly after: MaybeNode;
  readonly soroban: MaybeNode;
  /** What contracts emitted in calls that stood. */
  readonly contractEvents: readonly ContractEvent[];
  readonly feeEvents: readonly ContractEvent[];
}

/** What the input has of one transaction. Values that are cut short are only in `damaged`. */
export interface Parts {
  readonly damaged: readonly ValueNode[];
  /** The struct of the transaction and its signatures. */
  readonly envelope: MaybeNode;
  readonly result: MaybeNode;
  /** The hash that is stored beside the result. */
  readonly hash: MaybeNode;
  readonly meta: Meta | undefined;
  readonly diagnostics: readonly ContractEvent[];
  readonly feeChanges: MaybeNode;
  /** Since protocol 23 a ledger has the refund apart from the meta. */
  readonly refundChanges: MaybeNode;
  readonly ledgerHeader: MaybeNode;
  /** Whether its result is in a record that only a closed ledger produces. */
  readonly isRecorded: boolean;
  /** Authorization entries outside an envelope. */
  readonly authEntries: readonly ValueNode[];
  /** The value of a type under a key that matches. */
  find(type: string, key: RegExp): MaybeNode;
  /** Entries before and after a simulated call. */
  readonly stateChanges: readonly { before?: ValueNode; after?: ValueNode }[];
}

function readMeta(node: ValueNode): Meta {
  const { arm } = node;
  const operations = elements(node.word === 0 ? arm : arm?.get('operations'));
  const soroban = present(arm?.get('sorobanMeta'));
  // Classic operations emit events too, which only repeat their entry changes.
  const eventLists = soroban ? [soroban, ...operations].map((each) => each.get('events')) : [];
  return {
    node,
    before: arm?.get('txChangesBefore') ?? arm?.get('txChanges'),
    operations,
    after: arm?.get('txChangesAfter'),
    soroban,
    contractEvents: eventLists.flatMap(elements).map(readEvent),
    feeEvents: elements(arm?.get('events')).map(readEvent),
  };
}

function stateChangesOf({ members }: Subject): Parts['stateChanges'] {
  const changes = new Map<string, { before?: ValueNode; after?: ValueNode }>();
  for (const { node, key = '' } of members) {
    const [, index, side] = /stateChanges\[(\d+)\]\.(before|after)/.exec(key) ?? [];
    if (index) changes.set(index, { ...changes.get(index), [side!]: node });
  }
  // With one side unreadable, a change would pass for a creation or a removal.
  return [...changes.values()].filter((change) =>
    Object.values(change).every((node) => node.whole && node.is('LedgerEntry')),
  );
}

/** Goes from a `TransactionResultMeta` or `TransactionResultPair` down to the result. */
export function resultIn(node: MaybeNode): MaybeNode {
  const steps = [node, follow(node, 'result'), follow(node, 'result.result')];
  return steps.find((step) => step?.is('TransactionResult'));
}

export function partsOf(subject: Subject): Parts {
  const nodes = subject.members.map(({ node }) => node);
  const all = (...types: string[]): ValueNode[] => nodes.filter((node) => isAny(node, types));
  const whole = (node: MaybeNode): MaybeNode => (node?.whole ? node : undefined);

  const [envelope, outcome] = [all(...ENVELOPES)[0], all(...RESULTS)[0]];
  const result = resultIn(outcome);
  const meta = all('TransactionMeta')[0] ?? outcome?.get('txApplyProcessing');
  const signed = whole(envelope?.is('TransactionEnvelope') ? envelope.arm : envelope);
  // RPC repeats the meta's events beside it.
  const ownEvents = elements(diagnosticsIn(meta?.arm));
  const looseEvents = all('DiagnosticEvent').filter((event) => event.whole);
  const events = looseEvents.length > ownEvents.length ? looseEvents : ownEvents;
  const find = (type: string, pattern: RegExp): MaybeNode =>
    subject.members.find(({ node, key = '' }) => node.whole && node.is(type) && pattern.test(key))
      ?.node;
  return {
    damaged: [envelope, result ?? outcome, meta].filter(
      (node): node is ValueNode => node?.whole === false,
    ),
    envelope: signed?.get('tx') ? signed : undefined,
    result: whole(result),
    hash: whole(result?.owner?.get('transactionHash')),
    meta: meta?.whole ? readMeta(meta) : undefined,
    diagnostics: events.slice(0, MOST_EVENTS).map(readEvent),
    feeChanges: whole(outcome?.get('feeProcessing')) ?? find('LedgerEntryChanges', /fee/i),
    refundChanges: whole(outcome?.get('postTxApplyFeeProcessing')),
    ledgerHeader: outcome && follow(ledgerAround(outcome), 'ledgerHeader.header'),
    isRecorded: outcome !== undefined && outcome !== result,
    authEntries: all('SorobanAuthorizationEntry').filter((entry) => entry.whole),
    find,
    stateChanges: stateChangesOf(subject),
  };
}
