import { u16 } from '../bytes.ts';
import { formatAddress } from '../packet/address.ts';
import { TCP, UDP, type Packet } from '../packet/packet.ts';
import type { Endpoint, Route } from '../types.ts';

export function readRoute(packet: Packet): Route {
  const { bytes, addressAt, destinationAt, addressLength, transportAt } = packet;
  const transport = packet.protocol === TCP ? 'tcp' : packet.protocol === UDP ? 'udp' : 'rdma';
  const endpoint = (side: number): Endpoint => ({
    address: formatAddress(bytes, side ? destinationAt : addressAt, addressLength),
    port: transport === 'rdma' ? 0 : u16(bytes, transportAt + side * 2),
  });
  return { transport, source: endpoint(0), destination: endpoint(1) };
}

export const reversed = ({ transport, source, destination }: Route): Route => ({
  transport,
  source: destination,
  destination: source,
});
