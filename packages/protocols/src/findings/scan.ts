import type { Endpoint, ScanResult as Scanned } from '@xdray/capture';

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

export interface ScanResult extends Scanned {
  endTime: number;
  events: ConnectionEvent[];
  skipped: Skipped[];
}
