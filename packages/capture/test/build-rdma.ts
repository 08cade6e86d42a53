/** Builds RPC-over-RDMA conversations (RFC 8166), and puts them on each kind of link. */
import { concat, ethernet, halves, ipv4, slices, udp, words } from './build-capture.ts';

const MTU = 256;
const CHECKSUM = words(0xdeadbeef);
const OPCODES = {
  send: { first: 0, middle: 1, last: 2, only: 4 },
  write: { first: 6, middle: 7, last: 8, only: 10 },
  response: { first: 13, middle: 14, last: 15, only: 16 },
};
const [CLIENT, SERVER] = [1, 2];

export const segment = (key, length, address = 0x1000) => ({ key, length, address });
const segmentWords = ({ key, length, address }) => words(key, length, 0xffff8800, address);
const target = ({ key, length, address }) => words(0xffff8800, address, key, length);
const chunk = (segments) => concat(words(1, segments.length), segments.map(segmentWords));

/** `reads` are pairs of a position and a segment. Without `inline` the message is in a chunk. */
export const rdmaMessage = (xid, { inline, reads = [], writes = [], reply }) =>
  concat(
    words(xid, 1, 32, inline ? 0 : 1),
    ...reads.map(([position, one]) => [words(1, position), segmentWords(one)]),
    words(0),
    writes.map(chunk),
    words(0),
    reply ? chunk(reply) : words(0),
    inline ?? [],
  );

/** One reliable connection. Each method gives packets as `{ from, to, bytes }`. */
export function queuePair(number = 0x10) {
  const next = { [CLIENT]: 0xfffffe, [SERVER]: 5000 * number };
  const packet = (from, opcode, sequence, headers, data) => {
    const padding = -data.length & 3;
    const to = CLIENT + SERVER - from;
    const base = concat(
      opcode,
      padding << 4,
      halves(0xffff),
      words(number + to, sequence & 0xffffff),
    );
    return { from, to, bytes: concat(base, headers, data, new Uint8Array(padding), CHECKSUM) };
  };
  const transfer = (kind, from, numberedBy, data, headersAt) =>
    slices(data, MTU).map((part, i, { length }) => {
      const place =
        length === 1 ? 'only' : i === 0 ? 'first' : i === length - 1 ? 'last' : 'middle';
      return packet(from, OPCODES[kind][place], next[numberedBy]++, headersAt(place), part);
    });
  const manage = (from, attribute, ...fields) => {
    const datagram = new Uint8Array(256);
    datagram.set(concat(words(0x01070203, 0, 0, number, attribute << 16, 0), ...fields));
    const headers = words(0x6400ffff, 1, 0, 0x80010000, 1);
    return { from, to: CLIENT + SERVER - from, bytes: concat(headers, datagram, CHECKSUM) };
  };
  return {
    /** The request and reply that name the two queue pairs, without which tshark joins no read. */
    connect: (gid) => [
      manage(
        CLIENT,
        0x10,
        words(1, 0, 0, 0x01064e51, 0, 0, 0, 0, (number + CLIENT) << 8, 0, 0, 0, 0),
        halves(CLIENT, SERVER),
        gid(CLIENT),
        gid(SERVER),
      ),
      manage(SERVER, 0x13, words(2, 1, 0, (number + SERVER) << 8)),
    ],
    call: (message) => transfer('send', CLIENT, CLIENT, message, () => words()),
    reply: (message) => transfer('send', SERVER, SERVER, message, () => words()),
    write: (to, data) =>
      transfer('write', SERVER, SERVER, data, (place) =>
        place === 'first' || place === 'only' ? target({ ...to, length: data.length }) : words(),
      ),
    read: (from, data) => [
      packet(SERVER, 12, next[SERVER], target({ ...from, length: data.length }), words()),
      ...transfer('response', CLIENT, SERVER, data, (place) =>
        place === 'middle' ? words() : words(1),
      ),
    ],
    acknowledge: () => [packet(CLIENT, 17, next[SERVER] - 1, words(1), words())],
  };
}

const globalHeader = ({ from, to, bytes }) =>
  concat(
    halves(0x6000, 0, bytes.length, 0x1b40),
    words(0xfe800000, 0, 0, from, 0xfe800000, 0, 0, to),
  );
const local = ({ from, to }, next, bytes) =>
  concat(halves(next, to, (8 + bytes.length) / 4, from), bytes, halves(0xabcd));
const erf = (bytes) =>
  concat(words(0, 0x00f15365), 21, 4, halves(16 + bytes.length, 0, bytes.length), bytes);

/** The link type, the client's address, and how to make a frame of a packet. */
export const RDMA_LINKS = {
  'RoCE v2': [
    1,
    '10.0.0.1',
    ({ from, to, bytes }) =>
      ethernet(
        ipv4({ host: from }, { host: to }, 17, udp({ port: 50_000 }, { port: 4791 }, bytes)),
      ),
  ],
  'RoCE v1': [
    1,
    'fe80::1',
    (packet) =>
      concat(halves(0x200, 0, 2, 0x200, 0, 1, 0x8915), globalHeader(packet), packet.bytes),
  ],
  'InfiniBand in ERF': [197, 'LID 1', (packet) => erf(local(packet, 2, packet.bytes))],
  'routed InfiniBand': [
    247,
    'fe80::1',
    (packet) => local(packet, 3, concat(globalHeader(packet), packet.bytes)),
  ],
};
