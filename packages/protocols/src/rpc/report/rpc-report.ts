import { RecentMap, type Endpoint, type ScanResult } from '@xdray/capture';
import { captureReport, isLossWarning } from '../../findings/capture-report.ts';
import { addConnectionFindings } from '../../findings/connections.ts';
import type { FindingSet } from '../../findings/finding-set.ts';
import type { Report } from '../../report.ts';
import type { Message, OpenCall } from '../list/exchange.ts';
import type { ProgramFamily, Tracker } from '../specs.ts';
import { addFailure, addProblem, addUnread } from './failures.ts';
import { Waits } from './waits.ts';

/** What has been seen of an endpoint that calls were sent to. */
interface Service {
  readonly endpoint: Endpoint;
  lastReply: number;
  /** Those of which it ran a procedure. */
  readonly programs: Set<number | null>;
}

const MAX_SERVICES = 16_384;
const AUTH_TLS = 7;

/** Checks what holds for every RPC program, and puts the report together. */
export class RpcReport {
  readonly #findings: FindingSet;
  readonly #family: ProgramFamily;
  readonly #tracker: Tracker;
  readonly #waits: Waits;
  readonly #services = new RecentMap<string, Service>(MAX_SERVICES);
  /** The messages of a route share their endpoints, which spares making a key for each. */
  readonly #byEndpoint = new WeakMap<Endpoint, Service>();
  #count = 0;

  constructor(findings: FindingSet, family: ProgramFamily, tracker: Tracker) {
    this.#findings = findings;
    this.#family = family;
    this.#tracker = tracker;
    this.#waits = new Waits(findings);
  }

  /** `open` is the call that the message answers or repeats. */
  add(message: Message, open: OpenCall | undefined, isExplained: boolean): void {
    const { row, envelope } = message;
    this.#count++;
    const service = this.#serviceAt(row.kind === 'call' ? row.destination : row.source);
    if (row.kind === 'reply') service.lastReply = row.frame;
    if (row.retransmission) {
      if (open && row.kind === 'call' && message.row.expectsReply)
        this.#waits.addCopy(message, open);
      return;
    }
    addProblem(this.#findings, message);
    addUnread(this.#findings, message);
    if (row.kind === 'reply' && open) this.#waits.addReply(message, open.call);
    if (envelope.refusal) return this.#addRefusal(message, open?.call);
    if (row.kind === 'reply') service.programs.add(row.program);
    if (row.status?.isError && !isExplained) addFailure(this.#findings, message, 'error');
  }

  finish(scan: ScanResult, calls: readonly OpenCall[], otherMessages = 0): Report {
    const heard = new Map<string, number>();
    for (const { endpoint, lastReply } of this.#services.values())
      heard.set(endpoint.address, Math.max(lastReply, heard.get(endpoint.address) ?? 0));
    const capture = {
      endTime: scan.endTime,
      hasLoss: scan.warnings.some(isLossWarning),
      hasReplied: (address: string) => Boolean(heard.get(address)),
    };
    for (const open of calls)
      if (!open.isAnswered && open.call.row.expectsReply) this.#waits.addUnanswered(open, capture);
    addConnectionFindings(this.#findings, scan.events, {
      isServer: ({ address, port }) =>
        this.#tracker.ports.has(port) || this.#services.get(`${address} ${port}`) !== undefined,
      lastHeard: (address, port) =>
        (port === undefined
          ? heard.get(address)
          : this.#services.get(`${address} ${port}`)?.lastReply) ?? 0,
      waitingAt: (frame, one, other) => this.#waits.waitingAt(frame, one, other),
    });
    return captureReport(this.#findings, scan, this.#count + otherMessages, this.#tracker.tables());
  }

  #serviceAt(endpoint: Endpoint): Service {
    let service = this.#byEndpoint.get(endpoint);
    if (service) return service;
    const key = `${endpoint.address} ${endpoint.port}`;
    service = this.#services.get(key) ?? { endpoint, lastReply: 0, programs: new Set() };
    this.#services.set(key, service);
    this.#byEndpoint.set(endpoint, service);
    return service;
  }

  #addRefusal(reply: Message, call: Message | undefined): void {
    const { row, envelope } = reply;
    const { name } = row.status!;
    const fail = addFailure.bind(undefined, this.#findings, reply);
    if (envelope.refusal!.type === 'auth_stat') {
      if (call?.envelope.flavor === AUTH_TLS)
        return fail('warning', {
          more: () => ({ advice: ['The client asked for TLS, and the server does not offer it.'] }),
        });
      // A client whose GSS context has lapsed makes a new one.
      if (name.startsWith('RPCSEC_GSS')) return fail('warning', { kind: 'access-denied' });
      const who =
        call?.uid === undefined ? 'The credential' : `The AUTH_SYS credential of uid ${call.uid}`;
      const why =
        name === 'AUTH_TOOWEAK'
          ? 'The server wants another flavor, or a port below 1024.'
          : 'The server may not export to this client.';
      return fail('error', {
        kind: 'access-denied',
        more: () => ({ advice: [`${who} was refused before the procedure ran. ${why}`] }),
      });
    }
    const isAbsent = name === 'PROG_MISMATCH' || name === 'PROG_UNAVAIL' || name === 'PROC_UNAVAIL';
    if (isAbsent && this.#family.isOptional(row.program)) return fail('note');
    if (name !== 'PROG_MISMATCH') return fail('error');
    const { programs } = this.#serviceAt(row.source);
    fail('note', {
      more: () =>
        programs.has(row.program) || row.procedure === 0
          ? { advice: ['Clients try versions in this way until one is taken.'] }
          : { severity: 'error', advice: ['No other version of the program was used.'] },
    });
  }
}
