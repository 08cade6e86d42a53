import { shorten } from '@xdray/codec/text';
import { elements, follow } from '../nodes.ts';
import type { DraftFinding } from './draft.ts';
import { joined, line, link, value } from './text.ts';
import type { Transaction } from './transaction.ts';

const SHOWN_KEYS = 10;

/** RPC repeats the events and a backtrace after the error itself. */
export function simulationError({ response }: Transaction): DraftFinding[] {
  const error = response.text('error');
  if (!response.isSimulation || !error) return [];
  const text = shorten(
    error
      .split(/\n\s*(?:Event log|Backtrace)/)[0]!
      .replace(/\s+/g, ' ')
      .trim(),
    1000,
  );
  const at = response.place('error');
  // The log lists the newest event first.
  const first = [...error.matchAll(/topics:\[error, .{0,80}?\], data:(.*)/g)].at(-1)?.[1];
  const isContract = text.includes('HostError');
  return [
    {
      code: isContract ? 'contract-error' : 'failed',
      severity: 'error',
      title: 'The simulation gave an error',
      detail: line`${link(text, at)}${first && line`. The first error in its log: ${link(shorten(first, 1000), at)}`}`,
      at: [at],
    },
  ];
}

export function restoreNeeded(tx: Transaction): DraftFinding[] {
  const data = tx.find('SorobanTransactionData', /restorePreamble/);
  if (!data) return [];
  const keys = elements(follow(data, 'resources.footprint.readWrite'));
  const listed = joined(
    keys.slice(0, SHOWN_KEYS).map((key) => value(key)),
    '; ',
  );
  return [
    {
      code: 'contract-error',
      severity: 'warning',
      title: 'Archived entries must be restored first',
      detail: line`The call needs ${listed}${keys.length > SHOWN_KEYS ? ', and more' : ''}.`,
      advice: [
        'Send a RestoreFootprint operation with the data of restorePreamble, and then simulate again.',
      ],
      at: [...keys.slice(0, SHOWN_KEYS), data],
    },
  ];
}
