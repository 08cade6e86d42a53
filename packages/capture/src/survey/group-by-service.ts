import { backgroundService } from '../transport/services.ts';
import type { Endpoint } from '../types.ts';
import type { Flow, Service } from './types.ts';

/** From here up, systems give ports to clients. */
const FIRST_EPHEMERAL_PORT = 32_768;

export const endpointKey = ({ address, port }: Endpoint): string => `${address} ${port}`;

/**
 * Without a handshake, a flow starts out with its first sender as the client. It is turned round if
 * that side looks more like a server: by another flow's handshake, by its port, or by having more peers.
 */
function orient(flows: readonly Flow[]): Flow[] {
  const servers = new Set(flows.filter((f) => f.fromStart).map((f) => endpointKey(f.server)));
  const uses = new Map<string, number>();
  for (const key of flows.flatMap(({ client, server }) => [client, server].map(endpointKey))) {
    uses.set(key, (uses.get(key) ?? 0) + 1);
  }
  const signs = [
    (side: Endpoint) => Number(servers.has(endpointKey(side))),
    (side: Endpoint) => Number(side.port < FIRST_EPHEMERAL_PORT),
    (side: Endpoint) => uses.get(endpointKey(side)) ?? 0,
  ];
  return flows.map((flow) => {
    const { client, server, fromClient, fromServer } = flow;
    const lead = signs.map((sign) => sign(client) - sign(server)).find(Boolean) ?? 0;
    if (flow.fromStart || lead <= 0) return flow;
    return {
      ...flow,
      client: server,
      server: client,
      fromClient: fromServer,
      fromServer: fromClient,
    };
  });
}

export function groupByService(flows: readonly Flow[]): Service[] {
  const services = new Map<string, Service>();
  for (const flow of orient(flows).sort((a, b) => a.frame - b.frame)) {
    const { transport, client, server, fromClient, fromServer } = flow;
    const key = `${transport} ${server.port}`;
    let service = services.get(key);
    if (!service) {
      const background = backgroundService({ transport, source: client, destination: server });
      service = { transport, port: server.port, background, packets: 0, bytes: 0, flows: [] };
      services.set(key, service);
    }
    service.packets += fromClient.packets + fromServer.packets;
    service.bytes += fromClient.bytes + fromServer.bytes;
    service.flows.push(flow);
  }
  const rank = ({ background }: Service): number => (background ? 1 : 0);
  return [...services.values()].sort((a, b) => rank(a) - rank(b) || b.bytes - a.bytes);
}
