import { expect, test } from 'vitest';
import { scanRpc } from '../../protocols/src/rpc/scan/scan-rpc.ts';
import { CaptureError, isCapture } from '../src/index.ts';
import {
  buildCapture,
  CLIENT,
  concat,
  conversation,
  pcap,
  pcapngBlocks,
  rpcCall,
  rpcReply,
  SERVER,
  START_SECONDS,
  udpFrame,
  words,
} from './build-capture.ts';
import { outline, scan } from './scan.ts';

const exchange = conversation([rpcCall(7), rpcReply(7)]);
const callFrame = (xid) => udpFrame(CLIENT, SERVER, rpcCall(xid));

test.each([
  [true, true],
  [true, false],
  [false, true],
  [false, false],
])('reads pcap, little-endian %s, nanoseconds %s', async (littleEndian, nanoseconds) => {
  const bytes = pcap(exchange, { littleEndian, nanoseconds });
  const { frames, warnings, messages } = await scan(bytes);
  expect([isCapture(bytes), frames, warnings]).toEqual([true, 4, []]);
  expect(messages[1]).toMatchObject({
    index: 1,
    frame: 4,
    kind: 'reply',
    call: 0,
    latency: 0.001,
    program: 100003,
    source: { address: '10.0.0.2', port: 2049 },
    time: START_SECONDS + 0.003,
  });
});

test('reads pcapng sections of either byte order, with every kind of packet block', async () => {
  const [little, big] = [pcapngBlocks(true), pcapngBlocks(false)];
  const { messages, warnings } = await scan(
    concat(
      little.section(),
      little.interface(1, { resolution: 9, offset: 100 }),
      little.enhanced(callFrame(1), 0, 5.5e9),
      little.block(4, words(0)),
      little.simple(callFrame(2)),
      little.block(0xbad, words(32473, 0)),
      big.section(),
      big.interface(127),
      big.interface(101, { resolution: 0x8a, offset: 200 }),
      big.enhanced(callFrame(9)),
      big.obsolete(callFrame(3).subarray(14), 1, 256),
    ),
  );
  expect(messages.map(({ xid, frame, time }) => [xid, frame, time])).toEqual([
    [1, 1, 105.5],
    [2, 2, 105.5],
    [3, 5, 200.25],
  ]);
  expect(warnings).toEqual([
    'Skipped 1 frame of link type 127 (IEEE 802.11 radiotap), from frame 4.',
  ]);
});

test('gives what a file cut short has, and a warning', async () => {
  const result = await scan(pcap(exchange).slice(0, -5));
  expect(outline(result)).toEqual(['call 7']);
  expect(result.warnings).toEqual([expect.stringContaining('cut short')]);
});

test('names the place where a file is damaged', async () => {
  const good = pcap(exchange);
  const result = await scan(concat(good, words(0, 0, -1, -1, 0)));
  expect(outline(result)).toEqual(['call 7', 'reply 7']);
  expect(result.warnings[0]).toContain(`damaged at byte ${good.length}`);
});

test.each([
  ['', 'it is empty'],
  ['hello, world', 'not a pcap'],
  ['GMBU\0\x02', 'editcap'],
])('refuses %j', async (text, reason) => {
  await expect(scan(text)).rejects.toThrow(CaptureError);
  await expect(scan(text)).rejects.toThrow(reason);
});

test('refuses more than 2 GiB without reading it', async () => {
  await expect(scanRpc({ size: 2 ** 31 + 1 }, {})).rejects.toThrow('limit of 2 GiB');
});

test('delivers messages while it runs, reports progress and can be cancelled', async () => {
  const calls = Array.from({ length: 200 }, (_, xid) => rpcCall(xid, new Uint8Array(60_000)));
  const file = new Blob([buildCapture(calls, { transport: 'udp' })]);
  const controller = new AbortController();
  const progress = [];
  const scanning = scanRpc(file, {
    signal: controller.signal,
    onMessage: ({ xid }) => xid === 50 && controller.abort(new Error('enough')),
    onProgress: (done, total) => progress.push(done / total),
  });
  await expect(scanning).rejects.toThrow('enough');
  expect(progress.at(-1)).toBeGreaterThan(progress[0]);
  expect(progress.at(-1)).toBeLessThan(0.7);
});
