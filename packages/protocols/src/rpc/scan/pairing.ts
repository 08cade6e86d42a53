import { u32, type FramedMessage, type OnMessage } from '@xdray/capture';
import { CallTable, keysOf, type Call, type Target } from './call-table.ts';
import { CALL, judgeHeader, readGss } from './header.ts';
import type { RpcMessage } from './rpc-message.ts';

/** `bytes` has no record marks, stops at the first absent byte, and is valid only in the call. */
export type OnRpcMessage = (message: RpcMessage, bytes: Uint8Array) => void;

type Queued = readonly FramedMessage[];

const isCall = ({ bytes }: FramedMessage): boolean => u32(bytes, 4) === CALL;

/** A datagram with an odd header counts as a reply only if it answers a call. */
const needsCall = ({ route, bytes, length }: FramedMessage): boolean =>
  route.transport === 'udp' &&
  (length % 4 !== 0 || judgeHeader(bytes, 0, bytes.length, length) === 'no');

function readTarget(message: RpcMessage, call: Uint8Array): void {
  const { length } = call;
  if (length >= 16) message.program = u32(call, 12);
  if (length >= 20) message.version = u32(call, 16);
  if (length >= 24) message.procedure = u32(call, 20);
  message.gss = readGss(call);
}

function setTarget(message: RpcMessage, target: Target): void {
  message.program = target.program;
  message.version = target.version;
  message.procedure = target.procedure;
  message.gss = target.gss;
}

/** An answered call of an earlier connection has nothing to do with a message of a later one. */
const isCurrent = (call: Call, framed: FramedMessage): boolean =>
  call.reply === null || call.connection === framed.connection;

const isSameTarget = (a: Call, b: Call): boolean =>
  a.program === b.program &&
  a.version === b.version &&
  a.procedure === b.procedure &&
  a.server === b.server;

/** Of two calls with one xid on the same ports. */
const repeats = (call: Call, earlier: Call, framed: FramedMessage): boolean =>
  isSameTarget(earlier, call) &&
  (earlier.length === call.length || earlier.reply === null) &&
  isCurrent(earlier, framed);

/** As a client does when its connection has failed. */
const repeatsFromOtherPort = (call: Call, other: Call): boolean =>
  isSameTarget(other, call) && other.length === call.length && other.tail === call.tail;

const holdsReply = (queued: Queued, connection: number, xid: number): boolean =>
  queued.some((one) => one.connection === connection && !isCall(one) && u32(one.bytes, 0) === xid);

/** Pairs replies with calls, and marks what was sent again. */
export class CallPairing {
  /** Of all messages listed, so it is the index of the next. */
  count = 0;
  private readonly calls = new CallTable();
  /** The calls among the queued messages by xid, made when first needed. */
  private readonly queuedCalls = new WeakMap<Queued, Map<number, FramedMessage>>();
  /** For a call that is still queued, the index of a reply that came before it. */
  private readonly earlyReplies = new Map<FramedMessage, number>();
  private readonly onMessage: OnRpcMessage;

  constructor(onMessage: OnRpcMessage) {
    this.onMessage = onMessage;
  }

  readonly add: OnMessage = (framed, time, queued) => {
    const { route, bytes } = framed;
    const message: RpcMessage = {
      index: this.count,
      frame: framed.frame,
      time,
      elapsed: framed.elapsed,
      transport: route.transport,
      source: route.source,
      destination: route.destination,
      xid: u32(bytes, 0),
      kind: isCall(framed) ? 'call' : 'reply',
      program: null,
      version: null,
      procedure: null,
      gss: null,
      call: null,
      latency: null,
      earlyReply: null,
      retransmission: false,
      original: null,
      length: framed.length,
      cut: framed.cut,
      extents: framed.extents,
    };
    const isDecided =
      message.kind === 'call'
        ? this.noteCall(message, framed, queued)
        : this.pairReply(message, framed, queued);
    if (!isDecided) return 'later';
    if (message.kind === 'reply' && message.call === null && needsCall(framed)) return;
    message.retransmission = message.original !== null;
    this.count++;
    this.onMessage(message, bytes);
  };

  /** False, with nothing noted, if only the messages around it can tell. */
  private noteCall(
    message: RpcMessage,
    framed: FramedMessage,
    queued: Queued | undefined,
  ): boolean {
    readTarget(message, framed.bytes);
    const conversation = this.calls.open(framed.route);
    const { xid, index, elapsed, length, program, version, procedure, gss } = message;
    const call: Call = {
      program,
      version,
      procedure,
      gss,
      index,
      elapsed,
      length,
      // RPCSEC_GSS signs a call anew each time.
      tail: gss || framed.cut ? 0 : u32(framed.bytes, length - 4) | 0,
      server: message.destination.address,
      connection: framed.connection,
      reply: null,
    };
    let original = conversation.get(xid);
    if (original) {
      if (!repeats(call, original, framed)) original = undefined;
    } else if (message.transport === 'tcp') {
      const other = conversation.getFromOtherPort(xid);
      if (other && repeatsFromOtherPort(call, other)) {
        if (!queued) return false;
        // If the other connection still gets its reply, the two are separate clients.
        if (!holdsReply(queued, other.connection, xid)) original = other;
      }
    }
    if (original) {
      message.original = original.index;
      original.connection = framed.connection;
    }
    conversation.set(xid, original ?? call);
    if (this.earlyReplies.size > 0) {
      message.earlyReply = this.earlyReplies.get(framed) ?? null;
      this.earlyReplies.delete(framed);
    }
    return true;
  }

  /** As `noteCall`. */
  private pairReply(
    message: RpcMessage,
    framed: FramedMessage,
    queued: Queued | undefined,
  ): boolean {
    const call = this.calls.answeredBy(framed.route)?.get(message.xid);
    if (call && isCurrent(call, framed)) {
      setTarget(message, call);
      message.call = call.index;
      message.latency = Math.round((message.elapsed - call.elapsed) * 1e9) / 1e9;
      message.original = call.reply;
      call.reply ??= message.index;
      return true;
    }
    if (needsCall(framed)) return true;
    const later = queued && this.findLaterCall(framed, message.xid, queued);
    if (!later) return queued !== undefined;
    readTarget(message, later.bytes);
    if (!this.earlyReplies.has(later)) this.earlyReplies.set(later, message.index);
    return true;
  }

  /** The call may yet come: sent again, or put out of order when captures were merged. */
  private findLaterCall(
    reply: FramedMessage,
    xid: number,
    queued: Queued,
  ): FramedMessage | undefined {
    if (!this.queuedCalls.has(queued))
      this.queuedCalls.set(
        queued,
        new Map(queued.filter(isCall).map((c) => [u32(c.bytes, 0) | 0, c])),
      );
    const call = this.queuedCalls.get(queued)!.get(xid | 0);
    const isSamePeers = call && keysOf(call.route).call === keysOf(reply.route).reply;
    return isSamePeers && call.connection === reply.connection && call.frame >= reply.frame
      ? call
      : undefined;
  }
}
