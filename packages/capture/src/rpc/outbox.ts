import { outside, u32 } from '../bytes.ts';
import type { RpcMessage, ScanOptions } from '../types.ts';
import { BufferPool } from './buffer-pool.ts';
import { CallTable, type Call, type Target } from './call-table.ts';
import type { Found } from './found.ts';
import { CALL, readGss } from './header.ts';

const isCall = ({ bytes }: Found): boolean => u32(bytes, 4) === CALL;

function readTarget(call: Uint8Array): Target {
  const word = (at: number): number | null => (at + 4 <= call.length ? u32(call, at) : null);
  return { program: word(12), version: word(16), procedure: word(20), gss: readGss(call) };
}

function setTarget(message: RpcMessage, target: Target): void {
  message.program = target.program;
  message.version = target.version;
  message.procedure = target.procedure;
  message.gss = target.gss;
}

/** An answered call of an earlier connection has nothing to do with a message of a later one. */
const isCurrent = (call: Call, found: Found): boolean =>
  call.reply === null || call.connection === found.connection;

/**
 * Holds messages back for a short while, to put those that waited behind a hole in frame order,
 * then pairs replies with calls and delivers them.
 */
export class Outbox {
  /** The time of the first frame, in seconds since 1970. */
  startTime = 0;
  readonly pool = new BufferPool();
  private queue: Found[] = [];
  private latestFrame = 0;
  private isSorted = true;
  private count = 0;
  private readonly calls = new CallTable();
  private queuedCalls: Map<number, Found> | undefined;
  private readonly onMessage: ScanOptions['onMessage'];

  constructor(onMessage: ScanOptions['onMessage']) {
    this.onMessage = onMessage;
  }

  add(found: Found): void {
    if (found.frame < this.latestFrame) this.isSorted = false;
    else this.latestFrame = found.frame;
    this.queue.push(found);
  }

  vacate(buffer: ArrayBufferLike): void {
    for (const found of this.queue) found.bytes = outside(buffer, found.bytes);
  }

  release(lastFrame: number): void {
    if (!this.isSorted) this.queue.sort((a, b) => a.frame - b.frame);
    this.isSorted = true;
    let released = 0;
    for (const found of this.queue) {
      if (found.frame > lastFrame) break;
      this.deliver(found);
      // Nothing takes from the pool during a release, so the bytes last until it ends.
      if (found.borrowed) this.pool.giveBack(found.borrowed);
      released++;
    }
    this.queue = this.queue.slice(released);
    this.queuedCalls = undefined;
  }

  private deliver(found: Found): void {
    const { route, bytes } = found;
    const message: RpcMessage = {
      index: this.count,
      frame: found.frame,
      time: this.startTime + found.elapsed,
      elapsed: found.elapsed,
      transport: route.transport,
      source: route.source,
      destination: route.destination,
      xid: u32(bytes, 0),
      kind: isCall(found) ? 'call' : 'reply',
      program: null,
      version: null,
      procedure: null,
      gss: null,
      call: null,
      latency: null,
      earlyReply: null,
      retransmission: false,
      original: null,
      length: found.length,
      cut: found.cut,
      extents: found.extents,
    };
    if (message.kind === 'call') this.noteCall(message, found);
    else this.pairReply(message, found);
    if (found.needsCall && message.call === null) return;
    message.retransmission = message.original !== null;
    this.count++;
    this.onMessage(message, bytes);
  }

  private noteCall(message: RpcMessage, found: Found): void {
    setTarget(message, readTarget(found.bytes));
    message.earlyReply = found.earlyReply ?? null;
    const { index, elapsed, length, program, version, procedure, gss } = message;
    const server = message.destination.address;
    const earlier = this.calls.get(found.route.callKey, message.xid);
    if (
      earlier?.program === program &&
      earlier.version === version &&
      earlier.procedure === procedure &&
      earlier.server === server &&
      (earlier.length === length || earlier.reply === null) &&
      isCurrent(earlier, found)
    ) {
      message.original = earlier.index;
      earlier.connection = found.connection;
      return;
    }
    this.calls.set(found.route.callKey, message.xid, {
      program,
      version,
      procedure,
      gss,
      index,
      elapsed,
      length,
      server,
      connection: found.connection,
      reply: null,
    });
  }

  private pairReply(message: RpcMessage, found: Found): void {
    const call = this.calls.get(found.route.replyKey, message.xid);
    if (call && isCurrent(call, found)) {
      setTarget(message, call);
      message.call = call.index;
      message.latency = Math.round((message.elapsed - call.elapsed) * 1e9) / 1e9;
      message.original = call.reply;
      call.reply ??= message.index;
      return;
    }
    const later = found.needsCall ? undefined : this.findLaterCall(found, message.xid);
    if (!later) return;
    setTarget(message, readTarget(later.bytes));
    later.earlyReply ??= message.index;
  }

  /** The call may yet come: sent again, or put out of order when captures were merged. */
  private findLaterCall(reply: Found, xid: number): Found | undefined {
    this.queuedCalls ??= new Map(this.queue.filter(isCall).map((c) => [u32(c.bytes, 0) | 0, c]));
    const call = this.queuedCalls.get(xid | 0);
    const isSamePeers = call?.route.callKey === reply.route.replyKey;
    return isSamePeers && call.connection === reply.connection && call.frame >= reply.frame
      ? call
      : undefined;
  }
}
