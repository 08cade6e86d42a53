import { u16, u8 } from '../bytes.ts';
import { background, unreadable } from '../skipped.ts';
import { INFINIBAND, type Packet } from './packet.ts';

export interface Opcode {
  operation: 'send' | 'write' | 'read-request' | 'read-response';
  isFirst: boolean;
  isLast: boolean;
  /** Of the headers between the base transport header and the data. */
  extraLength: number;
}

export const BASE_HEADER_LENGTH = 12;
const CHECKSUM_LENGTH = 4;
const DATAGRAM_SEND = 0x64;
const DATAGRAM_HEADER_LENGTH = 8;
/** Acknowledgements, and RoCE's congestion notices. */
const CONTROL_OPCODES = [0x11, 0x12, 0x80, 0x81];

const opcode = (
  operation: Opcode['operation'],
  place: 'first' | 'middle' | 'last' | 'only',
  extraLength: number,
): Opcode => ({
  operation,
  isFirst: place === 'first' || place === 'only',
  isLast: place === 'last' || place === 'only',
  extraLength,
});

/** Those of a reliable connection. Some differ only in a word of immediate data or a key to revoke. */
export const OPCODES: Record<number, Opcode> = {
  0x00: opcode('send', 'first', 0),
  0x01: opcode('send', 'middle', 0),
  0x02: opcode('send', 'last', 0),
  0x03: opcode('send', 'last', 4),
  0x04: opcode('send', 'only', 0),
  0x05: opcode('send', 'only', 4),
  0x06: opcode('write', 'first', 16),
  0x07: opcode('write', 'middle', 0),
  0x08: opcode('write', 'last', 0),
  0x09: opcode('write', 'last', 4),
  0x0a: opcode('write', 'only', 16),
  0x0b: opcode('write', 'only', 20),
  0x0c: opcode('read-request', 'only', 16),
  0x0d: opcode('read-response', 'first', 4),
  0x0e: opcode('read-response', 'middle', 0),
  0x0f: opcode('read-response', 'last', 4),
  0x10: opcode('read-response', 'only', 4),
  0x16: opcode('send', 'last', 4),
  0x17: opcode('send', 'only', 4),
};

const CONTROL = background('RDMA control');
const OTHER = unreadable('RDMA outside a reliable connection');

/** Steps over InfiniBand's transport headers, which RoCE has too. A datagram may carry IP. */
export function readTransportHeaders(packet: Packet): 'rdma' | 'datagram' | false {
  const { bytes, at } = packet;
  const code = u8(bytes, at);
  const padding = (u8(bytes, at + 1) >> 4) & 3;
  packet.endAt(packet.wireEnd - CHECKSUM_LENGTH - padding);
  packet.protocol = INFINIBAND;
  packet.transportAt = at;
  const known = OPCODES[code];
  if (known) return packet.take('InfiniBand', BASE_HEADER_LENGTH + known.extraLength) && 'rdma';
  if (code !== DATAGRAM_SEND) return packet.skip(CONTROL_OPCODES.includes(code) ? CONTROL : OTHER);
  // Queue pairs 0 and 1 manage the subnet and its connections.
  if (u8(bytes, at + 5) === 0 && u16(bytes, at + 6) <= 1) return packet.skip(CONTROL);
  return packet.take('InfiniBand', BASE_HEADER_LENGTH + DATAGRAM_HEADER_LENGTH) && 'datagram';
}
