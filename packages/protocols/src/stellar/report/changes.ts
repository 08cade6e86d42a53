// Pairs the ledger entry changes of a meta into the state of each entry before and after.
import { concatBytes, type ValueNode } from '@xdray/document';
import { bytesToHex } from '@xdray/codec/text';
import { elements, type MaybeNode } from '../nodes.ts';
import type { Transaction } from './transaction.ts';

export interface EntryChange {
  /** The XDR of its `LedgerKey`. */
  readonly key: Uint8Array;
  /** `LedgerEntry` values. One that was created has no `before`, and one that was removed no `after`. */
  readonly before: MaybeNode;
  after: MaybeNode;
  /** The last change that touched it. */
  node: ValueNode;
  /** Early protocols leave out the state before, if the same ledger had changed the entry already. */
  readonly isBeforeUnknown?: boolean;
  readonly isRestored?: boolean;
}

/** The fields that identify an entry. They have the same names and order in its key. */
const KEY_FIELDS: Readonly<Record<string, readonly string[]>> = {
  account: ['accountID'],
  trustLine: ['accountID', 'asset'],
  offer: ['sellerID', 'offerID'],
  data: ['accountID', 'dataName'],
  claimableBalance: ['balanceID'],
  liquidityPool: ['liquidityPoolID'],
  contractData: ['contract', 'key', 'durability'],
  contractCode: ['hash'],
  configSetting: ['configSettingID'],
  ttl: ['keyHash'],
};

/** For a `LedgerEntry` or a `LedgerKey`. */
export function keyOf(node: ValueNode): Uint8Array {
  const union = node.is('LedgerKey') ? node : (node.get('data') ?? node);
  const { arm } = union;
  const fields = (KEY_FIELDS[arm?.label ?? ''] ?? []).flatMap(
    (name) => arm?.get(name)?.bytes ?? [],
  );
  return concatBytes(union.bytes.subarray(0, 4), ...fields);
}

/** The net effect of `lists` of changes. `earlier` ones only tell what entries were before. */
export function netChanges(
  lists: readonly MaybeNode[],
  earlier: readonly MaybeNode[] = [],
): EntryChange[] {
  const known = new Map(
    earlier.length > 0 ? netChanges(earlier).map(({ key, after }) => [bytesToHex(key), after]) : [],
  );
  const changes = new Map<string, EntryChange>();
  for (const node of lists.flatMap(elements)) {
    const { arm } = node;
    if (!arm) continue;
    const [key, kind] = [keyOf(arm), arm.label];
    const id = bytesToHex(key);
    const after = kind === 'removed' ? undefined : arm;
    const change = changes.get(id);
    if (change) {
      Object.assign(change, { after, node });
      continue;
    }
    const before =
      kind === 'created'
        ? undefined
        : kind === 'state' || kind === 'restored'
          ? arm
          : known.get(id);
    const isBeforeUnknown = kind !== 'created' && !before;
    changes.set(id, { key, before, after, node, isBeforeUnknown, isRestored: kind === 'restored' });
  }
  return [...changes.values()];
}

const operationLists = ({ meta }: Transaction): MaybeNode[] =>
  meta?.operations.map((operation) => operation.get('changes')) ?? [];

const simulated = ({ stateChanges }: Transaction): EntryChange[] =>
  stateChanges.map(({ before, after }) => {
    const node = (after ?? before)!;
    return { key: keyOf(node), before, after, node };
  });

/** What the operations changed, without the fee, its refund and the sequence number. */
export const operationChanges = (tx: Transaction): EntryChange[] =>
  tx.meta ? netChanges(operationLists(tx), [tx.feeChanges, tx.meta.before]) : simulated(tx);

/** All that the meta changed. The fee and a ledger's refund are apart, since other transactions come between. */
export const allChanges = (tx: Transaction): EntryChange[] =>
  tx.meta
    ? netChanges([tx.meta.before, ...operationLists(tx), tx.meta.after], [tx.feeChanges])
    : simulated(tx);
