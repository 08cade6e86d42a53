import { RecentMap } from '@xdray/capture';
import type { ReportTable } from '../../report.ts';
import type { Tracker } from '../../rpc/specs.ts';
import { isFromServer, isInFamily, NLM } from '../programs.ts';
import type { NfsFacts, Operation } from '../read/operation.ts';
import { callDetails, replyDetails } from './details.ts';
import { MAX_FILES } from './files.ts';
import { eventOf, learnFiles, learnStates, type EventOf } from './learn.ts';
import { mismatchOf, type Mismatch } from './mismatch.ts';
import { mainStep, stepsOf } from './resolve.ts';
import { Server, type Client, type NfsMessage, type Outcome, type Step } from './step.ts';

/** What a report is told. Copies of a call or reply are left out. */
export interface Observer {
  call(steps: readonly Step[], main: Step): void;
  /** `outcomes` end with the one that failed, if one did. True if an error is accounted for. */
  reply(reply: NfsMessage, main: Step, outcomes: readonly Outcome[]): boolean;
  mismatch(reply: NfsMessage, steps: readonly Step[], mismatch: Mismatch): void;
  tables(isFull: boolean): ReportTable[];
}

/** The steps stay with the call's facts, so that they go when the call does. */
interface CallFacts extends NfsFacts {
  steps?: Step[];
}

const MAX_SERVERS = 16_384;
const MAX_NLM_MESSAGES = 4096;
const MAX_PORTS = 4096;
/** portmap, NFS, and the usual ports of MOUNT and of NFS over RDMA. */
const KNOWN_PORTS = [111, 2049, 20048, 20049];

const outcomeOf = (
  { client, call, args, base, file, target }: Step,
  reply: NfsMessage,
  result: Operation,
  steps: readonly Step[],
): Outcome => ({ client, call, args, base, file, target, reply, result, steps });

const pathOf = ({ client, file }: Step): string | null =>
  file ? client.server.files.pathOf(file) : null;

/** Follows files and stateids from call to reply. */
export class NfsTracker implements Tracker {
  readonly ports = new Set(KNOWN_PORTS);
  readonly #observer: Observer | undefined;
  readonly #event: EventOf;
  readonly #budget = { files: MAX_FILES };
  readonly #servers = new RecentMap<string, Server>(MAX_SERVERS);
  /** NLM's _MSG calls, which a _RES call with the same cookie answers. */
  readonly #nlmMessages = new RecentMap<string, NfsMessage>(MAX_NLM_MESSAGES);

  constructor(observer: Observer | undefined) {
    this.#observer = observer;
    this.#event = observer ? eventOf : () => undefined;
  }

  add(message: NfsMessage, call: NfsMessage | undefined): boolean {
    if (call) return this.#addReply(message, call);
    return message.row.kind === 'call' && isInFamily(message.row) && this.#addCall(message);
  }

  tables(): ReportTable[] {
    return this.#observer?.tables(this.#budget.files < 0) ?? [];
  }

  #clientOf({ row }: NfsMessage): Client {
    const isReversed = isFromServer(row);
    const { address } = isReversed ? row.source : row.destination;
    let server = this.#servers.get(address);
    if (!server) this.#servers.set(address, (server = new Server(address, this.#budget)));
    return server.client((isReversed ? row.destination : row.source).address);
  }

  #addCall(call: NfsMessage): boolean {
    const { row, facts } = call;
    const first = facts.ops?.[0];
    if (!first) return false;
    const isNlm = row.program === NLM;
    first.name ||= isNlm ? row.op.replace(/^NM_|_(MSG|RES)$/, '') : row.op;
    const client = this.#clientOf(call);
    const steps = ((facts as CallFacts).steps = stepsOf(client, call));
    const main = mainStep(steps)!;
    if (facts.operations.length > 0) row.op = main.args.name;
    row.path = pathOf(main);
    row.details = callDetails(main);
    // A call can report an error too, as LAYOUTERROR does.
    if (facts.status?.isError || isNlm) row.status = facts.status ?? null;
    if (!row.retransmission) this.#observer?.call(steps, main);
    if (!isNlm) return false;

    const key = `${client.address} ${client.server.address} ${first.name} ${first.cookie}`;
    if (row.op.endsWith('_MSG')) this.#nlmMessages.set(key, call);
    return row.op.endsWith('_RES') && this.#addReply(call, this.#nlmMessages.get(key) ?? call);
  }

  #addReply(reply: NfsMessage, call: NfsMessage): boolean {
    const { steps } = call.facts as CallFacts;
    if (!steps) return false;
    const { row, facts } = reply;
    const mismatch = mismatchOf(call, reply);
    if (mismatch) {
      row.details = mismatch.text;
      row.status &&= { ...row.status, isError: true };
      if (!row.retransmission) this.#observer?.mismatch(reply, steps, mismatch);
      return true;
    }
    const isCompound = call.facts.operations.length > 0;
    const results = isCompound && facts.operations.length === 0 ? [] : (facts.ops ?? []);
    const outcomes = this.#learn(reply, steps, results);

    const main = mainStep(steps)!;
    const failure = outcomes.find(({ result }) => result.status?.isError);
    const shown = failure ?? outcomes[Math.max(main.args.index, 0)];
    if (failure && isCompound) row.op = failure.args.name;
    row.path = (failure && pathOf(failure)) ?? call.row.path ?? pathOf(main);
    if (shown)
      row.details =
        shown.args.index < main.args.index && row.op !== main.args.name
          ? `before ${main.args.name}`
          : replyDetails(shown, shown.result);
    if (shown?.result.port && this.ports.size < MAX_PORTS) this.ports.add(shown.result.port);
    return row.retransmission || (this.#observer?.reply(reply, main, outcomes) ?? false);
  }

  #learn(reply: NfsMessage, steps: readonly Step[], results: readonly Operation[]): Outcome[] {
    const count = Math.min(steps.length, results.length);
    const outcomes: Outcome[] = [];
    for (let i = 0; i < count; i++) outcomes.push(outcomeOf(steps[i]!, reply, results[i]!, steps));
    if (reply.row.retransmission) return outcomes;
    // An error inside a listing is one entry's, and the other entries hold.
    const done = outcomes.filter(
      ({ result }) => result.status?.isError === false || result.entries,
    );
    // Files first: only the GETFH after an OPEN tells which file its stateid is for.
    for (const outcome of done) learnFiles(outcome, outcomes, this.#event);
    for (const outcome of done) learnStates(outcome, this.#event);
    for (let i = 0; i < count; i++) steps[i]!.file = outcomes[i]!.file;
    return outcomes;
  }
}
