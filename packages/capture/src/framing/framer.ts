import type { Chunk } from '../chunk.ts';
import type { Payload } from '../transport/payload.ts';
import type { Cut, CutReason, Route } from '../types.ts';
import type { BufferPool } from './buffer-pool.ts';

/** Tells a scan where a protocol's messages lie in datagrams and streams. */
export interface Framer {
  /** For warnings: "an RPC connection". */
  readonly connectionName: string;
  /** The protocol's usual ports. They decide only what is warned of, never what is read. */
  readonly ports?: readonly number[];
  /** Hands a TCP or UDP flow to another framer. It is asked once for each direction. */
  forRoute?(route: Route): Framer | undefined;
  /** `bytes` may stop before `length`. A route is known once a datagram on it was accepted. */
  acceptsDatagram(bytes: Uint8Array, length: number, isKnownRoute: boolean): boolean;
  /** Without `fromStart` the capture began late, and the first bytes may be amid a message. */
  splitter(sink: MessageSink, fromStart: boolean): StreamSplitter;
  /** For a protocol that also runs over RDMA. */
  rdma?(sink: RdmaSink): RdmaReader;
}

/** Cuts one direction of a TCP connection into messages. It gets each byte once, in order. */
export interface StreamSplitter {
  /** Whether the stream has shown that it carries the protocol. Only then is loss warned of. */
  readonly isRecognised: boolean;
  readonly isMidMessage: boolean;
  /** Whether it holds nothing that could yet become a message. */
  readonly isSettled: boolean;
  /** The bytes that it holds, which count towards the scan's memory limit. */
  readonly buffered: number;
  push(chunk: Chunk): void;
  /** This many bytes were sent but not captured. */
  skip(length: number, reason: CutReason): void;
  /** Gives up the message under way. What follows, if anything, may start amid a message. */
  breakOff(reason: CutReason): void;
}

export type Role = 'client' | 'server';

export interface MessageSink {
  readonly route: Route;
  /** Known if the handshake was captured. */
  readonly sender: Role | undefined;
  readonly connection: number;
  readonly pool: BufferPool;
  add(message: FramedMessage): void;
  /** Tells of captured bytes that belong to no message. */
  passOver(length: number, frame: number): void;
}

/** A range of memory that a host lets its peer read or write. */
export interface RdmaSegment {
  key: number;
  /** Modulo 2^32. */
  address: number;
  length: number;
}

/** Makes messages of RDMA sends, and of the data that they point to. */
export interface RdmaReader {
  /** Tells whether the send is of the protocol. Its chunks are valid only in the call. */
  onSend(route: Route, payload: Payload): boolean;
  /** A read of memory under `key` is complete. `route` is the way that the data took. */
  onRead(route: Route, key: number): void;
  finish(): void;
}

/** For a segment, `route` leads from the host that owns the memory. */
export interface RdmaSink {
  has(route: Route, segment: RdmaSegment): boolean;
  /** Gives what was written to a segment or read from it, and forgets it. */
  take(route: Route, segment: RdmaSegment): Payload;
  clear(route: Route, segment: RdmaSegment): void;
  add(route: Route, message: Payload, sentIn: Chunk): void;
  /** Tells of a send of the protocol that gives no message. */
  skip(what: string, frame: number): void;
}

export interface FramedMessage {
  route: Route;
  /** Tells apart TCP connections that use the same ports one after another. Otherwise 0. */
  connection: number;
  frame: number;
  elapsed: number;
  /** Without framing, and up to the first absent byte. Valid only while it is being delivered. */
  bytes: Uint8Array;
  /** The buffer from the pool that holds the bytes, if one does. */
  borrowed: Uint8Array | undefined;
  length: number;
  cut: Cut | null;
  extents: number[];
}

/**
 * `time` is in seconds since 1970. `queued` has the messages around it, and is replaced as it
 * changes. It is absent for one that comes early: answer 'later' to get that again, with them.
 */
export type OnMessage = (
  message: FramedMessage,
  time: number,
  queued: readonly FramedMessage[] | undefined,
) => 'later' | void;
