import { describe, expect, test } from 'vitest';
import {
  ACK,
  buildCapture,
  CLIENT,
  concat,
  conversation,
  FIN,
  pcap,
  record,
  rpcCall,
  rpcReply,
  RST,
  SERVER,
  slices,
  SYN,
  tcpFrame,
  udpFrame,
  words,
} from './build-capture.ts';
import { outline, scan } from './scan.ts';

const data = (length) => new Uint8Array(length).fill(0x61);
const send = (...segment) => tcpFrame(CLIENT, SERVER, ...segment);
const syn = send(-1, words(), { flags: SYN });
const segments = (stream, size) => slices(stream, size).map((part, i) => send(i * size, part));
const calls = (...bodies) => concat(bodies.map((body, i) => record(rpcCall(i + 1, body))));
const outlineOf = async (frames, options) => outline(await scan(pcap(frames, options)));
const noise = Array(5000).fill(udpFrame(CLIENT, { host: 9, port: 53 }, data(20)));

describe('holes', () => {
  const frames = segments(calls(data(456), data(456), data(456)), 200);

  test('inside a record cost only the rest of that record', async () => {
    const { messages, warnings } = await scan(pcap([syn, ...frames.toSpliced(1, 1)]));
    expect(outline({ messages })).toEqual(['call 1 lost-segment', 'call 2', 'call 3']);
    expect(messages[0]).toMatchObject({ frame: 2, length: 496, cut: { missing: 300 } });
    expect(warnings).toEqual(['TCP data is missing from an RPC connection (frame 3).']);
  });

  test('across a mark are followed by a search for the next record', async () => {
    expect(await outlineOf([syn, ...frames.toSpliced(2, 1)])).toEqual([
      'call 1 lost-segment',
      'call 3',
    ]);
  });

  test('are filled by a much later retransmission', async () => {
    expect(await outlineOf([syn, ...frames.toSpliced(1, 1), ...noise, frames[1]])).toEqual([
      'call 1',
      'call 2',
      'call 3',
    ]);
  });

  test.each([3, 4])('are given up once acknowledged (frame index %i lost)', async (lost) => {
    const talk = conversation([rpcCall(1, data(4000)), rpcReply(1)]).toSpliced(lost, 1);
    const { messages } = await scan(pcap([...talk, ...noise]));
    expect(messages).toMatchObject([{ cut: { reason: 'lost-segment' } }, { call: 0 }]);
  });
});

describe('RPC inside file data', () => {
  const inner = record(rpcCall(99, data(20)));
  const hugeInner = concat(words(0x80100000), rpcCall(98));

  test.each([
    ['single messages', concat(data(300), inner, data(16), inner, inner, data(300))],
    ['one that ends with a segment', concat(data(492), inner, data(300))],
    ['the start of a huge message', concat(data(300), hugeInner, data(300))],
  ])('is not listed after a mid-stream start: %s', async (_name, body) => {
    const frames = conversation([rpcCall(1, body), rpcCall(2), rpcCall(3)], {
      handshake: false,
      segmentLength: 200,
    });
    expect(await outlineOf(frames.slice(1))).toEqual(['call 2', 'call 3']);
  });

  test('is not listed after a hole inside its record', async () => {
    const frames = segments(calls(concat(data(356), inner, inner), data(4)), 200);
    expect(await outlineOf([syn, ...frames.toSpliced(1, 1)])).toEqual([
      'call 1 lost-segment',
      'call 2',
    ]);
  });
});

test('ignores keep-alives, padding and the text of a reset', async () => {
  const [head, tail] = slices(record(rpcCall(1)), 42);
  const { messages } = await scan(
    pcap([
      syn,
      send(0, head),
      send(41, data(1)),
      concat(send(42, tail), data(4)),
      send(44, record(rpcCall(2)), { flags: RST }),
    ]),
  );
  expect(messages).toMatchObject([{ bytes: rpcCall(1) }]);
});

test('says whether the connection or the capture ended inside a record', async () => {
  const [first] = segments(calls(data(400)), 200);
  expect(await outlineOf([syn, first])).toEqual(['call 1 end-of-capture']);
  expect(await outlineOf([syn, first, send(200, words(), { flags: FIN | ACK })])).toEqual([
    'call 1 connection-closed',
  ]);
  expect(await outlineOf([syn, first, send(200, words(), { flags: RST })])).toEqual([
    'call 1 connection-closed',
  ]);
});

test('lists messages of which the snap length leaves only a few words', async () => {
  const frames = conversation([rpcCall(1, data(3000)), rpcReply(1, data(99))], {
    handshake: false,
  });
  expect((await scan(pcap(frames, { snapLength: 82 }))).messages).toMatchObject([
    { frame: 1, procedure: 1, length: 3040, cut: { reason: 'snap-length', missing: 3016 } },
    { call: 0, cut: { reason: 'snap-length' } },
  ]);
});

test.each([true, false])(
  'keeps connections on the same ports apart, handshake %s',
  async (handshake) => {
    const talk = (firstSequence) =>
      conversation([rpcCall(1), rpcReply(1)], { firstSequence, handshake });
    const { messages } = await scan(pcap([...talk(3e8), ...talk(1000)]));
    expect(messages.map(({ call }) => call)).toEqual([null, 0, null, 2]);
  },
);

test('lists a message once when every frame was captured twice', async () => {
  const frames = conversation([rpcCall(1, data(3000)), rpcReply(1)]).flatMap((f) => [f, f]);
  expect(await outlineOf(frames)).toEqual(['call 1', 'reply 1']);
});

test('goes on after bytes that are no record', async () => {
  const stream = concat(record(rpcCall(1)), data(50), record(rpcCall(2)));
  const result = await scan(pcap([syn, send(0, stream)]));
  expect(outline(result)).toEqual(['call 1', 'call 2']);
  expect(result.warnings).toEqual([
    'Skipped 50 bytes of an RPC connection outside any message, from frame 2.',
  ]);
});

describe('pairing', () => {
  test('keeps a callback apart from a call with the same xid', async () => {
    const callback = rpcCall(1, words(), { program: 0x40000000 });
    const { messages } = await scan(
      buildCapture([
        rpcCall(1),
        { bytes: callback, fromServer: true },
        { bytes: rpcReply(1), fromServer: false },
        rpcReply(1),
      ]),
    );
    expect(messages.slice(2)).toMatchObject([
      { call: 1, program: 0x40000000 },
      { call: 0, program: 100003 },
    ]);
  });

  test('measures from the first transmission', async () => {
    const twice = [rpcCall(1), rpcCall(1), rpcReply(1), rpcReply(1)];
    expect((await scan(buildCapture(twice, { transport: 'udp' }))).messages).toMatchObject([
      { retransmission: false },
      { retransmission: true, original: 0 },
      { retransmission: false, call: 0, latency: 0.002 },
      { retransmission: true, original: 2, call: 0 },
    ]);
  });

  test('names a reply that comes before its call', async () => {
    expect((await scan(buildCapture([rpcReply(1), rpcCall(1)]))).messages).toMatchObject([
      { program: 100003, call: null },
      { earlyReply: 0 },
    ]);
  });

  test('accepts a UDP reply from another address of the server', async () => {
    const frames = [
      udpFrame(CLIENT, SERVER, rpcCall(1)),
      udpFrame({ ...SERVER, host: 3 }, CLIENT, rpcReply(1)),
    ];
    expect((await scan(pcap(frames))).messages[1].call).toBe(0);
  });
});
