import type { ValueNode } from '@xdray/document';
import {
  addressOf,
  elements,
  follow,
  hexOf,
  integerOf,
  present,
  type MaybeNode,
} from '../../nodes.ts';
import { invocationOf, isSoroban, typeOf, type Transaction } from '../transaction.ts';
import { fault, type Fault } from './fault.ts';
import { trustLineKeyFaults } from './operations.ts';

const FOOTPRINT_KINDS = ['account', 'trustLine', 'contractData', 'contractCode'];
const MOST_RESOURCE_FEE = 2n ** 50n;

const hasLifetime = (key: ValueNode): boolean => key.arm?.label.startsWith('contract') ?? false;
const isRestorable = (key: ValueNode): boolean =>
  hasLifetime(key) && follow(key, 'contractData.durability')?.selector !== 'TEMPORARY';

function footprintFaults(footprint: ValueNode, operation: string): Fault[] {
  const [readOnly, readWrite] = [footprint.get('readOnly'), footprint.get('readWrite')];
  const keys = [readOnly, readWrite].flatMap(elements);
  const seen = new Set<string | undefined>();
  const firstThat = (isBroken: (key: ValueNode) => boolean, rule: string): Fault[] => {
    const key = keys.find(isBroken);
    return fault(key !== undefined, key, rule);
  };
  const [isExtension, isRestore] = [
    operation === 'EXTEND_FOOTPRINT_TTL',
    operation === 'RESTORE_FOOTPRINT',
  ];
  return [
    ...firstThat((key) => seen.size === seen.add(hexOf(key)).size, 'is in the footprint twice'),
    ...firstThat(
      (key) => !FOOTPRINT_KINDS.includes(key.arm?.label ?? ''),
      'is of a kind that contracts cannot use',
    ),
    ...keys.flatMap(trustLineKeyFaults),
    ...fault(
      isExtension && elements(readWrite).length > 0,
      readWrite,
      'must be empty to extend a TTL',
    ),
    ...firstThat((key) => isExtension && !hasLifetime(key), 'has no TTL to extend'),
    ...fault(
      isRestore && elements(readOnly).length > 0,
      readOnly,
      'must be empty to restore entries',
    ),
    ...firstThat(
      (key) => isRestore && !isRestorable(key),
      'cannot be restored: only persistent data and code can',
    ),
  ];
}

/** The entries that a call restores are given by their positions among the keys that it writes. */
function archivedEntryFaults(data: MaybeNode): Fault[] {
  const keys = elements(follow(data, 'resources.footprint.readWrite'));
  const indexes = elements(follow(data, 'ext.resourceExt.archivedSorobanEntries'));
  return indexes.flatMap((node, i) => {
    const index = node.word ?? 0;
    const key = keys[index];
    if (index <= (indexes[i - 1]?.word ?? -1))
      return [{ node, rule: 'must be above the one before it' }];
    return fault(
      !key || !isRestorable(key),
      node,
      'must be the position, from 0, of persistent data or code in readWrite',
    );
  });
}

export function sorobanFaults(tx: Transaction): Fault[] {
  const { body, operations, source } = tx;
  const data = follow(body, 'ext.sorobanData');
  const operation = operations.find(isSoroban);
  if (!operation) return fault(data !== undefined, data, 'is only for Soroban operations');
  const [memo, fee] = [body?.get('memo'), data?.get('resourceFee')];
  const muxed = [source, present(operation.get('sourceAccount'))].find((node) =>
    addressOf(node)?.startsWith('M'),
  );
  const isCall = invocationOf(tx) !== undefined;
  const footprint = follow(data, 'resources.footprint');
  const stroops = integerOf(fee) ?? 0n;
  return [
    ...fault(
      operations.length > 1,
      operation,
      "must be the transaction's only operation, since it is a Soroban one",
    ),
    ...fault(
      isCall && memo?.arm !== undefined,
      memo,
      'is not allowed with a contract call, upload or deployment',
    ),
    ...fault(
      isCall && muxed !== undefined,
      muxed,
      'must not be muxed for a contract call, upload or deployment',
    ),
    ...fault(stroops < 0n || stroops > MOST_RESOURCE_FEE, fee, 'must be from 0 to 2^50 stroops'),
    ...(footprint ? footprintFaults(footprint, typeOf(operation)) : []),
    ...archivedEntryFaults(data),
  ];
}
