import type { ValueNode } from '@xdray/document';
import { accountOf, follow } from '../../nodes.ts';
import { sourceOf, typeOf, type Transaction } from '../transaction.ts';
import { fault, type Fault } from './fault.ts';

const END = 'END_SPONSORING_FUTURE_RESERVES';

/**
 * Each sponsorship must be ended, by the sponsored account, in the same transaction. Until then
 * that account can have no second sponsor, and the two accounts cannot take each other's role.
 */
export function sponsorshipFaults(tx: Transaction): Fault[] {
  const open = new Map<string | undefined, { node: ValueNode; sponsor: string | undefined }>();
  const faults: Fault[] = [];
  for (const operation of tx.operations) {
    const source = accountOf(sourceOf(tx, operation));
    if (typeOf(operation) === END && !open.delete(source))
      faults.push({
        node: operation,
        rule: 'must have the sponsored account as its source, after its sponsorship has begun',
      });
    const node = follow(operation, 'body.beginSponsoringFutureReservesOp.sponsoredID');
    if (!node) continue;
    const account = accountOf(node);
    const isSponsor = [...open.values()].some(({ sponsor }) => sponsor === account);
    faults.push(
      ...fault(open.has(account), node, 'must not be an account that is being sponsored already'),
      ...fault(isSponsor, node, 'must not be an account that is sponsoring another'),
      ...fault(
        open.has(source),
        operation,
        'must not have a source that is itself being sponsored',
      ),
    );
    open.set(account, { node, sponsor: source });
  }
  const rule = `must be the source of a later ${END}`;
  return [...faults, ...[...open.values()].map(({ node }) => ({ node, rule }))];
}
