import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CaptureError, locatePayload, readMessage, refitPacket } from '../src/index.ts';
import {
  CLIENT,
  concat,
  conversation,
  ethernet,
  ipv4,
  pcap,
  pcapngBlocks,
  record,
  rpcCall,
  rpcReply,
  SERVER,
  slices,
  SYN,
  tcpFrame,
  udp,
  words,
} from './build-capture.ts';
import { scan } from './scan.ts';
import { fuzzRuns } from '../../../test-support/fuzz.ts';

const list = (item, maxLength) => fc.array(item, { minLength: 1, maxLength, size: 'max' });

const sending = fc.record({
  length: fc.integer({ min: 1, max: 300 }),
  delay: fc.nat(6),
  resend: fc.option(fc.record({ before: fc.nat(80), after: fc.nat(80), delay: fc.nat(9) })),
});

function deliveries(stream, sendings) {
  const sent = [];
  for (let start = 0, i = 0; start < stream.length; i++) {
    const { length, delay, resend } = sendings[i % sendings.length];
    const end = start + length;
    sent.push({ start, end, at: i + delay });
    if (resend) {
      sent.push({
        start: Math.max(0, start - resend.before),
        end: end + resend.after,
        at: i + resend.delay,
      });
    }
    start = end;
  }
  return sent.sort((a, b) => a.at - b.at);
}

test('any segmentation, reordering, overlap and sequence wrap gives the same messages', async () => {
  const bodies = list(
    fc.tuple(fc.uint8Array({ maxLength: 400, size: 'max' }), fc.integer({ min: 1, max: 600 })),
    8,
  );
  const property = fc.asyncProperty(
    bodies,
    list(sending, 20),
    fc.nat(2000),
    fc.boolean(),
    async (parts, sendings, toWrap, handshake) => {
      const calls = parts.map(([body], xid) => rpcCall(xid, body));
      // Without a handshake, a record is found only if its first fragment holds the header.
      const records = calls.map((call, i) => record(call, parts[i][1] + (handshake ? 0 : 40)));
      const stream = concat(records);
      const origin = 2 ** 32 - toWrap;
      const frames = deliveries(stream, sendings).map(({ start, end }) =>
        tcpFrame(CLIENT, SERVER, origin + start, stream.subarray(start, end)),
      );
      if (handshake) frames.unshift(tcpFrame(CLIENT, SERVER, origin - 1, words(), { flags: SYN }));

      const { file, messages, warnings } = await scan(pcap(frames));
      messages.sort((a, b) => a.xid - b.xid);
      expect(warnings).toEqual([]);
      expect(messages.map(({ bytes }) => bytes)).toEqual(calls);
      expect(await Promise.all(messages.map((m) => readMessage(file, m)))).toEqual(records);
    },
  );
  await fc.assert(property, fuzzRuns(300));
});

const talk = [rpcCall(1, new Uint8Array(200)), rpcReply(1, words(0, 1)), rpcCall(2), rpcReply(2)];
const frames = [
  ...conversation(talk, { segmentLength: 90 }),
  ...conversation(talk, { transport: 'udp' }),
  ...slices(udp(CLIENT, SERVER, talk[0]), 128).map((part, i) =>
    ethernet(ipv4(CLIENT, SERVER, 17, part, { offset: i * 128, more: i === 0 })),
  ),
];
const blocks = pcapngBlocks();
const files = [
  pcap(frames),
  concat(
    blocks.section(),
    blocks.interface(1),
    frames.map((frame) => blocks.enhanced(frame)),
  ),
];

const mutated = (originals) =>
  fc
    .tuple(
      fc.constantFrom(...originals),
      list(fc.tuple(fc.nat(), fc.nat(255)), 20),
      fc.option(fc.nat(), { freq: 2 }),
    )
    .map(([original, changes, end]) => {
      const bytes = original.slice();
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      return end === null ? bytes : bytes.slice(0, end % bytes.length);
    });

test('a mutated capture gives consistent messages or a CaptureError', async () => {
  const property = fc.asyncProperty(mutated(files), async (bytes) => {
    const result = await scan(bytes).catch((error) => {
      expect(error).toBeInstanceOf(CaptureError);
    });
    for (const message of result?.messages ?? []) {
      expect(message.bytes.length + (message.cut?.missing ?? 0)).toBe(message.length);
      const wire = await readMessage(result.file, message);
      if (message.transport === 'udp') expect(wire).toEqual(message.bytes);
      else expect(wire.length).toBeGreaterThan(message.bytes.length);
    }
  });
  await fc.assert(property, fuzzRuns(1000));
});

test('refitting a mutated frame to its own payload changes nothing', () => {
  const property = fc.property(mutated(frames), (bytes) => {
    const location = locatePayload(bytes);
    if (!location) return;
    const payload = bytes.subarray(location.offset, location.offset + location.length);
    expect(refitPacket(bytes, location, payload)).toEqual(bytes.slice(0, location.offset));
  });
  fc.assert(property, fuzzRuns(1000));
});
