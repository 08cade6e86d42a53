export type Transport = 'tcp' | 'udp' | 'rdma';

export interface Endpoint {
  /** Dotted IPv4, IPv6 in its shortest form without brackets, or InfiniBand's "LID 4". */
  address: string;
  /** 0 over RDMA. */
  port: number;
}

export type CutReason =
  | 'snap-length'
  | 'lost-segment'
  | 'missing-fragment'
  | 'missing-chunk'
  | 'connection-closed'
  | 'end-of-capture';

/** Why a message stops early. */
export interface Cut {
  reason: CutReason;
  /** Bytes of the message from the first absent one to its end, as far as its length is known. */
  missing: number;
}

/** One direction between two endpoints. The messages that take it share one object. */
export interface Route {
  transport: Transport;
  source: Endpoint;
  destination: Endpoint;
}

/** A file that reads into memory it is given, which is far quicker than a Blob's fresh copies. */
export interface CaptureFile {
  readonly size: number;
  /** Fills all of `target` from `offset` on, or throws. */
  read(target: Uint8Array, offset: number): void;
}

export interface ScanOptions {
  /** In bytes of the file. */
  onProgress?: (done: number, total: number) => void;
  /** Makes the scan reject with the signal's reason. */
  signal?: AbortSignal;
}

/** Something that went wrong with a TCP connection, or hid its content. */
export interface ConnectionEvent {
  kind: 'syn-unanswered' | 'refused' | 'reset' | 'zero-window' | 'tls';
  frame: number;
  /** Seconds since 1970. */
  time: number;
  /** Who sent the SYN (if it was refused, too), the reset, the zero window or the TLS hello. */
  source: Endpoint;
  destination: Endpoint;
  /** The SYNs from one host to one endpoint, or the segments that told of one zero window. */
  count: number;
  lastFrame: number;
  /** How long the SYNs went on, or how long the window stayed shut. */
  seconds: number;
}

/** Something in a capture that was not read: "`count` `unit`s of `what`". */
export interface Skipped {
  what: string;
  /**
   * `unreadable` may hide messages. `no-message` was looked at and holds none. `background` is what
   * any network carries, such as ARP and DNS.
   */
  kind: 'unreadable' | 'no-message' | 'background';
  count: number;
  unit: 'frame' | 'byte';
  /** The first. */
  frame: number;
}

export interface ScanResult {
  frames: number;
  /** Of the latest frame, in seconds since 1970. */
  endTime: number;
  /** Damage, loss, and a sentence for each of `skipped` that is unreadable. */
  warnings: string[];
  /** In frame order. */
  events: ConnectionEvent[];
  skipped: Skipped[];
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
  transport: 'tcp' | 'udp';
  offset: number;
  /** Bytes present. Ethernet padding or a frame check sequence may follow them. */
  length: number;
  /** Bytes of payload that the headers announce but that are not there. */
  missing: number;
}
