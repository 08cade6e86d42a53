import { background, noMessage, unreadable, type SkipReason } from '../skipped.ts';
import type { Route } from '../types.ts';

/** What any network carries, by port. */
const BACKGROUND: Record<number, string> = {
  22: 'SSH',
  53: 'DNS',
  67: 'DHCP',
  88: 'Kerberos',
  123: 'NTP',
  137: 'NetBIOS',
  138: 'NetBIOS',
  161: 'SNMP',
  319: 'PTP',
  320: 'PTP',
  389: 'LDAP',
  514: 'syslog',
  547: 'DHCP',
  636: 'LDAP',
  1900: 'SSDP',
  5353: 'DNS',
  5355: 'DNS',
};
const ESP_IN_UDP_PORT = 4500;

export const usesPort = ({ source, destination }: Route, ports: readonly number[] = []): boolean =>
  ports.includes(source.port) || ports.includes(destination.port);

export const backgroundService = ({ source, destination }: Route): string | undefined =>
  BACKGROUND[destination.port] ?? BACKGROUND[source.port];

/** Names a flow that holds no message. Without `serverPort`, the lower port is taken for it. */
export function describeFlow(route: Route, serverPort?: number): SkipReason {
  const service = backgroundService(route);
  if (service) return background(service);
  const { transport, source, destination } = route;
  const port = serverPort ?? Math.min(source.port, destination.port);
  if (transport === 'udp' && port === ESP_IN_UDP_PORT) return unreadable('IPsec ESP');
  return noMessage(`${transport.toUpperCase()} port ${port}`);
}
