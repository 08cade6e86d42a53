import type { Chunk } from '../chunk.ts';
import type { Cut, CutReason, Route } from '../types.ts';
import type { BufferPool } from './buffer-pool.ts';

/** Tells a scan where a protocol's messages lie in datagrams and streams. */
export interface Framer {
  /** For warnings: "an RPC connection". */
  readonly connectionName: string;
  /** `bytes` may stop before `length`. A route is known once a datagram on it was accepted. */
  acceptsDatagram(bytes: Uint8Array, length: number, isKnownRoute: boolean): boolean;
  /** Without `fromStart` the capture began late, and the first bytes may be amid a message. */
  splitter(sink: MessageSink, fromStart: boolean): StreamSplitter;
}

/** Cuts one direction of a TCP connection into messages. It gets each byte once, in order. */
export interface StreamSplitter {
  /** Whether the stream has shown that it carries the protocol. Only then is loss warned of. */
  readonly isRecognised: boolean;
  readonly isMidMessage: boolean;
  /** The bytes that it holds, which count towards the scan's memory limit. */
  readonly buffered: number;
  push(chunk: Chunk): void;
  /** This many bytes were sent but not captured. */
  skip(length: number, reason: CutReason): void;
  /** Gives up the message under way. What follows, if anything, may start amid a message. */
  breakOff(reason: CutReason): void;
}

export interface MessageSink {
  readonly route: Route;
  readonly connection: number;
  readonly pool: BufferPool;
  add(message: FramedMessage): void;
  warn(text: string, frame: number): void;
}

export interface FramedMessage {
  route: Route;
  /** Tells apart TCP connections that use the same ports one after another. 0 over UDP. */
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

/** `time` is in seconds since 1970. `queued` has those around it, and is replaced as it changes. */
export type OnMessage = (
  message: FramedMessage,
  time: number,
  queued: readonly FramedMessage[],
) => void;
