import type { ValueNode } from '@xdray/document';
import { follow, integerOf, present, textOf } from '../nodes.ts';
import { typeOf, type Transaction } from './transaction.ts';

const SUFFIX = ' auth';

/**
 * A SEP-10 challenge is a transaction that a client signs to log in. Its sequence number is 0 so
 * that it can never be applied, and its first data entry names the home domain.
 */
export function challengeOf({
  body,
  feeBump,
  operations,
}: Transaction): { domain: string; client: ValueNode } | undefined {
  const [first] = operations;
  const name = textOf(follow(first, 'body.manageDataOp.dataName'));
  const client = present(first?.get('sourceAccount'));
  const isChallenge =
    !feeBump &&
    integerOf(body?.get('seqNum')) === 0n &&
    operations.every((operation) => typeOf(operation) === 'MANAGE_DATA');
  return isChallenge && client && name?.endsWith(SUFFIX)
    ? { domain: name.slice(0, -SUFFIX.length), client }
    : undefined;
}
