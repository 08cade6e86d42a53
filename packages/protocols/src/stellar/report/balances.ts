// The net change of each holder's balance of each asset. Ledger entries give those of Stellar assets,
// and events those of other tokens, so that nothing is counted twice.
import type { ValueNode } from '@xdray/document';
import { claimedAsset } from '../contracts/clues.ts';
import type { ContractEvent } from '../events.ts';
import { ASSET, NATIVE } from '../lens/assets.ts';
import { inUnits } from '../lens/decimals.ts';
import {
  accountOf,
  addressOf,
  elements,
  follow,
  integerOf,
  mapValue,
  symbolOf,
  tokenAmountOf,
  valueBytes,
  type MaybeNode,
} from '../nodes.ts';
import { abbreviate } from '../strkey.ts';
import { operationChanges } from './changes.ts';
import type { DraftTable, Line } from './draft.ts';
import { address, code, line } from './text.ts';
import type { Transaction } from './transaction.ts';

export interface Balance {
  readonly holder: string;
  /** `XLM`, `CODE:ISSUER`, a token's C address, or the L address of a pool for its shares. */
  readonly asset: string;
  readonly change: bigint;
  readonly node: ValueNode;
}

export interface Balances {
  readonly changes: readonly Balance[];
  /** Whether some entry's balance before is not in the meta. */
  readonly isPartial: boolean;
}

const assetOf = (node: MaybeNode): string | undefined => node && ASSET.format(valueBytes(node));

function held(
  holder: string | undefined,
  asset: string | undefined,
  node: MaybeNode,
  change = integerOf(node),
): Balance[] {
  return holder && asset && node && change !== undefined ? [{ holder, asset, change, node }] : [];
}

/** What an entry holds, as if it had all just arrived. */
function holdings(tx: Transaction, entry: MaybeNode): Balance[] {
  const data = entry?.get('data')?.arm;
  const field = (path: string): MaybeNode => follow(data, path);
  switch (data?.label) {
    case 'account':
      return held(addressOf(field('accountID')), NATIVE, field('balance'));
    case 'trustLine':
      return held(addressOf(field('accountID')), assetOf(field('asset')), field('balance'));
    case 'claimableBalance':
      return held(addressOf(field('balanceID')), assetOf(field('asset')), field('amount'));
    case 'liquidityPool':
      return ['A', 'B'].flatMap((side) =>
        held(
          addressOf(field('liquidityPoolID')),
          assetOf(field(`body.constantProduct.params.asset${side}`)),
          field(`body.constantProduct.reserve${side}`),
        ),
      );
    case 'contractData': {
      // An asset contract keeps the balances of contracts under [Balance, holder].
      const [name, holder] = elements(field('key.vec'));
      if (symbolOf(name) !== 'Balance') return [];
      const amount = mapValue(field('val'), 'amount');
      return held(
        addressOf(holder),
        tx.contracts.assetOf(addressOf(field('contract')) ?? ''),
        amount,
        tokenAmountOf(amount),
      );
    }
  }
  return [];
}

const negated = (balance: Balance): Balance => ({ ...balance, change: -balance.change });

/** The token events of SEP-41. Older ones name the admin before the holder. */
function movements({ topics, data }: ContractEvent, asset: string): Balance[] {
  const amount = tokenAmountOf(data);
  const parties = topics.flatMap((topic) => accountOf(topic) ?? []);
  const credit = (holder: string | undefined): Balance[] =>
    // An issuer has no balance of its own asset.
    amount === undefined || asset.endsWith(`:${holder}`) ? [] : held(holder, asset, data, amount);
  switch (symbolOf(topics[0])) {
    case 'transfer':
      return parties.length === 2
        ? [...credit(parties[0]).map(negated), ...credit(parties[1])]
        : [];
    case 'mint':
      return credit(parties.at(-1));
    case 'burn':
    case 'clawback':
      return credit(parties.at(-1)).map(negated);
  }
  return [];
}

function summed(balances: readonly Balance[]): Balance[] {
  const sums = new Map<string, Balance>();
  for (const balance of balances) {
    const id = `${balance.holder} ${balance.asset}`;
    sums.set(id, { ...balance, change: balance.change + (sums.get(id)?.change ?? 0n) });
  }
  return [...sums.values()].filter(({ change }) => change !== 0n);
}

function fromEvents(tx: Transaction, fromEntries: readonly Balance[] | undefined): Balance[] {
  const events =
    tx.meta?.contractEvents ??
    tx.diagnostics.filter((event) => !event.diagnostic && !event.isUndone);
  const claims = new Map<string, string | undefined>();
  const moved = events.flatMap((event) => {
    if (!event.contract) return [];
    const asset = tx.contracts.assetOf(event.contract);
    if (asset && fromEntries) return [];
    claims.set(event.contract, claimedAsset(event.topics));
    return movements(event, asset ?? event.contract);
  });
  // On an unknown network an asset contract cannot be told by its address, only by what it repeats.
  const isRepeat = ({ holder, asset, change }: Balance): boolean =>
    claims.get(asset)?.endsWith(`:${holder}`) === true ||
    fromEntries?.some(
      (each) =>
        each.holder === holder && each.asset === claims.get(asset) && each.change === change,
    ) === true;
  return summed(moved).filter((balance) => tx.network !== undefined || !isRepeat(balance));
}

/** Undefined when the input does not show what the operations did. */
export function balancesOf(tx: Transaction, hasFailed: boolean): Balances | undefined {
  if (hasFailed) return { changes: [], isPartial: false };
  const hasEntries = tx.meta ? tx.meta.operations.length > 0 : tx.stateChanges.length > 0;
  if (
    !hasEntries &&
    (tx.meta || !tx.diagnostics.some(({ diagnostic }) => diagnostic === 'fn_return'))
  )
    return undefined;
  const changes = operationChanges(tx);
  const fromEntries = summed(
    changes
      .filter(({ isBeforeUnknown }) => !isBeforeUnknown)
      .flatMap(({ before, after }) => [
        ...holdings(tx, before).map(negated),
        ...holdings(tx, after),
      ]),
  );
  return {
    changes: [...fromEntries, ...fromEvents(tx, hasEntries ? fromEntries : undefined)],
    isPartial: changes.some(
      ({ isBeforeUnknown, after }) => isBeforeUnknown && (!after || holdings(tx, after).length > 0),
    ),
  };
}

const isToken = (asset: string): boolean => /^C[A-Z2-7]{55}$/.test(asset);

export const isPoolShare = (asset: string): boolean => /^L[A-Z2-7]{55}$/.test(asset);

function amountLine({ asset, change, node }: Balance): Line {
  const sign = change > 0n ? '+' : '';
  if (isToken(asset)) return line`${code(`${sign}${change}`, node)} of ${address(asset, node)}`;
  const amount = code(`${sign}${inUnits(change)}`, node);
  if (isPoolShare(asset)) return line`${amount} shares of ${address(asset, node)}`;
  if (asset === NATIVE) return line`${amount} XLM`;
  const split = asset.lastIndexOf(':') + 1;
  return line`${amount} ${{ text: asset.slice(0, split) + abbreviate(asset.slice(split)), full: asset }}`;
}

export function balanceTable(tx: Transaction, { changes, isPartial }: Balances): DraftTable {
  const notes = [
    isPartial && 'Some are missing, since this meta lacks the state of their entries before.',
    !isPartial &&
      changes.length === 0 &&
      (tx.isApplied ? 'None changed, apart from the fee.' : 'None changed.'),
    changes.some(({ asset }) => isToken(asset)) &&
      "A contract token's changes are as its events report them, in its smallest unit.",
  ].filter(Boolean);
  return {
    title: tx.response.isSimulation ? 'Balances, as simulated' : 'Balances',
    rows: changes.map((balance) => ({
      cells: [[address(balance.holder, balance.node)], amountLine(balance)],
    })),
    note: notes.length > 0 ? [notes.join(' ')] : undefined,
  };
}
