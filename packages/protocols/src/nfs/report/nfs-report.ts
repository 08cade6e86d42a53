import type { FindingSet } from '../../findings/finding-set.ts';
import type { ReportTable } from '../../report.ts';
import { shortStatus } from '../../rpc/status.ts';
import type { Mismatch } from '../state/mismatch.ts';
import type { NfsMessage, Outcome, Step } from '../state/step.ts';
import type { Observer } from '../state/tracker.ts';
import { accessCheck } from './access.ts';
import { entryOf, type Check, type Handlers } from './check.ts';
import { Clients } from './clients.ts';
import { Failures, isRoutine } from './failures.ts';
import { FileTable } from './file-table.ts';
import { lockCheck } from './locks.ts';
import { portmapCheck } from './portmap.ts';
import { readdirCheck } from './readdir.ts';
import { recallCheck } from './recalls.ts';
import { addMismatch, sequenceCheck } from './sequence.ts';
import { staleCheck } from './stale.ts';
import { stateidCheck } from './stateids.ts';
import { verifierCheck } from './verifier.ts';

type ByName<Subject> = Map<string, ((subject: Subject) => unknown)[]>;

function byName<Subject>(lists: readonly (Handlers<Subject> | undefined)[]): ByName<Subject> {
  const map: ByName<Subject> = new Map();
  for (const [handler, ...names] of lists.flatMap((list) => list ?? []))
    for (const name of names) entryOf(map, name, () => []).push(handler);
  return map;
}

const NONE: readonly never[] = [];

/** Hands each operation to the checks that watch for it. A new finding is a file and a line here. */
export class NfsReport implements Observer {
  readonly #findings: FindingSet;
  readonly #clients = new Clients();
  readonly #files = new FileTable();
  readonly #failures: Failures;
  /** The time of the latest message. */
  readonly #clock = { now: 0 };
  readonly #onCall: ByName<Step>;
  readonly #onSuccess: ByName<Outcome>;
  readonly #onError: ByName<Outcome>;
  /** Calls that name a file whose handle is not known yet. */
  readonly #uncounted = new WeakSet<Step>();

  constructor(findings: FindingSet) {
    this.#findings = findings;
    this.#failures = new Failures(findings);
    const checks: Check[] = [
      this.#clients,
      {
        onSuccess: [[(outcome) => this.#files.addTransfer(outcome), 'READ', 'READ_PLUS', 'WRITE']],
      },
      staleCheck(findings),
      accessCheck(findings),
      portmapCheck(findings),
      stateidCheck(findings, this.#clients),
      sequenceCheck(findings, this.#clients),
      lockCheck(findings, this.#clients, this.#clock),
      recallCheck(findings, this.#clock),
      verifierCheck(findings),
      readdirCheck(findings),
    ];
    this.#onCall = byName(checks.map(({ onCall }) => onCall));
    this.#onSuccess = byName(checks.map(({ onSuccess }) => onSuccess));
    this.#onError = byName(checks.map(({ onError }) => onError));
  }

  call(steps: readonly Step[], main: Step): void {
    this.#clock.now = Math.max(this.#clock.now, main.call.row.time);
    if (main.file?.handle === undefined) this.#uncounted.add(main);
    else this.#files.addCall(main);
    for (const step of steps)
      for (const handler of this.#onCall.get(step.args.name) ?? NONE) handler(step);
  }

  reply(reply: NfsMessage, main: Step, outcomes: readonly Outcome[]): boolean {
    const { status, time } = reply.row;
    this.#clock.now = Math.max(this.#clock.now, time);
    if (reply.envelope.refusal) return false;
    if (this.#uncounted.delete(main)) this.#files.addCall(main);
    let failure: Outcome | undefined;
    for (const outcome of outcomes) {
      const { args, result } = outcome;
      if (result.status?.isError) failure ??= outcome;
      else if (result.status || result.port !== undefined)
        for (const handler of this.#onSuccess.get(args.name) ?? NONE) handler(outcome);
    }
    if (!status?.isError) {
      if (status) this.#failures.noteSuccess(main, reply);
      return true;
    }
    if (!isRoutine(reply.row))
      this.#files.addError(failure?.file?.handle === undefined ? main : failure);
    const handlers = failure && this.#onError.get(shortStatus(failure.result.status!));
    if (!handlers?.some((handler) => handler(failure!) !== false)) this.#failures.add(main, reply);
    return true;
  }

  mismatch(reply: NfsMessage, steps: readonly Step[], mismatch: Mismatch): void {
    addMismatch(this.#findings, this.#clients, reply, steps, mismatch);
  }

  tables(isFull: boolean): ReportTable[] {
    return [...this.#files.table(isFull), ...this.#clients.table()];
  }
}
