import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../../test-support/bytes.ts';
import { corpusBytes, corpusTable, hasCorpus } from '../../../test-support/corpus.ts';
import { fuzzRuns } from '../../../test-support/fuzz.ts';
import { scanRpc } from '../../protocols/src/rpc/scan/scan-rpc.ts';
import { createFramer, readMessage, scanCapture, u32 } from '../src/index.ts';
import {
  CLIENT,
  concat,
  conversation,
  pcap,
  record,
  rpcCall,
  rpcReply,
  SERVER,
  slices,
  SYN,
  tcpFrame,
  udpFrame,
  words,
} from './build-capture.ts';

const MAGIC = 0xc0de4506;
const pad = (bytes) => concat(bytes, new Uint8Array(-bytes.length & 3));
/** A value is the magic number, a serial number and a list of opaques. */
const valueOf = (serial, items) =>
  concat(
    words(MAGIC, serial),
    ...items.map((item) => [words(1, item.length), pad(item)]),
    words(0),
  );

function measure(bytes) {
  if (bytes.length >= 4 && u32(bytes, 0) !== MAGIC) return 'invalid';
  for (let at = 8; at + 4 <= bytes.length; at += 8 + Math.ceil(u32(bytes, at + 4) / 4) * 4) {
    if (u32(bytes, at) > 1) return 'invalid';
    if (u32(bytes, at) === 0) return at + 4;
    if (at + 8 > bytes.length) break;
  }
  return 'incomplete';
}
const magicAt = (at) => (bytes) =>
  bytes.length < at + 4 ? 'incomplete' : u32(bytes, at) === MAGIC;

const same = (bytes) => bytes;
/** The framer, the message that holds a value, and that message on the wire. */
const FRAMINGS = {
  'record marks': [createFramer({ kind: 'record-marks' }, magicAt(0)), same, record],
  'records in fragments': [
    createFramer({ kind: 'record-marks' }, magicAt(0)),
    same,
    (value) => record(value, 20),
  ],
  'a length that counts itself': [
    createFramer({ kind: 'length', counts: 'whole' }, magicAt(4)),
    (value) => concat(words(value.length + 4), value),
    same,
  ],
  'a length of the rest': [
    createFramer({ kind: 'length', counts: 'rest' }, magicAt(4)),
    (value) => concat(words(value.length), value),
    same,
  ],
  'a length at an offset': [
    createFramer({ kind: 'length', counts: 'rest', offset: 8 }, magicAt(0)),
    (value) => concat(value.subarray(0, 8), words(value.length - 8), value.subarray(8)),
    same,
  ],
  'values back to back': [createFramer({ kind: 'values', measure }, magicAt(0)), same, same],
};

async function frame(bytes, framer) {
  const file = new Blob([bytes]);
  const messages = [];
  const onMessage = (message) => messages.push({ ...message, bytes: message.bytes.slice() });
  return { file, messages, ...(await scanCapture(file, framer, { onMessage })) };
}

const syn = tcpFrame(CLIENT, SERVER, -1, words(), { flags: SYN });
const send = (start, bytes) => tcpFrame(CLIENT, SERVER, start, bytes);

const values = fc
  .array(fc.array(fc.uint8Array({ maxLength: 60 }), { maxLength: 3 }), {
    minLength: 1,
    maxLength: 8,
  })
  .map((all) => all.map((items, serial) => valueOf(serial, items)));
const cuts = fc.array(
  fc.record({
    length: fc.integer({ min: 1, max: 90 }),
    delay: fc.nat(4),
    isRepeated: fc.boolean(),
    isLost: fc.nat(5).map((n) => n === 5),
  }),
  { minLength: 1, maxLength: 12 },
);

function segmentsOf(stream, pattern) {
  const segments = [];
  for (let start = 0, i = 0; start < stream.length; i++) {
    const cut = pattern[i % pattern.length];
    const end = Math.min(stream.length, start + cut.length);
    segments.push({ ...cut, start, end, place: i + cut.delay });
    if (cut.isRepeated) segments.push({ ...cut, start, end, place: i + 3 });
    start = end;
  }
  return segments.sort((a, b) => a.place - b.place);
}
const framesOf = (stream, segments) =>
  segments.map(({ start, end }) => send(start, stream.subarray(start, end)));

describe.each(Object.entries(FRAMINGS))('%s', (_name, [framer, toMessage, toWire]) => {
  test('gives the messages back from any segments, reordered and repeated', () =>
    fc.assert(
      fc.asyncProperty(values, cuts, fc.boolean(), async (all, pattern, hasHandshake) => {
        const sent = all.map(toMessage);
        const wire = sent.map((message) => toWire(message));
        const stream = concat(wire);
        const frames = framesOf(stream, segmentsOf(stream, pattern));
        const { file, messages, warnings } = await frame(
          pcap(hasHandshake ? [syn, ...frames] : frames),
          framer,
        );
        // They are listed by frame, and a late segment may complete an early message last.
        const found = messages.map(({ bytes }) => toHex(bytes));
        expect(hasHandshake ? found : found.toSorted()).toEqual(
          hasHandshake ? sent.map((m) => toHex(m)) : sent.map((m) => toHex(m)).sort(),
        );
        expect(warnings).toEqual([]);
        const last = messages[found.indexOf(toHex(sent.at(-1)))];
        expect(toHex(await readMessage(file, last))).toBe(toHex(wire.at(-1)));
      }),
      fuzzRuns(40),
    ));

  test('with loss or a late start, gives only messages that were sent, and says which are cut', () =>
    fc.assert(
      fc.asyncProperty(values, cuts, fc.boolean(), async (all, pattern, hasHandshake) => {
        const sent = all.map(toMessage);
        const stream = concat(sent.map((message) => toWire(message)));
        const frames = framesOf(
          stream,
          segmentsOf(stream, pattern).filter(({ isLost }) => !isLost),
        );
        const { messages } = await frame(pcap(hasHandshake ? [syn, ...frames] : frames), framer);
        const unused = sent.map((message) => toHex(message));
        for (const { bytes, cut } of messages) {
          const hex = toHex(bytes);
          const index = unused.findIndex((one) => (cut ? one.startsWith(hex) : one === hex));
          expect(index).not.toBe(-1);
          if (!cut) unused.splice(index, 1);
        }
      }),
      fuzzRuns(60),
    ));

  test('finds its place again after a loss, and counts what it passed over', async () => {
    const sent = [0, 1, 2, 3].map((serial) =>
      toMessage(valueOf(serial, [new Uint8Array(40).fill(9)])),
    );
    const wire = sent.map((message) => toWire(message));
    const [stream, size] = [concat(wire), wire[0].length];
    const frames = [syn, send(0, wire[0]), send(size + 10, stream.subarray(size + 10))];
    const { messages, skipped } = await frame(pcap(frames), framer);
    expect(messages.map(({ bytes }) => bytes)).toEqual([sent[0], sent[2], sent[3]]);
    expect(skipped).toMatchObject([
      { kind: 'unreadable', count: size - 10, unit: 'byte', frame: 3 },
    ]);
  });

  test('accounts for any bytes without failing', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom(0, 1, 4, 12, MAGIC, 0x80000008, 0xffffffff), {
          maxLength: 60,
          size: 'max',
        }),
        cuts,
        async (junk, pattern) => {
          const stream = words(...junk);
          const frames = framesOf(stream, segmentsOf(stream, pattern));
          const { messages } = await frame(pcap([syn, ...frames]), framer);
          const listed = messages.reduce((sum, { bytes }) => sum + bytes.length, 0);
          expect(listed).toBeLessThanOrEqual(stream.length);
          for (const { bytes, cut, length } of messages) {
            expect(bytes.length + (cut?.missing ?? 0)).toBe(length);
          }
        },
      ),
      fuzzRuns(25),
    ));
});

test('measures a long value in linear time, and lists it at its last frame', async () => {
  const value = valueOf(0, Array(4000).fill(new Uint8Array(92)));
  let measured = 0;
  const counting = (bytes) => ((measured += bytes.length), measure(bytes));
  const frames = slices(value, 500).map((part, i) => send(i * 500, part));
  const framer = createFramer({ kind: 'values', measure: counting }, magicAt(0));
  const { messages } = await frame(pcap([syn, ...frames]), framer);
  expect(messages).toMatchObject([{ length: value.length, cut: null, frame: frames.length + 1 }]);
  expect(measured).toBeLessThan(70 * value.length);
});

test('takes a length past the limit for no message', async () => {
  const [framer, toMessage] = FRAMINGS['a length that counts itself'];
  const message = toMessage(valueOf(0, []));
  const result = await frame(pcap([syn, send(0, concat(words(2 ** 28 + 1), message))]), framer);
  expect(result.messages).toMatchObject([{ bytes: message }]);
  expect(result.skipped).toMatchObject([{ count: 4, unit: 'byte' }]);
});

test('lists a faulty datagram only after a sound one', async () => {
  const datagrams = [words(1), valueOf(0, []), words(2)].map((d) => udpFrame(CLIENT, SERVER, d));
  const result = await frame(pcap(datagrams), createFramer({ kind: 'datagram' }, magicAt(0)));
  expect(result.messages.map(({ frame }) => frame)).toEqual([2, 3]);
  expect(result.skipped).toMatchObject([{ count: 1, frame: 1 }]);
});

test('reads chosen flows with their own framers, beside RPC', async () => {
  const other = { host: 2, port: 7000 };
  const frames = [
    tcpFrame(CLIENT, other, 0, valueOf(0, [])),
    ...conversation([rpcCall(1), rpcReply(1)]),
    udpFrame(CLIENT, other, valueOf(1, [])),
  ];
  const framers = {
    tcp: FRAMINGS['values back to back'][0],
    udp: createFramer({ kind: 'datagram' }, () => true),
  };
  const seen = [];
  await scanRpc(new Blob([pcap(frames)]), {
    onMessage: ({ frame, kind }) => seen.push(`${frame} ${kind}`),
    others: {
      framerFor: ({ transport, destination }) =>
        destination.port === 7000 ? framers[transport] : undefined,
      onMessage: ({ frame, route }) => seen.push(`${frame} ${route.transport}`),
    },
  });
  expect(seen).toEqual(['1 tcp', '4 call', '5 reply', '6 udp']);
});

describe.skipIf(!hasCorpus)('corpus', () => {
  test('libvirt has the messages that tshark gives', async () => {
    const isRemote = (bytes) => (bytes.length < 8 ? 'incomplete' : u32(bytes, 4) === 0x20008086);
    const framer = createFramer({ kind: 'length', counts: 'whole' }, isRemote);
    const { messages, skipped } = await frame(corpusBytes('other', 'libvirt.pcap'), framer);
    expect(messages.map(({ frame, bytes }) => [frame, toHex(bytes)])).toEqual(
      corpusTable('other', 'libvirt.expected.tsv').map(({ frame, hex }) => [Number(frame), hex]),
    );
    expect(skipped).toEqual([]);
  });

  test.each(['sflow-print-v6', 'sflow_expanded'])(
    '%s has the datagrams that tshark gives',
    async (name) => {
      const framer = createFramer({ kind: 'datagram' }, (bytes) => u32(bytes, 0) === 5);
      const { messages } = await frame(corpusBytes('other', `${name}.pcap`), framer);
      expect(messages.map(({ frame, bytes }) => [frame, bytes.length + 8])).toEqual(
        corpusTable('other', `${name}.expected.tsv`).map((row) =>
          [row['frame.number'], row['udp.length']].map(Number),
        ),
      );
    },
  );
});
