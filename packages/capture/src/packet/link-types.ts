import { cooked, cookedV2, ethernet, ip, loopback, type Step } from './dissect.ts';

export const LINK_TYPES: Record<number, Step> = {
  0: loopback,
  1: ethernet,
  12: ip,
  14: ip,
  101: ip,
  108: loopback,
  113: cooked,
  228: ip,
  229: ip,
  276: cookedV2,
};

const UNSUPPORTED_NAMES: Record<number, string> = {
  6: 'Token Ring',
  9: 'PPP',
  10: 'FDDI',
  104: 'Cisco HDLC',
  105: 'IEEE 802.11',
  117: 'pflog',
  127: 'IEEE 802.11 radiotap',
  192: 'PPI',
  197: 'ERF',
  220: 'USB',
  226: 'Solaris ipnet',
  239: 'NFLOG',
  242: 'IP over InfiniBand',
  247: 'InfiniBand',
  252: 'exported PDU',
  253: 'netlink',
  258: 'PKTAP',
};

export function nameLinkType(linkType: number): string {
  const name = UNSUPPORTED_NAMES[linkType];
  return name ? `${linkType} (${name})` : String(linkType);
}
