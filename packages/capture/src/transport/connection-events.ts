import { u16 } from '../bytes.ts';
import type { Chunk } from '../chunk.ts';
import { flowKey, reverseFlowKey } from '../packet/flow-key.ts';
import { ACK, FIN, RST, SYN, type Packet } from '../packet/packet.ts';
import { RecentMap } from '../recent-map.ts';
import type { ConnectionEvent, Route } from '../types.ts';
import { readRoute } from './route.ts';
import { usesPort } from './services.ts';

/** Of each kind, and as many again on the framer's own ports, so that a port scan hides none. */
const MAX_EVENTS = 1000;
const REMEMBERED_FLOWS = 4096;
/** TCP sends a SYN again after a second. Until then, the answer may be on its way. */
const SYN_PATIENCE_SECONDS = 1;

type Kind = ConnectionEvent['kind'];
type Moment = Pick<Chunk, 'frame' | 'elapsed'>;

/** Like segments in a row, on one route. */
interface Run {
  route: Route;
  frame: number;
  elapsed: number;
  count: number;
  lastFrame: number;
  seconds: number;
}

const startRun = (route: Route, { frame, elapsed }: Moment): Run => ({
  route,
  frame,
  elapsed,
  count: 1,
  lastFrame: frame,
  seconds: 0,
});

function extend(run: Run, { frame, elapsed }: Moment, count = 1): void {
  run.count += count;
  run.lastFrame = Math.max(run.lastFrame, frame);
  run.seconds = Math.max(run.seconds, elapsed - run.elapsed);
}

/** Watches TCP's flags and windows for what goes wrong with connections. */
export class ConnectionEvents {
  private readonly events = new Map<string, Run & { kind: Kind }>();
  private readonly counts = new Map<string, number>();
  private readonly syns = new Map<string, Run>();
  private readonly stalls = new Map<string, Run>();
  /** Flows that have sent a FIN or a reset. */
  private readonly closed = new RecentMap<string, true>(REMEMBERED_FLOWS);
  private readonly ports: readonly number[] | undefined;

  constructor(ports: readonly number[] | undefined) {
    this.ports = ports;
  }

  add(packet: Packet, flags: number, now: Moment): void {
    const isStalled = u16(packet.bytes, packet.transportAt + 14) === 0;
    const isControl = (flags & (SYN | FIN | RST)) !== 0;
    if (!isControl && !isStalled && this.syns.size === 0 && this.stalls.size === 0) return;
    const key = flowKey(packet);
    const reverseKey = reverseFlowKey(packet);
    if ((flags & (SYN | ACK)) === SYN) {
      this.closed.delete(key);
      this.closed.delete(reverseKey);
      return this.continueRun(this.syns, key, packet, now);
    }
    // Any later segment shows that a SYN was answered, even if the capture has one direction only.
    const syn = this.syns.get(reverseKey);
    this.syns.delete(reverseKey);
    this.syns.delete(key);
    if (flags & RST) {
      const isNews = !this.closed.get(key) && !this.closed.get(reverseKey);
      if (syn) this.recordSyns('refused', syn, now);
      else if (isNews) this.record('reset', startRun(readRoute(packet), now));
      this.endStall(reverseKey, now);
    }
    if (flags & (FIN | RST)) this.closed.set(key, true);
    if (!isStalled || isControl) this.endStall(key, now);
    else if (!this.closed.get(key)) this.continueRun(this.stalls, key, packet, now);
  }

  addTls(route: Route, now: Moment): void {
    this.record('tls', startRun(route, now));
  }

  /** Ends what is still open at the capture's last frame. */
  list(startTime: number, end: Moment): ConnectionEvent[] {
    for (const syn of this.syns.values()) {
      if (end.elapsed - syn.elapsed >= SYN_PATIENCE_SECONDS) this.recordSyns('syn-unanswered', syn);
    }
    for (const key of this.stalls.keys()) this.endStall(key, end);
    return Array.from(this.events.values(), ({ route, elapsed, seconds, ...event }) => ({
      ...event,
      time: startTime + elapsed,
      source: route.source,
      destination: route.destination,
      seconds: Math.round(seconds * 1e9) / 1e9,
    })).sort((a, b) => a.frame - b.frame);
  }

  private continueRun(runs: Map<string, Run>, key: string, packet: Packet, now: Moment): void {
    const run = runs.get(key);
    if (run) return extend(run, now);
    if (runs.size >= 2 * REMEMBERED_FLOWS) return;
    const route = readRoute(packet);
    if (runs.size < REMEMBERED_FLOWS || usesPort(route, this.ports)) {
      runs.set(key, startRun(route, now));
    }
  }

  /** A client tries again from new ports, so its tries at one endpoint are one event. */
  private recordSyns(kind: Kind, syns: Run, answer?: Moment): void {
    if (answer) extend(syns, answer, 0);
    const { source, destination } = syns.route;
    const key = [kind, source.address, destination.address, destination.port].join();
    const earlier = this.events.get(key);
    if (!earlier) return this.record(kind, syns, key);
    extend(earlier, { frame: syns.lastFrame, elapsed: syns.elapsed + syns.seconds }, syns.count);
  }

  /** A busy connection stalls often, so only its longest stall is kept. */
  private endStall(key: string, now: Moment): void {
    const stall = this.stalls.get(key);
    if (!stall) return;
    this.stalls.delete(key);
    stall.seconds = Math.max(0, now.elapsed - stall.elapsed);
    const longest = this.events.get(`stall ${key}`);
    if (!longest) this.record('zero-window', stall, `stall ${key}`);
    else if (stall.seconds > longest.seconds) Object.assign(longest, stall);
  }

  private record(kind: Kind, run: Run, key = `${kind} ${run.frame}`): void {
    const group = `${kind} ${usesPort(run.route, this.ports)}`;
    const count = this.counts.get(group) ?? 0;
    if (count === MAX_EVENTS) return;
    this.counts.set(group, count + 1);
    this.events.set(key, { kind, ...run });
  }
}
