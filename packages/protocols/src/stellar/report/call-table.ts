import { plural, shorten } from '@xdray/codec/text';
import type { ValueNode } from '@xdray/document';
import { ROOMY, type Limits } from '../lens/phrase.ts';
import { present } from '../nodes.ts';
import type { Call, Occurrence, Trace } from './calls.ts';
import type { DraftRow, DraftTable, Line, Piece } from './draft.ts';
import { address, joined, line, muted, value } from './text.ts';
import type { Transaction } from './transaction.ts';

const SHOWN_ARGUMENTS = 8;
const SHOWN_LENGTH = 36;
// With more rows than this, the open table keeps to the calls and the errors.
const FEW_ROWS = 12;

function brief(tx: Transaction, node: ValueNode | undefined): Piece {
  const piece = value(node, undefined, tx.rename);
  return {
    ...piece,
    text: shorten(piece.text, SHOWN_LENGTH + (piece.text.match(/^\w+: /)?.[0].length ?? 0)),
  };
}

function callLine(call: Call, show: (node: ValueNode) => Piece, most = Infinity): Line {
  const args = [...call.args.slice(0, most).map(show), ...(call.args.length > most ? ['…'] : [])];
  const name: Piece = { text: call.name, style: 'strong', at: call.node };
  const returned = present(call.returned)?.arm ? line` → ${show(call.returned!)}` : undefined;
  return line`${address(call.contract, call.node)} ${name}(${joined(args)})${returned}`;
}

function callRow(tx: Transaction, call: Call, cell: Line): DraftRow {
  const hasRun = call.returned !== undefined || tx.succeeded;
  return {
    cells: [cell],
    depth: call.depth,
    mark: call.failed ? 'failed' : hasRun ? 'ok' : undefined,
  };
}

function eventRow(tx: Transaction, { event, call }: Occurrence, limits?: Limits): DraftRow {
  const show = (node: ValueNode | undefined): Piece =>
    limits ? value(node, limits, tx.rename) : brief(tx, node);
  const depth = call ? call.depth + 1 : 0;
  if (event.diagnostic === 'error') {
    const error: Piece = { ...value(event.topics[1], limits, tx.rename), style: 'error' };
    return { cells: [limits ? line`${error} ${show(event.data)}` : [error]], depth };
  }
  const label = muted(
    event.diagnostic ? 'log' : event.isUndone ? 'undone event' : 'event',
    event.node,
  );
  const topics = event.diagnostic
    ? undefined
    : line`[${joined(event.topics.slice(0, SHOWN_ARGUMENTS).map(show))}] → `;
  return { cells: [line`${label} ${topics}${show(event.data)}`], depth };
}

/** Says whose names rest on a guess, or else how to get names. */
function namesNote(tx: Transaction, { calls }: Trace): Line | undefined {
  const byContract = new Map(calls.map((call) => [call.contract, call]));
  const matched = (certainty: string | undefined): Piece[] =>
    [...byContract.values()]
      .filter(({ contract }) => tx.contracts.specOf(contract)?.certainty === certainty)
      .map(({ contract, node }) => address(contract, node));
  const [assumed, others] = [matched('assumed'), matched('other-build')];
  const notes = [
    assumed.length > 0 &&
      line`Names for ${joined(assumed)} are assumed from the supplied spec: its function names fit, but nothing proves that it is this contract's.`,
    others.length > 0 &&
      line`Names for ${joined(others)} are assumed from the supplied Wasm: its function names fit, but the transaction uses Wasm with another hash.`,
  ].filter((note) => note !== false);
  if (notes.length > 0) return joined(notes, ' ');
  if (matched(undefined).length < byContract.size || byContract.size === 0) return undefined;
  return tx.input.attachments?.length
    ? ['No supplied spec is the only one to have the functions that are called.']
    : ["Supply a contract's .wasm to name its arguments and errors."];
}

/** An open table to take in at a glance, and a folded one with every event and longer values. */
export function callTables(tx: Transaction, trace: Trace): DraftTable[] {
  if (trace.calls.length === 0) return [];
  const causes = new Set([trace.fatal[0], ...trace.caught]);
  const isNotable = (step: Call | Occurrence): boolean => 'name' in step || causes.has(step);
  const withEvents = trace.steps.filter(
    (step) => isNotable(step) || ('event' in step && !step.event.diagnostic),
  );
  const shown = withEvents.length <= FEW_ROWS ? withEvents : trace.steps.filter(isNotable);
  const rows = shown.map((step) =>
    'name' in step
      ? callRow(
          tx,
          step,
          callLine(step, (node) => brief(tx, node), SHOWN_ARGUMENTS),
        )
      : eventRow(tx, step),
  );
  const calls = { title: 'Calls', rows, note: namesNote(tx, trace) };
  if (tx.diagnostics.length === 0 && shown.length === trace.steps.length) return [calls];

  const fullRows = trace.steps.map((step) =>
    'name' in step
      ? callRow(
          tx,
          step,
          callLine(step, (node) => value(node, ROOMY, tx.rename)),
        )
      : eventRow(tx, step, ROOMY),
  );
  const events = trace.steps.length - trace.calls.length;
  const title = `Calls in full${events > 0 ? `, with ${plural(events, 'event')}` : ''}`;
  return [calls, { title, rows: fullRows, placement: 'folded' }];
}
