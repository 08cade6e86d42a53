// What the report of any capture ends with: what was not read, and the verdict.
import type { ScanResult } from '@xdray/capture';
import { plural } from '@xdray/codec/text';
import type { Finding, Report, ReportTable, Severity } from '../report.ts';
import type { FindingSet } from './finding-set.ts';
import { say } from './wording.ts';

/** Packets that the capture dropped or cut are a limit of the capture, not a fault of the traffic. */
export const isLossWarning = (warning: string): boolean => /is missing|snap length/.test(warning);

function addSkipped(findings: FindingSet, { skipped, warnings }: ScanResult): void {
  for (const { what, kind, count, unit, frame } of skipped) {
    if (kind === 'background' || what === 'TLS') continue;
    findings.add('skipped', kind === 'unreadable' ? 'warning' : 'note', what, { frame }, () => ({
      title: `Not read: ${plural(count, unit)} of ${what}`,
      detail: say`From ${{ frame }} on. ${kind === 'unreadable' ? 'Any messages in there are missing from the list and from this report.' : 'No whole message was found there.'}`,
    }));
  }
  // The other warnings repeat what was skipped.
  for (const warning of warnings.filter((text) => !text.startsWith('Skipped '))) {
    const frame = Number(/frame (\d+)/.exec(warning)?.[1]);
    const isLoss = isLossWarning(warning);
    findings.add(
      'skipped',
      isLoss ? 'note' : 'warning',
      warning,
      frame ? { frame } : undefined,
      () => ({
        title: isLoss ? 'The capture lacks some bytes' : 'Part of the capture could not be read',
        detail: [warning],
      }),
    );
  }
}

function summaryOf(findings: readonly Finding[], messages: number, isPartial: boolean): string {
  const count = (severity: Severity): number =>
    findings.filter((one) => one.severity === severity).length;
  const [errors, warnings] = [count('error'), count('warning')];
  const scope = plural(messages, 'message');
  if (errors + warnings > 0) {
    const tally = [
      errors > 0 && plural(errors, 'error'),
      warnings > 0 && plural(warnings, 'warning'),
    ];
    return `${tally.filter(Boolean).join(' and ')} in ${messages > 0 ? scope : 'a capture with no message'}.`;
  }
  if (messages === 0) return 'No message was found in the capture.';
  return isPartial
    ? `No fault in ${scope}, but part of the traffic is encrypted.`
    : `No fault in ${scope}.`;
}

/** The verdict is `ok` only when there is no warning either, and nothing was hidden by encryption. */
export function captureReport(
  set: FindingSet,
  scan: ScanResult,
  messages: number,
  tables: ReportTable[],
): Report {
  addSkipped(set, scan);
  const findings = set.list();
  const worst = findings[0]?.severity;
  const isPartial = findings.some(({ code }) => code === 'encrypted');
  const isDoubtful = worst === 'warning' || isPartial || messages === 0;
  return {
    verdict: worst === 'error' ? 'failed' : isDoubtful ? 'unknown' : 'ok',
    summary: summaryOf(findings, messages, isPartial),
    findings,
    tables,
  };
}
