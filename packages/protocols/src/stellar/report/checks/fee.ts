import { plural } from '@xdray/codec/text';
import { integerOf } from '../../nodes.ts';
import type { DraftFinding, Line } from '../draft.ts';
import { line, lumens } from '../text.ts';
import { isSoroban, type Transaction } from '../transaction.ts';

/** For each operation, in stroops. It is a setting, but all the well-known networks have this one. */
const BASE_FEE = 100n;
const MOST_PLAIN_FEE = 2n ** 32n - 1n;

/** What a fee offers for a place in a ledger is what is left after the resource fee. */
export function feeFindings(tx: Transaction): DraftFinding[] {
  const { body, feeBump, operations, network } = tx;
  const node = (feeBump ?? body)?.get('fee');
  const resourceNode = operations.some(isSoroban) ? tx.sorobanData?.get('resourceFee') : undefined;
  const [fee, resources] = [integerOf(node), integerOf(resourceNode) ?? 0n];
  if (fee === undefined || operations.length === 0) return [];
  const count = BigInt(operations.length);
  // A fee bump counts as one more operation.
  const charged = feeBump ? count + 1n : count;
  const tooLow = (least: bigint, why: Line, isCertain: boolean): DraftFinding[] => [
    {
      code: 'low-fee',
      severity: isCertain ? 'error' : 'warning',
      title: feeBump ? 'The fee bump is too low' : 'The fee is too low',
      detail: line`It offers ${lumens(fee, node)} and needs at least ${lumens(least, node)}: ${why}${resources > 0n ? line`, and the resource fee of ${lumens(resources, resourceNode)}` : undefined}.`,
      advice:
        !feeBump && least > MOST_PLAIN_FEE
          ? ['That is more than the fee field holds. Send the transaction inside a fee bump.']
          : undefined,
      at: [node],
    },
  ];
  const what = `${plural(operations.length, 'operation')}${feeBump ? ' and the bump itself' : ''}`;

  const innerFee = (integerOf(body?.get('fee')) ?? 0n) - resources;
  const atInnerRate = resources + (innerFee * charged + count - 1n) / count;
  const atBaseFee = resources + BASE_FEE * charged;
  if (feeBump && fee < atInnerRate && atInnerRate >= atBaseFee)
    return tooLow(
      atInnerRate,
      line`the rate of the inner transaction's ${lumens(innerFee, body?.get('fee'))}, for ${what}`,
      true,
    );
  const isCertain = fee < resources || (network !== undefined && network.name !== 'custom');
  return fee < atBaseFee
    ? tooLow(atBaseFee, [`${BASE_FEE} stroops each for ${what}`], isCertain)
    : [];
}
