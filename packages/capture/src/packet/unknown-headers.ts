import { background, unreadable, type SkipReason } from '../skipped.ts';

const ETHER_TYPES: Record<number, SkipReason> = {
  0x0806: background('ARP'),
  0x0842: background('Wake-on-LAN'),
  0x8035: background('ARP'),
  0x8808: background('Ethernet control'),
  0x8809: background('Ethernet control'),
  0x8863: background('PPP control'),
  0x888e: background('802.1X'),
  0x88cc: background('LLDP'),
  0x88e5: unreadable('MACsec'),
  0x88f7: background('PTP'),
  0x9000: background('Ethernet control'),
};

const IP_PROTOCOLS: Record<number, SkipReason> = {
  1: background('ICMP'),
  2: background('IGMP'),
  50: unreadable('IPsec ESP'),
  58: background('ICMP'),
  59: background('empty IPv6 packets'),
  88: background('EIGRP'),
  89: background('OSPF'),
  103: background('PIM'),
  112: background('VRRP'),
  115: unreadable('L2TP'),
  132: unreadable('SCTP'),
};

export const LINK_CONTROL = background('Ethernet control');
export const PPP_CONTROL = background('PPP control');
export const BROKEN_HEADERS = unreadable('packets whose headers are cut short or malformed');

/** What is sent to a group is the chatter of switches and the like, and no conversation. */
export function describeEtherType(type: number, isToGroup: boolean): SkipReason {
  const describe = isToGroup ? background : unreadable;
  return ETHER_TYPES[type] ?? describe(`EtherType 0x${type.toString(16).padStart(4, '0')}`);
}

export const describeProtocol = (protocol: number): SkipReason =>
  IP_PROTOCOLS[protocol] ?? unreadable(`IP protocol ${protocol}`);
