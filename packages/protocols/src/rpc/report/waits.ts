// Calls that were slow, sent again or never answered.
import type { Endpoint } from '@xdray/capture';
import { plural } from '@xdray/codec/text';
import type { FindingSet } from '../../findings/finding-set.ts';
import { durationText, peerText, say, times } from '../../findings/wording.ts';
import { evidenceAt, type Message, type OpenCall } from '../list/exchange.ts';
import type { CaptureRow } from '../list/row.ts';
import { requestText } from './failures.ts';

/** A flush to disk can take a second or two on a healthy server. */
const SLOW_SECONDS = 1;
const VERY_SLOW_SECONDS = 3;
/** A copy that follows sooner is one packet captured twice. */
const LEAST_RESEND_SECONDS = 0.05;
const MAX_INTERRUPTED = 2 ** 16;

const pairKey = (one: Endpoint, other: Endpoint): string =>
  [peerText(one), peerText(other)].sort().join();

interface Listed {
  readonly row: CaptureRow;
}

export interface CaptureFacts {
  readonly endTime: number;
  /** Whether the capture is known to have dropped packets. */
  readonly hasLoss: boolean;
  hasReplied(address: string): boolean;
}

export class Waits {
  readonly #findings: FindingSet;
  readonly #slowest = new Map<string, { call: Listed; reply: Listed }>();
  readonly #resent = new WeakMap<{ call: Listed }, Message>();
  /** By connection: the frames of the calls that got no reply on it. */
  readonly #interrupted = new Map<string, number[]>();
  #interruptedCount = 0;

  constructor(findings: FindingSet) {
    this.#findings = findings;
  }

  addReply(reply: Listed, call: Listed): void {
    const { latency, source } = reply.row;
    if (latency! < SLOW_SECONDS) return;
    const severity = latency! < VERY_SLOW_SECONDS ? 'note' : 'warning';
    const key = `${severity} ${source.address}`;
    if (latency! > (this.#slowest.get(key)?.reply.row.latency ?? 0))
      this.#slowest.set(key, { call, reply });
    this.#findings.add('slow', severity, key, evidenceAt(reply), (count) => {
      const worst = this.#slowest.get(key)!;
      const took = durationText(worst.reply.row.latency!);
      return {
        title:
          count > 1 ? `${count} slow replies, the slowest after ${took}` : `No reply for ${took}`,
        detail: say`${requestText(worst.call.row)} from ${worst.call.row.source.address} in ${evidenceAt(worst.call)} was answered by ${source.address} in ${evidenceAt(worst.reply)}.`,
        filter: `latency >= ${SLOW_SECONDS}s`,
      };
    });
  }

  addCopy(copy: Message, open: OpenCall): void {
    const first = open.call.row;
    const { source, destination, elapsed } = copy.row;
    const isReconnected = copy.row.transport !== 'udp' && source.port !== first.source.port;
    if (open.isAnswered || (!isReconnected && elapsed - first.elapsed < LEAST_RESEND_SECONDS))
      return;
    if (!this.#resent.has(open) && first.transport !== 'udp') this.#noteInterrupted(open.call);
    this.#resent.set(open, copy);
    open.call.wasResent = true;
    const evidence = evidenceAt(copy);
    this.#findings.add(
      'connection',
      isReconnected ? 'warning' : 'note',
      `resent ${source.address} ${destination.address}`,
      evidence,
      (count) => ({
        title: `A call was sent again${isReconnected ? ' on a new connection' : ''}${times(count)}`,
        detail: say`${requestText(first)} from ${peerText(first.source)} in ${evidenceAt(open.call)} had no reply, and was sent again${isReconnected && ` from port ${source.port}`} with the same xid in ${evidence}, ${durationText(elapsed - first.elapsed)} later.`,
      }),
    );
  }

  addUnanswered(open: { call: Listed }, capture: CaptureFacts): void {
    const { call } = open;
    const { row } = call;
    const copy = this.#resent.get(open);
    if (!copy) this.#noteInterrupted(call);
    const waited = capture.endTime - row.time;
    const server = row.destination.address;
    // Over UDP a client that had no reply would have sent the call again.
    const mayBeLost = row.transport === 'udp' ? capture.hasReplied(server) : capture.hasLoss;
    const excuse = copy
      ? undefined
      : waited < SLOW_SECONDS
        ? 'end'
        : mayBeLost
          ? 'loss'
          : undefined;
    const evidence = evidenceAt(call);
    this.#findings.add(
      'unanswered',
      excuse ? 'note' : 'warning',
      `${excuse} ${server}`,
      evidence,
      (count) => ({
        title: `${plural(count, 'call')} to ${server} had no reply${excuse === 'end' ? ' when the capture ended' : excuse ? ' in the capture' : ''}`,
        detail: say`${requestText(row)} from ${row.source.address} in ${evidence}${copy && say`, last sent again in ${evidenceAt(copy)},`} has no reply in the ${durationText(Math.max(waited, 0))} that follow.`,
        advice:
          excuse === 'loss'
            ? ['The call was not sent again, so the capture may have dropped the reply.']
            : row.cut?.reason === 'missing-fragment'
              ? [
                  'The call lacks an IP fragment. If the network lost it, the server never got the call.',
                ]
              : !excuse &&
                !capture.hasReplied(server) && [
                  'No reply from this host was captured. It may be down, or the capture may hold one direction only.',
                ],
      }),
    );
  }

  /** Complete once the unanswered calls have been added. */
  waitingAt(frame: number, one: Endpoint, other: Endpoint): number {
    return this.#interrupted.get(pairKey(one, other))?.filter((sent) => sent < frame).length ?? 0;
  }

  #noteInterrupted({ row }: Listed): void {
    if (this.#interruptedCount++ >= MAX_INTERRUPTED) return;
    const key = pairKey(row.source, row.destination);
    if (!this.#interrupted.has(key)) this.#interrupted.set(key, []);
    this.#interrupted.get(key)!.push(row.frame);
  }
}
