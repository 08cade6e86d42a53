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
