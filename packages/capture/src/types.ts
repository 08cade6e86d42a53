export type Transport = 'tcp' | 'udp';

export interface Endpoint {
  /** Dotted IPv4, or IPv6 in its shortest form without brackets. */
  address: string;
  port: number;
}

export type CutReason =
  'snap-length' | 'lost-segment' | 'missing-fragment' | 'connection-closed' | 'end-of-capture';

/** Why a message stops early. */
export interface Cut {
  reason: CutReason;
  /** Bytes of the message from the first absent one to its end, as far as its length is known. */
  missing: number;
}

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

/** A file that reads into memory it is given, which is far quicker than a Blob's fresh copies. */
export interface CaptureFile {
  readonly size: number;
  /** Fills all of `target` from `offset` on, or throws. */
  read(target: Uint8Array, offset: number): void;
}

export interface ScanOptions {
  /** `bytes` has no record marks, stops at the first absent byte, and is valid only in the call. */
  onMessage: (message: RpcMessage, bytes: Uint8Array) => void;
  /** In bytes of the file. */
  onProgress?: (done: number, total: number) => void;
  /** Makes the scan reject with the signal's reason. */
  signal?: AbortSignal;
}

export interface ScanResult {
  frames: number;
  warnings: string[];
}

export interface PacketHeader {
  name: string;
  offset: number;
  length: number;
  description: string;
}

/** Where the TCP or UDP payload lies in one frame or packet. */
export interface PayloadLocation {
  /** Outermost first; together they cover the bytes before the payload. */
  headers: PacketHeader[];
  transport: Transport;
  offset: number;
  /** Bytes present. Ethernet padding or a frame check sequence may follow them. */
  length: number;
  /** Bytes of payload that the headers announce but that are not there. */
  missing: number;
}
