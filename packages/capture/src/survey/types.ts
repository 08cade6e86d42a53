import type { Endpoint, ScanResult } from '../types.ts';

export interface SampledPacket {
  readonly bytes: Uint8Array;
  /** The bytes after these that were lost, cut off or not kept. */
  missing: number;
}

/** What one side of a flow sent. */
export interface FlowSide {
  /** Packets that carry data, and the bytes of that data. A TCP segment sent twice counts once. */
  packets: number;
  bytes: number;
  /** The first datagrams, or the first TCP segments in order. */
  sample: SampledPacket[];
}

/** A TCP connection, or the datagrams between two endpoints. Plain data. */
export interface Flow {
  transport: 'tcp' | 'udp';
  client: Endpoint;
  server: Endpoint;
  /** Whether the TCP handshake was captured. If not, which side is the server is a guess. */
  fromStart: boolean;
  /** It turned to TLS. What was sent after that is not counted. */
  isEncrypted: boolean;
  /** Its first frame with data. */
  frame: number;
  fromClient: FlowSide;
  fromServer: FlowSide;
}

/** The flows to one server port, which mostly speak one protocol. */
export interface Service {
  transport: 'tcp' | 'udp';
  port: number;
  /** "DNS", for what any network carries. */
  background: string | undefined;
  packets: number;
  bytes: number;
  /** In the order of their first frames. */
  flows: Flow[];
}

export interface Survey extends Pick<ScanResult, 'frames' | 'warnings'> {
  /** Most bytes first, and background last. */
  services: Service[];
  /** The capture has more flows than the limit, and the later ones are left out. */
  hasMoreFlows: boolean;
}
