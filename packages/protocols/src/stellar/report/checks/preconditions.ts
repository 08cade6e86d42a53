import type { ValueNode } from '@xdray/document';
import { elements, follow, hexOf, integerOf, present, type MaybeNode } from '../../nodes.ts';
import { fault, type Fault } from './fault.ts';
import { emptyPayload } from './operations.ts';

// The year 5138 in seconds, and 1973 in milliseconds.
const FAR_FUTURE = 10n ** 11n;
// The year 2001, long before the first ledger.
const FAR_PAST = 10n ** 9n;

export function boundsOf(body: ValueNode): { time: MaybeNode; ledgers: MaybeNode } {
  const time =
    body.get('timeBounds') ?? follow(body, 'cond.timeBounds') ?? follow(body, 'cond.v2.timeBounds');
  return { time: present(time), ledgers: present(follow(body, 'cond.v2.ledgerBounds')) };
}

/** Conditions that no ledger can meet. The clock is not consulted, so an old transaction passes. */
export function preconditionFaults(body: ValueNode): Fault[] {
  const { time, ledgers } = boundsOf(body);
  const [minTime, minLedger, sequence] = [
    time?.get('minTime'),
    ledgers?.get('minLedger'),
    body.get('seqNum'),
  ];
  const minSequence = present(follow(body, 'cond.v2.minSeqNum'));
  const number = (node: MaybeNode): bigint => integerOf(node) ?? 0n;
  const [until, before] = [number(time?.get('maxTime')), number(ledgers?.get('maxLedger'))];
  const signers = elements(follow(body, 'cond.v2.extraSigners'));
  const isReversed = until > 0n && number(minTime) > until;
  return [
    ...fault(isReversed, minTime, 'must not be after maxTime'),
    ...fault(
      !isReversed && number(minTime) > FAR_FUTURE,
      minTime,
      'is thousands of years away; it counts seconds, not milliseconds',
    ),
    ...fault(
      !isReversed && until > 0n && until < FAR_PAST,
      time?.get('maxTime'),
      'is decades ago; it counts seconds from 1970, not from now',
    ),
    ...fault(before > 0n && number(minLedger) >= before, minLedger, 'must be below maxLedger'),
    ...fault(
      sequence && number(sequence) <= 0n,
      sequence,
      "must be above 0, being one more than the account's",
    ),
    ...fault(
      minSequence && number(minSequence) >= number(sequence),
      minSequence,
      'must be below seqNum',
    ),
    ...fault(
      signers.length === 2 && hexOf(signers[0]) === hexOf(signers[1]),
      signers[0]?.owner,
      'must differ',
    ),
    ...signers.flatMap(emptyPayload),
  ];
}
