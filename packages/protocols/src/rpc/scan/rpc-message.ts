import type { Cut, Endpoint, Transport } from '@xdray/capture';

/** From the RPCSEC_GSS credential of a call (RFC 2203). */
export interface Gss {
  /** 0 data, 1 init, 2 continue init, 3 destroy. */
  procedure: number;
  /** 1 none, 2 integrity, 3 privacy. */
  service: number;
}

/** One ONC RPC message of a capture: plain data, without the payload. */
export interface RpcMessage {
  /** From 0, in the order of delivery. */
  index: number;
  /** The frame (from 1) that completes the message, or the first frame of one that is cut. */
  frame: number;
  /** Seconds since 1970. */
  time: number;
  /** Seconds since the first frame of the capture. */
  elapsed: number;
  transport: Transport;
  source: Endpoint;
  destination: Endpoint;
  xid: number;
  kind: 'call' | 'reply';
  /** A reply takes these four from its call; null when unknown. */
  program: number | null;
  version: number | null;
  procedure: number | null;
  gss: Gss | null;
  /** For a reply, the index of the first transmission of its call. Always a lower index. */
  call: number | null;
  /** For a reply, seconds since that call. */
  latency: number | null;
  /** For a call, the index of a reply to it that the capture holds before the call itself. */
  earlyReply: number | null;
  /** A call that was sent before, or a further reply to a call. */
  retransmission: boolean;
  /** For a retransmission, the index of the message it repeats. */
  original: number | null;
  /** The full length without record marks, whether or not all of it was captured. */
  length: number;
  cut: Cut | null;
  /** Where the wire bytes lie in the file: offset, length, offset, length and so on. */
  extents: number[];
}
