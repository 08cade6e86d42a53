// The report of several transactions: how many failed and why. It reads little more than their result codes.
import { formatCount, plural } from '@xdray/codec/text';
import type { ValueNode } from '@xdray/document';
import { meaningOf } from '../lens/result-codes.ts';
import { hasFailed, outcomeOf } from '../lens/results.ts';
import { elements, integerOf, isAny, type MaybeNode } from '../nodes.ts';
import type { Draft, DraftFinding, DraftRow } from './draft.ts';
import { ENVELOPES, RESULTS } from './ledgers.ts';
import { resultIn } from './parts.ts';
import { capitalized, joined, line, link, lumens, words } from './text.ts';
import { codeOf } from './transaction.ts';

export const MOST_TRANSACTIONS = 20_000;
const SHOWN_LINKS = 12;
const LISTED = 200;

interface Entry {
  readonly number: number;
  readonly node: ValueNode;
  readonly result: MaybeNode;
  /** The union on the code that it failed with. */
  readonly failure: MaybeNode;
}

function entryOf(nodes: readonly ValueNode[], index: number): Entry {
  const given = resultIn(nodes.find((node) => isAny(node, RESULTS)));
  const result = given?.whole ? given : undefined;
  const code = codeOf(result);
  const operation =
    (code?.word ?? 0) < 0 ? elements(code?.get('results')).find(hasFailed) : undefined;
  const failure = operation ? outcomeOf(operation) : (code?.word ?? 0) < 0 ? code : undefined;
  return {
    number: index + 1,
    node: nodes.find((node) => isAny(node, ENVELOPES)) ?? result ?? nodes[0]!,
    result,
    failure,
  };
}

function failureFindings(entries: readonly Entry[]): DraftFinding[] {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const name = entry.failure?.selector;
    if (name !== undefined)
      groups
        .set(name, groups.get(name) ?? [])
        .get(name)!
        .push(entry);
  }
  return [...groups]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([name, group]) => {
      const links = group
        .slice(0, SHOWN_LINKS)
        .map(({ number, failure }) => link(`#${number}`, failure));
      const more =
        group.length > SHOWN_LINKS ? ` and ${formatCount(group.length - SHOWN_LINKS)} more` : '';
      return {
        code: name.startsWith('tx') ? 'failed' : 'failed-operation',
        severity: 'error',
        title: `${plural(group.length, 'transaction')} failed with ${name}`,
        detail: line`${capitalized(meaningOf(group[0]!.failure!) ?? name)}: ${joined(links)}${more}.`,
        count: group.length,
        at: group.slice(0, LISTED).map(({ failure }) => failure),
      };
    });
}

/** Each item of `transactions` has the values of one. There may be one more than the limit. */
export function overview(transactions: readonly (readonly ValueNode[])[]): Draft {
  const entries = transactions.slice(0, MOST_TRANSACTIONS).map(entryOf);
  const findings = failureFindings(entries);
  const failed = entries.filter(({ failure }) => failure).length;
  const known = entries.filter(({ result }) => result).length;
  const fees = entries.reduce(
    (sum, { result }) => sum + (integerOf(result?.get('feeCharged')) ?? 0n),
    0n,
  );
  const isCut = transactions.length > MOST_TRANSACTIONS;
  if (isCut) {
    const at = transactions[MOST_TRANSACTIONS]![0];
    const detail = line`Those from ${link(`#${MOST_TRANSACTIONS + 1}`, at)} on are not counted. Each still has its own report.`;
    findings.push({
      code: 'skipped',
      severity: 'note',
      title: 'There are too many transactions',
      detail,
      at: [at],
    });
  }

  const all = `${isCut ? 'the first ' : ''}${plural(entries.length, 'transaction')}`;
  const isAllKnown = known === entries.length && known > 0;
  const unknown = `${all}, ${known === 0 ? 'without results' : `of which ${formatCount(known)} succeeded and the rest have no result`}.`;
  const summary =
    failed > 0
      ? `${formatCount(failed)} of ${all} failed.`
      : isAllKnown
        ? `${capitalized(all)} succeeded, and none failed.`
        : capitalized(unknown);
  const counts: [string, number][] = [
    ['Succeeded', known - failed],
    ['Failed', failed],
    ['With no result', entries.length - known],
  ];
  const totals = counts
    .filter(([, count]) => count > 0)
    .map(([label, count]): DraftRow => ({ cells: [[label], [formatCount(count)]] }));
  const rows = entries.slice(0, LISTED).map(({ number, node, result, failure }): DraftRow => ({
    cells: [line`#${number} ${words(node)}`],
    mark: failure ? 'failed' : result && 'ok',
  }));
  return {
    verdict: failed > 0 ? 'failed' : isAllKnown && !isCut ? 'ok' : 'unknown',
    summary: entries.length === 0 ? 'There are no transactions in it.' : summary,
    findings,
    tables: [
      entries.length === 0
        ? undefined
        : {
            title: 'Transactions',
            rows:
              known > 0
                ? [...totals, { cells: [['Fees in the results'], [lumens(fees, undefined)]] }]
                : totals,
            note: ['Select a row of a transaction for its own report.'],
          },
      {
        title: entries.length > LISTED ? `The first ${LISTED}` : 'Each transaction',
        rows,
        placement: entries.length > SHOWN_LINKS ? 'folded' : 'open',
      },
    ],
  };
}
