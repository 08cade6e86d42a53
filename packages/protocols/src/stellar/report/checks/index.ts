// What can be known to be wrong with an envelope without asking the network.
import { accountOf, type MaybeNode } from '../../nodes.ts';
import { challengeOf } from '../challenge.ts';
import type { DraftFinding } from '../draft.ts';
import { capitalized, code, line, link, value } from '../text.ts';
import { isSoroban, sourceOf, typeOf, type Transaction } from '../transaction.ts';
import { fault, type Fault } from './fault.ts';
import { feeFindings } from './fee.ts';
import { operationFaults } from './operations.ts';
import { preconditionFaults } from './preconditions.ts';
import { sorobanFaults } from './soroban.ts';
import { sponsorshipFaults } from './sponsorships.ts';

const MOST_FAULTS = 20;

function operationAround(node: MaybeNode): MaybeNode {
  while (node && !node.is('Operation')) node = node.owner;
  return node;
}

function findingOf({ node, rule }: Fault): DraftFinding {
  const operation = operationAround(node);
  const isWhole = node === operation || node?.is('Operation.body');
  const field =
    typeof node?.segment === 'number' ? `${node.owner?.label}${node.label}` : node?.label;
  const name = isWhole && operation ? typeOf(operation) : (field ?? '');
  const where = operation ? `operation ${operation.position + 1}` : 'the transaction';
  const shown = isWhole || node?.shape.kind === 'array' ? undefined : line` It is ${value(node)}.`;
  return {
    code: 'invalid-operation',
    severity: 'error',
    title: `${capitalized(where)} is not valid`,
    detail: line`${code(name, node)} ${rule}.${shown}`,
    at: [node],
  };
}

function missingResources({ body, operations }: Transaction): DraftFinding[] {
  const [operation, ext] = [operations.find(isSoroban), body?.get('ext')];
  if (!operation || ext?.get('sorobanData')) return [];
  return [
    {
      code: 'missing-resources',
      severity: 'error',
      title: 'It has no Soroban resources',
      detail: line`${link('A Soroban operation', operation)} cannot be submitted without ${code('sorobanData', ext)}: the footprint, the limits and the resource fee.`,
      advice: [
        'Simulate the transaction, add the data and the fee that the simulation gives, and then sign it.',
      ],
      at: [ext, operation],
    },
  ];
}

export function offlineFindings(tx: Transaction): DraftFinding[] {
  const { body, operations, response } = tx;
  // What is in a ledger was valid under the rules of its time.
  if (!body || (tx.isApplied && !tx.input.isEdited) || challengeOf(tx)) return [];
  const faults = operations.flatMap((operation) =>
    operationFaults(operation, accountOf(sourceOf(tx, operation))),
  );
  // Operations are only looked at once the rest has passed.
  if (tx.code?.selector === 'txFAILED' && !tx.input.isEdited)
    return faults.slice(0, MOST_FAULTS).map(findingOf);

  const isForSimulation =
    response.text('method') === 'simulateTransaction' || response.isSimulation;
  const all = [
    ...fault(operations.length === 0, body.get('operations'), 'must not be empty'),
    ...(isForSimulation ? [] : preconditionFaults(body)),
    ...sorobanFaults(tx),
    ...faults,
    ...sponsorshipFaults(tx),
  ];
  const findings = all.slice(0, MOST_FAULTS).map(findingOf);
  return isForSimulation ? findings : [...missingResources(tx), ...findings, ...feeFindings(tx)];
}
