/** Builds captures for tests and benchmarks, from single headers up to whole conversations. */

export const concat = (...parts) => new Uint8Array(Buffer.concat(parts.flat().map(asBytes)));
const asBytes = (part) => (typeof part === 'number' ? Uint8Array.of(part) : part);

const integers = (size, littleEndian, values) =>
  concat(
    values.map((value) => {
      const bytes = Uint8Array.from({ length: size }, (_, i) => value >>> (8 * i));
      return littleEndian ? bytes : bytes.reverse();
    }),
  );
export const words = (...values) => integers(4, false, values);
export const halves = (...values) => integers(2, false, values);
const pad = (bytes) => concat(bytes, new Uint8Array(-bytes.length & 3));
const NONE = new Uint8Array(0);

export function slices(bytes, size) {
  const count = Math.ceil(bytes.length / size);
  return Array.from({ length: count }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
}

export function rpcCall(xid, body = NONE, options = {}) {
  const { program = 100003, version = 3, procedure = 1, credential = words(0, 0) } = options;
  return concat(words(xid, 0, 2, program, version, procedure), credential, words(0, 0), body);
}

export const rpcReply = (xid, body = NONE) => concat(words(xid, 1, 0, 0, 0, 0), body);

/** A message with its record marks. */
export const record = (message, fragmentLength = message.length) =>
  concat(
    slices(message, fragmentLength).flatMap((fragment, i, all) => [
      words(fragment.length + (i === all.length - 1 ? 0x80000000 : 0)),
      fragment,
    ]),
  );

export const CLIENT = { host: 1, port: 903 };
export const SERVER = { host: 2, port: 2049 };
export const [FIN, SYN, RST, ACK] = [1, 2, 4, 16];

export const tcp = (
  from,
  to,
  sequence,
  payload = NONE,
  { flags = ACK, ack = 0, window = 65535 } = {},
) =>
  concat(
    halves(from.port, to.port),
    words(sequence, ack),
    0x50,
    flags,
    halves(window, 0, 0),
    payload,
  );

export const udp = (from, to, payload) =>
  concat(halves(from.port, to.port, 8 + payload.length, 0), payload);

/** Host n is 10.0.0.n. */
export function ipv4(from, to, protocol, payload, options = {}) {
  const { id = 0, offset = 0, more = false, length = 20 + payload.length } = options;
  const fields = halves(0x4500, length, id, offset / 8 + (more ? 0x2000 : 0), 0x4000 + protocol, 0);
  return concat(fields, words(0x0a000000 + from.host, 0x0a000000 + to.host), payload);
}

/** Host n is fd00::n. */
export const ipv6 = (from, to, protocol, payload) =>
  concat(
    halves(0x6000, 0, payload.length, protocol * 256 + 64),
    words(0xfd000000, 0, 0, from.host, 0xfd000000, 0, 0, to.host),
    payload,
  );

export const etherType = (packet) => (packet[0] >> 4 === 4 ? 0x0800 : 0x86dd);

export const ethernet = (packet, tags = []) =>
  concat(halves(0x200, 0, 2, 0x200, 0, 1, ...tags, etherType(packet)), packet);

export const tcpFrame = (from, to, ...segment) =>
  ethernet(ipv4(from, to, 6, tcp(from, to, ...segment)));

export const udpFrame = (from, to, payload) => ethernet(ipv4(from, to, 17, udp(from, to, payload)));

export const START_SECONDS = 1_700_000_000;

/** Frames are a millisecond apart, unless `millisecondsAt` gives the time of each. */
export function pcap(frames, options = {}) {
  const { linkType = 1, littleEndian = true, nanoseconds = false, snapLength = 262144 } = options;
  const ints = (...values) => integers(4, littleEndian, values);
  const header = concat(
    ints(nanoseconds ? 0xa1b23c4d : 0xa1b2c3d4),
    integers(2, littleEndian, [2, 4]),
    ints(0, 0, snapLength, linkType),
  );
  const records = frames.flatMap((frame, i) => {
    const captured = frame.subarray(0, snapLength);
    const time = options.millisecondsAt?.(i) ?? i;
    const ticks = (time % 1000) * (nanoseconds ? 1e6 : 1e3);
    const seconds = START_SECONDS + Math.floor(time / 1000);
    return [ints(seconds, ticks, captured.length, frame.length), captured];
  });
  return concat(header, records);
}

/** The blocks of a pcapng section in one byte order. */
export function pcapngBlocks(littleEndian = true) {
  const ints = (...values) => integers(4, littleEndian, values);
  const shorts = (...values) => integers(2, littleEndian, values);
  const block = (type, ...parts) => {
    const body = pad(concat(...parts));
    return concat(ints(type, body.length + 12), body, ints(body.length + 12));
  };
  const timed = (frame, ticks) =>
    concat(ints(Math.floor(ticks / 2 ** 32), ticks, frame.length, frame.length), frame);
  return {
    block,
    section: () => block(0x0a0d0d0a, ints(0x1a2b3c4d), shorts(1, 0), ints(-1, -1)),
    interface: (linkType, { resolution = 6, offset = 0 } = {}) =>
      block(
        1,
        [shorts(linkType, 0), ints(0)],
        [shorts(9, 1), pad(concat(resolution))],
        [shorts(14, 8), littleEndian ? ints(offset, 0) : ints(0, offset), ints(0)],
      ),
    enhanced: (frame, id = 0, ticks = 0) => block(6, ints(id), timed(frame, ticks)),
    obsolete: (frame, id = 0, ticks = 0) => block(2, shorts(id, 0), timed(frame, ticks)),
    simple: (frame) => block(3, ints(frame.length), frame),
  };
}

/**
 * The Ethernet frames of a conversation. Calls go from client to server and replies back, unless a
 * message is given as `{ bytes, fromServer }`.
 */
export function conversation(messages, options = {}) {
  const { transport = 'tcp', client = CLIENT, server = SERVER, segmentLength = 1448 } = options;
  const { handshake = true, firstSequence = 1000 } = options;
  const next = [firstSequence, firstSequence + 5000];
  const frames = [];
  if (transport === 'tcp' && handshake) {
    frames.push(tcpFrame(client, server, next[0] - 1, NONE, { flags: SYN }));
    frames.push(tcpFrame(server, client, next[1] - 1, NONE, { flags: SYN | ACK, ack: next[0] }));
  }
  for (const message of messages) {
    const bytes = message.bytes ?? message;
    const side = Number(message.fromServer ?? bytes[7] === 1);
    const [from, to] = side ? [server, client] : [client, server];
    if (transport === 'udp') {
      frames.push(udpFrame(from, to, bytes));
      continue;
    }
    for (const segment of slices(record(bytes), segmentLength)) {
      frames.push(tcpFrame(from, to, next[side], segment, { ack: next[1 - side] }));
      next[side] += segment.length;
    }
  }
  return frames;
}

/** A pcap file of these RPC messages (without record marks). */
export const buildCapture = (messages, options = {}) => pcap(conversation(messages, options));

/** The start of a ClientHello. */
export const TLS_HELLO = concat(22, 3, 1, halves(40), words(0x01000024), 3, 3, new Uint8Array(34));
