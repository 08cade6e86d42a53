import { u16 } from '../bytes.ts';
import { formatAddress } from '../packet/address.ts';
import { TCP, type Packet } from '../packet/packet.ts';
import type { Cut, Endpoint, Transport } from '../types.ts';

/** One direction between two endpoints. */
export interface Route {
  transport: Transport;
  source: Endpoint;
  destination: Endpoint;
  /** A reply's `replyKey` is the `callKey` of the route its call took. */
  callKey: string;
  replyKey: string;
}

/** A message as a transport hands it over, before it is paired. */
export interface Found {
  route: Route;
  /** Tells apart TCP connections that use the same ports one after another. */
  connection: number;
  frame: number;
  elapsed: number;
  bytes: Uint8Array;
  /** The buffer from the pool that holds the bytes, if one does. */
  borrowed: Uint8Array | undefined;
  length: number;
  cut: Cut | null;
  extents: number[];
  /** Its header is odd, so it counts only if it answers a call. */
  needsCall: boolean;
  earlyReply?: number;
}

export function readRoute(packet: Packet): Route {
  const { bytes, addressAt, addressLength, transportAt } = packet;
  const transport = packet.protocol === TCP ? 'tcp' : 'udp';
  const endpoint = (side: number): Endpoint => ({
    address: formatAddress(bytes, addressAt + side * addressLength, addressLength),
    port: u16(bytes, transportAt + side * 2),
  });
  // Over UDP a server may answer from another of its addresses, or answer a broadcast.
  const key = (client: Endpoint, server: Endpoint): string =>
    [
      client.address,
      client.port,
      transport === 'tcp' ? server.address : '',
      server.port,
      '',
    ].join();
  const [source, destination] = [endpoint(0), endpoint(1)];
  return {
    transport,
    source,
    destination,
    callKey: key(source, destination),
    replyKey: key(destination, source),
  };
}
