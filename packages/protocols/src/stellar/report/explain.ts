// The report of one transaction.
import { plural } from '@xdray/codec/text';
import { readSpec } from '../contracts/spec.ts';
import { uploadedBy } from '../contracts/supplied.ts';
import { MOST_EVENTS } from '../events.ts';
import { hasFailed, outcomeOf } from '../lens/results.ts';
import { networkTitle } from '../networks.ts';
import { authorizedTable, reviewAuthEntries } from './auth-entries.ts';
import { balancesOf, balanceTable, isPoolShare } from './balances.ts';
import { callTables } from './call-table.ts';
import { traceOf } from './calls.ts';
import { challengeOf } from './challenge.ts';
import { offlineFindings } from './checks/index.ts';
import { caughtErrors } from './contract-errors.ts';
import type { Draft, DraftFinding, DraftRow, DraftTable } from './draft.ts';
import { entryTable } from './entries.ts';
import { failuresOf } from './failures.ts';
import { feeTables } from './fees.ts';
import { ledgerAround } from './ledgers.ts';
import { hashTable, reviewSigners } from './signers.ts';
import { restoreNeeded } from './simulation.ts';
import { line, link, value, words } from './text.ts';
import { invocationOf, type Transaction } from './transaction.ts';
import { hasKnownStatus, verdictOf } from './verdict.ts';

const FEW_OPERATIONS = 6;

/** What in the input could not be used. */
function inputFindings({
  damaged,
  strayResult,
  diagnostics,
  input,
  result,
}: Transaction): DraftFinding[] {
  const findings = damaged.map((node): DraftFinding => ({
    code: 'malformed',
    severity: 'error',
    title: `The ${node.typeNames[0]} is cut short or damaged`,
    detail: line`${link('It', node)} does not decode to its end, so the report cannot rely on it.`,
    at: [node],
  }));
  const skip = (
    severity: 'warning' | 'note',
    title: string,
    detail: string,
    at: DraftFinding['at'][number],
  ): void =>
    void findings.push({ code: 'skipped', severity, title, detail: [link(detail, at)], at: [at] });
  if (strayResult)
    skip(
      'warning',
      'The result is of another transaction',
      "Its operations are not the envelope's, so it is left out.",
      strayResult,
    );
  if (diagnostics.length === MOST_EVENTS)
    skip(
      'warning',
      'There are too many events',
      `Only the first ${plural(MOST_EVENTS, 'event')} are read.`,
      diagnostics.at(-1)?.node,
    );
  if (input.isEdited && result)
    skip('note', 'Edited', 'The outcome is what the result says. Nothing was run again.', result);
  return findings;
}

function operationTable(tx: Transaction, isShownAsCall: boolean): DraftTable | undefined {
  const count = Math.max(tx.operations.length, tx.results.length);
  if (isShownAsCall) return undefined;
  const rows = Array.from({ length: count }, (_, i): DraftRow => {
    const [operation, result] = [tx.operations[i], tx.results[i]];
    const isFailed = result !== undefined && hasFailed(result);
    const outcome =
      isFailed && operation
        ? line` ${{ text: outcomeOf(result).selector ?? '', style: 'error', at: result }}`
        : undefined;
    const cell = line`${count > 1 ? `${i + 1}. ` : ''}${words(operation ?? result, undefined, tx.rename)}${outcome}`;
    return { cells: [cell], mark: isFailed ? 'failed' : tx.succeeded ? 'ok' : undefined };
  });
  const isUndone = count > 1 && tx.succeeded === false;
  return {
    title: count > 1 ? plural(count, 'operation') : 'Operation',
    rows,
    note: isUndone ? ['None was applied: a transaction succeeds or fails as a whole.'] : undefined,
    // The summary or the finding has a lone operation already.
    placement:
      count > FEW_OPERATIONS || (count === 1 && (tx.succeeded || tx.results.length > 0))
        ? 'folded'
        : 'open',
  };
}

function interfaceTable({ operations }: Transaction): DraftTable | undefined {
  const wasm = operations.map(uploadedBy).find(Boolean);
  if (!wasm?.data) return undefined;
  const rows = readSpec(wasm.data).entries.map((entry) => ({
    cells: [[{ ...value(entry), at: wasm }]],
  }));
  return { title: 'Interface of the uploaded contract', rows, placement: 'folded' };
}

/** What to paste to learn more. */
function missingParts(tx: Transaction): DraftTable | undefined {
  const { envelope, result, meta, succeeded, isApplied, response } = tx;
  if (response.isSimulation || challengeOf(tx) || hasKnownStatus(tx)) return undefined;
  const inLedger = [envelope, result].some((node) => node && ledgerAround(node));
  if (inLedger && !(envelope && result)) {
    if (tx.input.isEdited) return undefined;
    const note = [
      "Give the network's passphrase: a ledger pairs envelopes with results by their hashes.",
    ];
    return { title: 'To learn more', rows: [], note };
  }
  const wanted = [
    !envelope && 'the envelope, for the operations and signatures',
    !result &&
      (succeeded === undefined
        ? 'the result, if it was sent'
        : 'the result, for its codes and the fee'),
    !meta?.operations.length && succeeded && 'the meta, for the changes to balances and entries',
    isApplied &&
      invocationOf(tx) &&
      succeeded &&
      tx.diagnostics.length === 0 &&
      'the diagnostic events, for the calls within',
  ].filter(Boolean);
  if (wanted.length === 0) return undefined;
  return {
    title: 'To learn more',
    rows: [],
    note: [`Paste a whole response that also has ${wanted.join('; and ')}.`],
  };
}

/** Whether there is anything to say. A lone contract event or a ledger entry is not a transaction. */
export function isReportable(tx: Transaction): boolean {
  const hasCalls = tx.diagnostics.some(
    ({ diagnostic }) => diagnostic === 'error' || diagnostic === 'fn_call',
  );
  const hasPart =
    Boolean(tx.envelope ?? tx.result ?? tx.meta) || tx.damaged.length + tx.authEntries.length > 0;
  return hasPart || hasCalls || tx.response.isSimulation || hasKnownStatus(tx);
}

export function explain(tx: Transaction): Draft {
  const trace = traceOf(tx);
  const [signers, auth] = [reviewSigners(tx), reviewAuthEntries(tx)];
  const failures = failuresOf(tx, trace);
  const offline = offlineFindings(tx);
  // The offline check of a fee has the figures that the result's code lacks.
  const isExplained = ({ code }: DraftFinding): boolean =>
    code === 'low-fee' && offline.some((each) => each.code === code);
  const findings = [
    ...failures.filter((failure) => !isExplained(failure)),
    ...offline.map((each) =>
      each.code === 'low-fee' && failures.some(isExplained)
        ? { ...each, severity: 'error' as const, at: [...each.at, tx.code] }
        : each,
    ),
    ...inputFindings(tx),
    ...restoreNeeded(tx),
    ...signers.findings,
    ...auth.findings,
    ...caughtErrors(tx, trace),
  ];
  const balances = balancesOf(tx, failures.length > 0);
  const [calls, fullCalls] = callTables(tx, trace);
  const [fees, feeDetails] = challengeOf(tx) ? [] : feeTables(tx);
  const isSigned = tx.signatures?.network !== undefined && tx.network !== undefined;
  const tables = [
    operationTable(tx, calls !== undefined && tx.operations.length <= 1),
    calls,
    balances && (tx.isApplied || failures.length === 0) ? balanceTable(tx, balances) : undefined,
    fees,
    {
      title: isSigned ? `Signatures, on ${networkTitle(tx.network)}` : 'Signatures',
      rows: [...signers.rows, ...auth.rows],
    },
    missingParts(tx),
    fullCalls,
    authorizedTable(tx),
    entryTable(tx),
    feeDetails,
    interfaceTable(tx),
    hashTable(tx),
  ];
  const isFolded = (table: DraftTable | undefined): number => Number(table?.placement === 'folded');
  return {
    ...verdictOf(tx, findings),
    findings,
    tables: tables.toSorted((a, b) => isFolded(a) - isFolded(b)),
    json: {
      calls: trace.calls.map(({ depth, contract, name, failed }) => ({
        depth,
        contract,
        function: name,
        failed,
      })),
      balances: (balances?.changes ?? [])
        .filter(({ asset }) => !isPoolShare(asset))
        .map(({ holder, asset, change }) => ({ holder, asset, change: String(change) })),
    },
  };
}
