// Errors, and messages that could not be read, in any RPC program.
import { plural } from '@xdray/codec/text';
import type { Description, FindingSet } from '../../findings/finding-set.ts';
import { code, say, times } from '../../findings/wording.ts';
import type { RichText, Severity } from '../../report.ts';
import { errorEvidence, evidenceAt, type Message } from '../list/exchange.ts';
import type { CaptureRow } from '../list/row.ts';
import { versionsText } from '../message/outline.ts';

/** "READ of /srv/a.txt". */
export const requestText = ({ op, path }: CaptureRow): RichText =>
  say`${op || 'A call'}${path !== null && say` of ${code(path)}`}`;

/** For an error that no other finding explains. `more` may change the description at the end. */
export function addFailure(
  findings: FindingSet,
  message: Message,
  severity: Severity,
  { kind = 'failed', more }: { kind?: string; more?: (count: number) => Partial<Description> } = {},
): void {
  const { row, envelope } = message;
  const { op, programLabel, source, destination } = row;
  const { name } = row.status!;
  const evidence = errorEvidence(message);
  findings.add(
    kind,
    severity,
    `${source.address} ${programLabel} ${op} ${name}`,
    evidence,
    (count) => ({
      title:
        `${envelope.refusal ? `${programLabel} ` : ''}${op || 'A call'} ${row.kind === 'call' ? 'reported' : 'failed with'} ${name}${times(count)}`.trim(),
      detail:
        row.kind === 'call'
          ? say`${requestText(row)} from ${source.address} holds ${code(name)} in ${evidence}.`
          : say`${requestText(row)} from ${destination.address} was answered ${code(name)}${versionsText(envelope)} by ${source.address} in ${evidence}.`,
      filter: `status == ${name}${/^\w+$/.test(op) ? ` and op == ${op}` : ''}`,
      ...more?.(count),
    }),
  );
}

export function addProblem(findings: FindingSet, message: Message): void {
  const { row, problem } = message;
  // A cut is told once, with the capture's other limits.
  if (!problem || row.cut) return;
  const evidence = evidenceAt(message, problem.segments);
  const detail = say`The ${row.op} ${row.kind} from ${row.source.address} in ${evidence}, at ${code(problem.path || 'its end')}: ${problem.message}.`;
  if (problem.code === 'bad-padding') {
    findings.add('malformed', 'note', 'padding', evidence, (count) => ({
      title: `Padding that is not zero, in ${plural(count, 'message')}`,
      detail,
      advice: ['Receivers ignore it. Linux servers leave old bytes after the tag of a COMPOUND.'],
    }));
  } else if (problem.code === 'undefined-name') {
    findings.add('skipped', 'note', problem.message, evidence, (count) => ({
      title: `Part of ${plural(count, 'message')} has no type in the spec`,
      detail,
    }));
  } else {
    const key = `${row.source.address} ${row.programLabel} ${row.op} ${problem.code}`;
    findings.add('malformed', problem.severity, key, evidence, (count) => ({
      title: `A malformed ${row.programLabel || 'RPC'} ${row.op} ${row.kind}${times(count)}`,
      detail,
    }));
  }
}

/** Says so when a message's body was not checked. */
export function addUnread(findings: FindingSet, message: Message): void {
  const { row, protection } = message;
  if (protection === 'privacy') {
    const evidence = evidenceAt(message);
    findings.add('encrypted', 'note', 'krb5p', evidence, (count) => ({
      title: `${plural(count, 'message')} encrypted with krb5p`,
      detail: say`From ${evidence} on. Only their RPC headers could be checked.`,
    }));
  } else if (row.kind === 'reply' && row.program === null) {
    const evidence = evidenceAt(message);
    findings.add('skipped', 'note', 'no call', evidence, (count) => ({
      title: count > 1 ? `${count} replies without their calls` : 'A reply without its call',
      detail: say`The capture lacks the call that ${evidence} answers, so the results were not checked.`,
    }));
  } else if (
    row.kind === 'call' &&
    row.type === null &&
    row.procedureLabel.startsWith('procedure ')
  ) {
    const evidence = evidenceAt(message);
    findings.add('skipped', 'note', row.programLabel, evidence, (count) => ({
      title: `No spec for ${plural(count, 'call')} of ${row.programLabel}`,
      detail: say`The first is ${row.procedureLabel} in ${evidence}. Their arguments and results were not checked.`,
      advice: ["Add the program's .x file to decode them."],
    }));
  }
}
