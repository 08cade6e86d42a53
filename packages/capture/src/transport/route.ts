import { u16 } from '../bytes.ts';
import { formatAddress } from '../packet/address.ts';
import { TCP, type Packet } from '../packet/packet.ts';
import type { Endpoint, Route } from '../types.ts';

export function readRoute(packet: Packet): Route {
  const { bytes, addressAt, addressLength, transportAt } = packet;
  const transport = packet.protocol === TCP ? 'tcp' : 'udp';
  const endpoint = (side: number): Endpoint => ({
    address: formatAddress(bytes, addressAt + side * addressLength, addressLength),
    port: u16(bytes, transportAt + side * 2),
  });
  return { transport, source: endpoint(0), destination: endpoint(1) };
}
