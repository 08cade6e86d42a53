import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fuzzRuns } from '../../../test-support/fuzz.ts';
import { CaptureError, isCapture } from '../src/index.ts';
import {
  CLIENT,
  concat,
  conversation,
  ethernet,
  halves,
  ipv4,
  pcap,
  pcapngBlocks,
  rpcCall,
  rpcReply,
  SERVER,
  START_SECONDS,
  udp,
  words,
} from './build-capture.ts';
import { outline, scan } from './scan.ts';
import { hasWireshark, tsharkFields } from './wireshark.ts';

const frames = conversation([rpcCall(7, words(1)), rpcReply(7)], { segmentLength: 45 });
const little = (...values) => concat(values.map((value) => words(value).reverse()));
const padTo8 = (bytes) => concat(bytes, new Uint8Array(-bytes.length & 7));
const erfRecord = (frame) => {
  const body = padTo8(concat(halves(0), frame));
  return concat(
    little(2 ** 31, START_SECONDS),
    2,
    4,
    halves(16 + body.length, 0, frame.length),
    body,
  );
};
const snoopRecord = (frame) =>
  concat(
    words(frame.length, frame.length, 24 + padTo8(frame).length, 0, START_SECONDS, 5e5),
    padTo8(frame),
  );
const FILES = {
  snoop: concat(Buffer.from('snoop\0\0\0'), words(2, 4), frames.map(snoopRecord)),
  erf: concat(frames.map(erfRecord)),
};

const call = rpcCall(7, words(), { procedure: 0 });
const packet = ipv4(CLIENT, SERVER, 17, udp(CLIENT, SERVER, call));
const LINKS = [
  ['PPP', 9, concat(halves(0xff03, 0x21), packet)],
  ['Cisco HDLC', 104, concat(halves(0x0f00, 0x0800), packet)],
  ['pflog', 117, concat(61, 2, new Uint8Array(62), packet)],
  ['PPI', 192, concat(little(8 << 16, 1), ethernet(packet))],
  ['ERF', 197, erfRecord(ethernet(packet))],
  ['Solaris ipnet', 226, concat(1, 2, halves(0), words(packet.length, 0, 0, 0, 0), packet)],
  ['NFLOG', 239, concat(words(2 << 24), little(0xa0005, 0, 0x90004 + packet.length), packet)],
  ['IP over InfiniBand', 242, concat(new Uint8Array(40), halves(0x0800, 0), packet)],
  ['PKTAP', 258, concat(little(108, 1, 1), new Uint8Array(96), ethernet(packet))],
];

describe.each(Object.entries(FILES))('a file in %s', (_format, bytes) => {
  test('is read', async () => {
    const result = await scan(bytes);
    expect([isCapture(bytes), outline(result), result.warnings]).toEqual([
      true,
      ['call 7', 'reply 7'],
      [],
    ]);
    expect(result.messages[1]).toMatchObject({ frame: 5, time: START_SECONDS + 0.5 });
  });

  test('gives what comes before a cut', async () => {
    const result = await scan(bytes.slice(0, -9));
    expect([outline(result), result.warnings]).toEqual([
      ['call 7'],
      [expect.stringContaining('cut short')],
    ]);
  });

  test.skipIf(!hasWireshark)(
    'is read as tshark reads it',
    async () => {
      const { messages } = await scan(bytes);
      const rows = tsharkFields(bytes, 'rpc.xid', ['frame.number', 'frame.time_epoch']);
      expect(messages.map(({ frame, time }) => [frame, time])).toEqual(
        rows.map((row) => row.map(Number)),
      );
    },
    60_000,
  );
});

test.each(LINKS)('reads the link type %s', async (_name, linkType, frame) => {
  expect((await scan(pcap([frame], { linkType }))).messages).toMatchObject([{ bytes: call }]);
});

test.skipIf(!hasWireshark)(
  'tshark finds the same call on each link type',
  () => {
    const blocks = pcapngBlocks();
    const capture = concat(
      blocks.section(),
      LINKS.map(([, linkType]) => blocks.interface(linkType)),
      LINKS.map(([, , frame], i) => blocks.enhanced(frame, i)),
    );
    const found = tsharkFields(capture, 'rpc.xid == 7', ['frame.number']);
    expect(found.map(([frame]) => LINKS[frame - 1][0])).toEqual(LINKS.map(([name]) => name));
  },
  60_000,
);

test('does not take other data for ERF, which has no signature', () => {
  const start = FILES.erf.subarray(0, 16);
  fc.assert(
    fc.property(
      fc.uint8Array({ minLength: 200, maxLength: 400 }),
      (bytes) => !isCapture(bytes) && !isCapture(concat(start, bytes)),
    ),
    fuzzRuns(200),
  );
});

test('a mutated file gives whole or cut messages, or a CaptureError', () => {
  const files = [
    ...Object.values(FILES),
    ...LINKS.map(([, linkType, frame]) => pcap([frame], { linkType })),
  ];
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      fc.array(fc.tuple(fc.nat(), fc.nat(255))),
      async (file, edits) => {
        const bytes = file.slice();
        for (const [at, value] of edits) bytes[at % bytes.length] = value;
        const result = await scan(bytes).catch(
          (error) => expect(error).toBeInstanceOf(CaptureError) && undefined,
        );
        for (const message of result?.messages ?? []) {
          expect(message.bytes.length + (message.cut?.missing ?? 0)).toBe(message.length);
        }
      },
    ),
    fuzzRuns(200),
  );
});
