import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../../test-support/bytes.ts';
import { fuzzRuns } from '../../../test-support/fuzz.ts';
import { readMessage } from '../src/index.ts';
import { concat, pcap, rpcCall, rpcReply, words } from './build-capture.ts';
import { queuePair, RDMA_LINKS, rdmaMessage, segment } from './build-rdma.ts';
import { outline, scan } from './scan.ts';
import { hasWireshark, tsharkFields } from './wireshark.ts';

const data = (length, seed = 0) =>
  Uint8Array.from({ length }, (_, i) => 1 + ((i * 7 + seed) % 250));
const pad = (bytes) => concat(bytes, new Uint8Array(-bytes.length & 3));
const HANDLE = words(8, 1, 2);
const DATA = data(701);
const GETATTR_SIZE = words(9, 0, 1, 0x10, 8, 0, DATA.length);
const v4 = (xid, ...body) => rpcCall(xid, concat(words(0, 0), ...body), { version: 4 });
const reduced = (xid, inline, chunks) => rdmaMessage(xid, { inline, ...chunks });

/** Each gives the packets of one exchange, and its call and reply as TCP would carry them. */
const EXCHANGES = {
  'a write chunk of two segments (NFSv3 READ)'(link) {
    const call = rpcCall(1, concat(HANDLE, words(0, 0, 1024)), { procedure: 6 });
    const head = rpcReply(1, words(0, 0, DATA.length, 1, DATA.length));
    const packets = [
      link.call(reduced(1, call, { writes: [[segment(11, 512), segment(12, 512)]] })),
      link.write(segment(11), DATA.subarray(0, 512)),
      link.write(segment(12), DATA.subarray(512)),
      link.reply(reduced(1, head, { writes: [[segment(11, 512), segment(12, 189)]] })),
      link.acknowledge(),
    ];
    return [packets.flat(), call, concat(head, pad(DATA))];
  },
  'a write chunk before an attribute of the same value (NFSv4 READ)'(link) {
    const call = v4(2, words(2, 25, 0, 0, 0, 0, 0, 0, 1024, 9, 1, 0x10));
    const head = rpcReply(2, words(0, 0, 2, 25, 0, 1, DATA.length));
    const packets = [
      link.call(reduced(2, call, { writes: [[segment(21, 1024)]] })),
      link.write(segment(21), DATA),
      link.reply(reduced(2, concat(head, GETATTR_SIZE), { writes: [[segment(21, DATA.length)]] })),
    ];
    return [packets.flat(), call, concat(head, pad(DATA), GETATTR_SIZE)];
  },
  'a read chunk amid the call (NFSv4 WRITE)'(link) {
    const [head, tail] = [v4(3, words(2, 38, 0, 0, 0, 0, 0, 0, 2, DATA.length)), words(9, 1, 0x10)];
    const reply = rpcReply(3, concat(words(0, 0, 2, 38, 0, DATA.length, 2, 0, 0), GETATTR_SIZE));
    const reads = [segment(31, 300), segment(32, 401)].map((one) => [head.length, one]);
    const packets = [
      link.call(reduced(3, concat(head, tail), { reads })),
      link.read(segment(31), DATA.subarray(0, 300)),
      link.read(segment(32), DATA.subarray(300)),
      link.reply(reduced(3, reply)),
    ];
    return [packets.flat(), concat(head, pad(DATA), tail), reply];
  },
  'a long call and a long reply'(link) {
    const call = rpcCall(4, concat(HANDLE, words(DATA.length), pad(DATA)), { procedure: 3 });
    const reply = rpcReply(4, concat(words(0), HANDLE, words(0, 0)));
    const packets = [
      link.call(
        rdmaMessage(4, { reads: [[0, segment(41, call.length)]], reply: [segment(42, 4096)] }),
      ),
      link.read(segment(41), call),
      link.write(segment(42), reply),
      link.reply(rdmaMessage(4, { reply: [segment(42, reply.length)] })),
    ];
    return [packets.flat(), call, reply];
  },
  'a send of several packets (NFSv3 WRITE)'(link) {
    const body = concat(HANDLE, words(0, 0, DATA.length, 2, DATA.length), pad(DATA));
    const [call, reply] = [
      rpcCall(5, body, { procedure: 7 }),
      rpcReply(5, words(0, 0, 0, 701, 2, 0, 0)),
    ];
    return [[...link.call(reduced(5, call)), ...link.reply(reduced(5, reply))], call, reply];
  },
};
const [readV3, , writeV4, long] = Object.values(EXCHANGES);

function session() {
  const link = queuePair();
  const all = Object.values(EXCHANGES).map((exchange) => exchange(link));
  return { packets: all.flatMap(([packets]) => packets), sent: all.flatMap((one) => one.slice(1)) };
}
const captureOf = (packets, name = 'RoCE v2', options = {}) =>
  pcap(packets.map(RDMA_LINKS[name][2]), { linkType: RDMA_LINKS[name][0], ...options });

test.each(Object.entries(EXCHANGES))('joins %s', async (_name, exchange) => {
  const [packets, call, reply] = exchange(queuePair());
  const { file, messages, warnings } = await scan(captureOf(packets));
  expect(messages).toMatchObject([
    { transport: 'rdma', bytes: call, cut: null },
    { bytes: reply, cut: null, call: 0, program: 100003 },
  ]);
  expect(await Promise.all(messages.map((m) => readMessage(file, m)))).toEqual([call, reply]);
  expect(warnings).toEqual([]);
});

test.each(Object.keys(RDMA_LINKS))('reads %s', async (name) => {
  const { packets, sent } = session();
  const { messages, warnings } = await scan(captureOf(packets, name));
  expect(messages.map(({ bytes }) => bytes)).toEqual(sent);
  expect([messages[0].source, warnings]).toEqual([{ address: RDMA_LINKS[name][1], port: 0 }, []]);
});

test.skipIf(!hasWireshark).each(['RoCE v2', 'RoCE v1', 'InfiniBand in ERF'])(
  'tshark joins the same messages at the same frames in %s',
  async (name) => {
    const gid = (host) =>
      name === 'RoCE v2' ? words(0, 0, 0xffff, 0x0a000000 + host) : words(0xfe800000, 0, 0, host);
    const capture = captureOf([...queuePair().connect(gid), ...session().packets], name);
    const { messages } = await scan(capture);
    const rows = tsharkFields(capture, 'rpc', ['frame.number', 'rpcordma.reassembled.data']);
    expect(messages.map(({ frame }) => frame)).toEqual(rows.map(([frame]) => Number(frame)));
    const joined = rows.flatMap(([, hex], i) => (hex ? [[toHex(messages[i].bytes), hex]] : []));
    expect(joined.length).toBeGreaterThanOrEqual(5);
    // Of a send in several packets, tshark keeps the transport header.
    const header = toHex(reduced(5, words()));
    for (const [ours, theirs] of joined) expect(ours).toBe(theirs.replace(header, ''));
  },
  60_000,
);

test('keeps apart the interleaved transfers of two connections', async () => {
  const [[a, ...first], [b, ...second]] = [readV3(queuePair(0x10)), writeV4(queuePair(0x20))];
  const mixed = [...a.keys(), ...b.keys()].flatMap((_, i) => [a[i] ?? [], b[i] ?? []].flat());
  const { messages } = await scan(captureOf(mixed));
  expect(messages.toSorted((x, y) => x.xid - y.xid).map((m) => m.bytes)).toEqual([
    ...first,
    ...second,
  ]);
});

test('lists a message once when the sender goes back and repeats packets', async () => {
  const { packets, sent } = session();
  const repeated = packets.flatMap((packet, i) =>
    i % 3 === 2 ? [packet, ...packets.slice(i - 2, i + 1)] : [packet],
  );
  const { messages, warnings } = await scan(captureOf(repeated));
  expect([messages.map(({ bytes }) => bytes), warnings]).toEqual([sent, []]);
});

describe('what is missing', () => {
  test('cuts a reply at the gap in its write chunk', async () => {
    const [packets, , reply] = readV3(queuePair());
    expect((await scan(captureOf(packets.toSpliced(2, 1)))).messages[1]).toMatchObject({
      bytes: reply.slice(0, 44 + 256),
      length: reply.length,
      cut: { reason: 'missing-chunk' },
    });
  });

  test('cuts a call whose chunk was never read, and still pairs its reply', async () => {
    const [packets] = writeV4(queuePair());
    const result = await scan(captureOf([packets[0], packets.at(-1)]));
    expect(outline(result)).toEqual(['call 3 missing-chunk', 'reply 3']);
    expect(result.messages[1].call).toBe(0);
  });

  test('is put down to the snap length where that cut it', async () => {
    const capture = captureOf(readV3(queuePair())[0], 'RoCE v2', { snapLength: 200 });
    expect(outline(await scan(capture))).toEqual(['call 1', 'reply 1 snap-length']);
  });

  test('is counted where nothing can be listed', async () => {
    const link = queuePair();
    const [packets] = long(link);
    const stray = [...link.write(segment(99), DATA), ...link.reply(words(7, 1, 32, 4, 2))];
    expect((await scan(captureOf([packets[0], ...stray]))).warnings).toEqual([
      'Skipped 1 frame of RPC over RDMA whose chunks are missing or do not fit, from frame 1.',
      'Skipped 3 frames of RDMA data that could not be joined to a message, from frame 2.',
      'Skipped 1 frame of RPC-over-RDMA errors (RDMA_ERROR), from frame 5.',
    ]);
  });
});

test('does not warn of RDMA that is not RPC', async () => {
  const link = queuePair();
  const result = await scan(captureOf([...link.call(data(64)), ...link.write(segment(1), DATA)]));
  expect(result).toMatchObject({
    messages: [],
    warnings: [],
    skipped: [{ kind: 'no-message', count: 4 }],
  });
});

test('refuses a header of more than 1,024 segments', async () => {
  const writes = [Array(1025).fill(segment(1, 4))];
  const { messages } = await scan(captureOf(queuePair().call(reduced(1, rpcCall(1), { writes }))));
  expect(messages).toEqual([]);
});

test('with any packets lost, gives only messages that were sent, and says which are cut', () => {
  const { packets, sent } = session();
  const frames = packets.map(RDMA_LINKS['RoCE v2'][2]);
  return fc.assert(
    fc.asyncProperty(fc.array(fc.nat(frames.length - 1)), async (lost) => {
      const { messages } = await scan(pcap(frames.filter((_, i) => !lost.includes(i))));
      for (const { xid, kind, bytes, cut } of messages) {
        const whole = sent[2 * (xid - 1) + Number(kind === 'reply')];
        expect(toHex(bytes)).toBe(toHex(cut ? whole.subarray(0, bytes.length) : whole));
      }
    }),
    fuzzRuns(80),
  );
});

test('a mutated capture gives messages that can be read again', () => {
  const captures = Object.keys(RDMA_LINKS).map((name) => captureOf(session().packets, name));
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 2, 4, 13, 255)), {
    minLength: 20,
    maxLength: 60,
  });
  return fc.assert(
    fc.asyncProperty(fc.constantFrom(...captures), edits, async (capture, changes) => {
      const bytes = capture.slice();
      for (const [at, value] of changes) bytes[24 + (at % (bytes.length - 24))] = value;
      const { file, messages } = await scan(bytes);
      for (const message of messages) {
        expect(toHex(await readMessage(file, message))).toBe(toHex(message.bytes));
        expect(message.bytes.length + (message.cut?.missing ?? 0)).toBe(message.length);
      }
    }),
    fuzzRuns(80),
  );
});
