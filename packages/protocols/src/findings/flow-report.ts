// Findings about the flows that the user's own spec describes.
import type { Endpoint, ScanResult } from '@xdray/capture';
import type { Problem } from '@xdray/codec';
import { plural } from '@xdray/codec/text';
import { evidenceAt } from '../rpc/list/exchange.ts';
import { worstOf, type FlowRow } from '../rpc/list/row.ts';
import { Waits } from '../rpc/report/waits.ts';
import { isLossWarning } from './capture-report.ts';
import { addConnectionFindings } from './connections.ts';
import type { FindingSet } from './finding-set.ts';
import { code, peerText, say, times } from './wording.ts';

export class FlowReport {
  readonly #findings: FindingSet;
  readonly #ports: ReadonlySet<number>;
  readonly #waits: Waits;
  /** The last frame from each server, by its address and by its endpoint. */
  readonly #heard = new Map<string, number>();

  constructor(findings: FindingSet, ports: readonly number[]) {
    this.#findings = findings;
    this.#ports = new Set(ports);
    this.#waits = new Waits(findings);
  }

  add(row: FlowRow, call: FlowRow | undefined, problems: readonly Problem[]): void {
    const { source, sender, frame, status, op, details } = row;
    if (sender === 'server') this.#heard.set(source.address, frame).set(peerText(source), frame);
    if (call) this.#waits.addReply({ row }, { row: call });
    // A cut is told once, with the capture's other limits.
    if (!row.cut) this.#addProblem(row, worstOf(problems));
    if (!status?.isError) return;
    const evidence = evidenceAt({ row });
    this.#findings.add(
      'failed',
      'error',
      `${source.address} ${op} ${details}`,
      evidence,
      (count) => ({
        title: `${op} failed${times(count)}`,
        detail: say`${source.address} sent ${code(status.name)} in ${evidence}${details && `: ${details}`}`,
        filter: `status == ${status.name}`,
      }),
    );
  }

  finish(scan: ScanResult, unanswered: readonly FlowRow[]): void {
    const lastHeard = (address: string, port?: number): number =>
      this.#heard.get(port === undefined ? address : peerText({ address, port })) ?? 0;
    const capture = {
      endTime: scan.endTime,
      hasLoss: scan.warnings.some(isLossWarning),
      hasReplied: (address: string) => lastHeard(address) > 0,
    };
    for (const row of unanswered) this.#waits.addUnanswered({ call: { row } }, capture);
    addConnectionFindings(this.#findings, scan.events, {
      isServer: ({ port }: Endpoint) => this.#ports.has(port),
      lastHeard,
      waitingAt: (...when) => this.#waits.waitingAt(...when),
    });
  }

  #addProblem(row: FlowRow, problem: Problem | undefined): void {
    const evidence = evidenceAt({ row }, problem?.segments);
    const from = row.source.address;
    if (row.view.type === undefined && row.length > row.view.start) {
      this.#findings.add('skipped', 'warning', 'no type', evidence, (count) => ({
        title: `No type for ${plural(count, 'message')}`,
        detail: say`The first is from ${from} in ${evidence}. They were not checked.`,
      }));
    }
    if (!problem) return;
    const isPadding = problem.code === 'bad-padding';
    const key = isPadding ? 'padding' : `${from} ${row.op} ${problem.code}`;
    this.#findings.add(
      'malformed',
      isPadding ? 'note' : problem.severity,
      key,
      evidence,
      (count) => ({
        title: isPadding
          ? `Padding that is not zero, in ${plural(count, 'message')}`
          : `A malformed ${row.op} ${row.kind}${times(count)}`,
        detail: say`From ${from} in ${evidence}, at ${code(problem.path || 'its end')}: ${problem.message}.`,
      }),
    );
  }
}
