import {
  copyChunk,
  joinChunks,
  MAX_MESSAGE_LENGTH,
  reversed,
  u32,
  type Chunk,
  type Payload,
  type RdmaReader,
  type RdmaSegment,
  type RdmaSink,
  type Route,
} from '@xdray/capture';
import { CALL, couldBeMessage, MIN_HEADER_LENGTH } from './header.ts';
import {
  joinPayloads,
  lengthOf,
  placeWriteChunk,
  restore,
  slicePayload,
  type Insertion,
} from './rdma-chunks.ts';
import { readRdmaHeader, type RdmaHeader } from './rdma-header.ts';

/** Calls that wait for the server to read their chunks. Past it, the oldest is listed as cut. */
const MAX_WAITING_CALLS = 1024;
/** Of a reply, as far as its status. */
const REPLY_HEADER_LENGTH = 24;

interface Send {
  route: Route;
  header: RdmaHeader;
  inline: Payload;
  /** Its first packet. */
  first: Chunk;
}

const callKey = ({ source, destination }: Route, xid: number): string =>
  `${source.address} ${destination.address} ${xid}`;
const readSegments = ({ reads }: RdmaHeader): RdmaSegment[] =>
  reads.flatMap(({ segments }) => segments);
const totalLength = (segments: readonly RdmaSegment[]): number =>
  segments.reduce((sum, { length }) => sum + length, 0);

/** Makes whole RPC messages of the sends and chunks of RPC over RDMA version 1 (RFC 8166). */
export class RpcOverRdma implements RdmaReader {
  private readonly waiting = new Map<string, Send>();
  private readonly sink: RdmaSink;

  constructor(sink: RdmaSink) {
    this.sink = sink;
  }

  onSend(route: Route, payload: Payload): boolean {
    // The copy outlasts the buffer that the file was read into.
    const chunks = payload.chunks.map(copyChunk);
    const [first] = chunks;
    const bytes = chunks.length === 1 ? chunks[0]!.bytes : joinChunks(chunks);
    const header = readRdmaHeader(bytes);
    if (!first || !header) return false;
    if (header === 'error') this.sink.skip('RPC-over-RDMA errors (RDMA_ERROR)', first.frame);
    if (typeof header === 'string') return true;

    const { xid, isInline, length, reads } = header;
    if (isInline && bytes.length >= length + 4 && u32(bytes, length) !== xid) return false;
    const send = { route, header, first, inline: slicePayload({ ...payload, chunks }, length) };
    if (isInline ? u32(bytes, length + 4) === CALL : reads.length > 0) this.onCall(send);
    else this.onReply(send);
    return true;
  }

  onRead(_route: Route, key: number): void {
    for (const [id, { route, header }] of this.waiting) {
      const usesKey = header.reads.some(({ segments }) => segments.some((one) => one.key === key));
      if (usesKey && readSegments(header).every((segment) => this.sink.has(route, segment))) {
        this.endWait(id);
      }
    }
  }

  finish(): void {
    for (const id of this.waiting.keys()) this.endWait(id);
  }

  private onCall(call: Send): void {
    const { route, header } = call;
    const id = callKey(route, header.xid);
    this.endWait(id);
    for (const segment of [...header.writes.flat(), ...header.reply]) {
      this.sink.clear(route, segment);
    }
    if (header.reads.length === 0) return this.deliver(call, call.inline);
    this.waiting.set(id, call);
    if (this.waiting.size > MAX_WAITING_CALLS) this.endWait(this.waiting.keys().next().value!);
  }

  /** Lists a call with what has been read of its chunks. */
  private endWait(id: string): void {
    const call = this.waiting.get(id);
    if (!call) return;
    this.waiting.delete(id);
    let reduced = call.inline;
    const insertions: Insertion[] = [];
    let inserted = 0;
    for (const { position, segments } of call.header.reads) {
      const data = this.take(call.route, segments);
      if (position === 0) {
        reduced = data;
        continue;
      }
      // A position counts the chunks before it, with their padding.
      const at = position - inserted;
      if (at < (insertions.at(-1)?.at ?? 0) || at > lengthOf(reduced)) return this.giveUp(call);
      insertions.push({ at, data });
      inserted += Math.ceil(lengthOf(data) / 4) * 4;
    }
    this.deliver(call, restore(reduced, insertions));
  }

  private onReply(reply: Send): void {
    const { header } = reply;
    const fromClient = reversed(reply.route);
    this.endWait(callKey(fromClient, header.xid));
    const reduced = header.isInline ? reply.inline : this.take(fromClient, header.reply);
    const used = header.writes.filter((segments) => totalLength(segments) > 0);
    if (used.length === 0) return this.deliver(reply, reduced);

    const bytes = joinChunks(reduced.chunks);
    const insertions: Insertion[] = [];
    let unplaced = 0;
    for (const segments of used) {
      const data = this.take(fromClient, segments);
      const from = insertions.at(-1)?.at ?? REPLY_HEADER_LENGTH;
      const at = unplaced > 0 ? undefined : placeWriteChunk(bytes, from, lengthOf(data));
      if (at === undefined) unplaced += lengthOf(data);
      else insertions.push({ at, data: slicePayload(data, 0, u32(bytes, at - 4)) });
    }
    const message = restore(reduced, insertions);
    if (unplaced > 0)
      this.sink.skip('RDMA replies whose write chunk has no clear place', reply.first.frame);
    const reason = message.missing > 0 ? message.reason : 'missing-chunk';
    this.deliver(reply, { ...message, missing: message.missing + unplaced, reason });
  }

  private take(route: Route, segments: readonly RdmaSegment[]): Payload {
    return joinPayloads(segments.map((segment) => this.sink.take(route, segment)));
  }

  private deliver(send: Send, message: Payload): void {
    const length = lengthOf(message);
    const head = joinChunks(slicePayload(message, 0, MIN_HEADER_LENGTH).chunks);
    const isMessage = head.length === MIN_HEADER_LENGTH && couldBeMessage(head, 0);
    if (!isMessage || u32(head, 0) !== send.header.xid || length > MAX_MESSAGE_LENGTH) {
      return this.giveUp(send);
    }
    this.sink.add(send.route, message, send.first);
  }

  private giveUp({ first }: Send): void {
    this.sink.skip('RPC over RDMA whose chunks are missing or do not fit', first.frame);
  }
}
