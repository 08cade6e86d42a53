// Why a Stellar transaction failed, or why it will.
import type { ValueNode } from '@xdray/document';
import type { ReportInput } from '../../report-input.ts';
import type { Report } from '../../report.ts';
import { publish, type Draft } from './draft.ts';
import { explain, isReportable } from './explain.ts';
import { isCollection, isUnit } from './ledgers.ts';
import { MOST_TRANSACTIONS, overview } from './overview.ts';
import {
  collectedUnits,
  focusedSubject,
  looseSubjects,
  subjectAround,
  type Subject,
} from './subjects.ts';
import { readTransaction } from './transaction.ts';

export * from '../contracts/index.ts';

function explainSubject(subject: Subject, input: ReportInput): Draft | undefined {
  const tx = readTransaction(subject, input);
  return isReportable(tx) ? explain(tx) : undefined;
}

function draftOf(input: ReportInput): Draft | undefined {
  const focused = focusedSubject(input);
  if (focused) return explainSubject(focused, input);

  const loose = looseSubjects(input);
  const units: ValueNode[] = [];
  for (const unit of collectedUnits(input)) if (units.push(unit) > MOST_TRANSACTIONS) break;
  const hasCollection = input.values.some(({ root }) => isCollection(root));
  const others = loose
    .map(({ members }) => members.map(({ node }) => node).filter(isUnit))
    .filter((nodes) => nodes.length > 0);
  if (units.length === 1 && others.length === 0)
    return explainSubject(subjectAround(units[0]!, input.network), input);
  if (hasCollection || others.length > 1)
    return overview([...others, ...units.map((unit) => [unit])]);
  return explainSubject(loose[0] ?? { members: [], path: '' }, input);
}

/** Undefined when the input is not about a transaction. Values may be cut short or damaged. */
export function report(input: ReportInput): Report | undefined {
  const draft = draftOf(input);
  return draft && publish(draft, input.values);
}

/** For one input, this changes only when the selection moves to another transaction, or out of one. */
export function subjectOf(input: ReportInput): string {
  const first = focusedSubject(input)?.members[0]?.node;
  if (!first) return 'all';
  const value = input.values.findIndex(
    ({ root }) => root.shared === first.shared && root.end >= first.end,
  );
  return JSON.stringify([value, ...first.path]);
}
