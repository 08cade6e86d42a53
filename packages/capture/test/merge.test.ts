import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzRuns } from '../../../test-support/fuzz.ts';
import { CaptureError, mergeCaptures, readMessage } from '../src/index.ts';
import {
  ACK,
  CLIENT,
  conversation,
  FIN,
  pcap,
  record,
  rpcCall,
  rpcReply,
  SERVER,
  tcpFrame,
  words,
} from './build-capture.ts';
import { outline, scan } from './scan.ts';
import { hasWireshark, wireshark } from './wireshark.ts';

const big = rpcCall(1, new Uint8Array(3000).fill(7));
const sent = [big, rpcReply(1), rpcCall(2), rpcReply(2)];
const ALL = ['call 1', 'reply 1', 'call 2', 'reply 2'];
const fin = tcpFrame(CLIENT, SERVER, 1000 + 3044 + 44, words(), { flags: FIN | ACK });
const merged = (...files) => mergeCaptures(files.map((bytes) => new Blob([bytes])));
const from = (start, frames, step = 10) =>
  pcap(frames, { millisecondsAt: (i) => start + step * i });
const repeats = ({ messages }) => messages.filter(({ retransmission }) => retransmission).length;

test('joins a message across rotated files, given in any order', async () => {
  const frames = conversation(sent);
  const result = await scan(
    merged(from(30, frames.slice(3)), words(), from(0, frames.slice(0, 3))),
  );
  expect([outline(result), result.warnings]).toEqual([ALL, []]);
  expect(result.messages[0]).toMatchObject({ frame: 5, elapsed: 0.04 });
  expect(await readMessage(result.file, result.messages[0])).toEqual(record(big));
});

test.each([1, 15, 5000])(
  'lists once what both ends of a connection saw, %i ms apart',
  async (skew) => {
    // Offload gives the two ends different segments.
    const [client, server] = [9000, 1448].map((segmentLength) => [
      ...conversation(sent, { segmentLength }),
      fin,
    ]);
    const result = await scan(merged(from(0, client), from(skew, server)));
    expect([outline(result), repeats(result), result.warnings]).toEqual([ALL, 0, []]);
  },
);

test('keeps a datagram that was really sent twice', async () => {
  const [call, reply] = conversation([rpcCall(1), rpcReply(1)], { transport: 'udp' });
  const bothEnds = await scan(merged(from(0, [call, call, reply]), from(11, [call, reply], 5)));
  const rotated = await scan(merged(from(0, [call]), from(100, [call, reply])));
  for (const result of [bothEnds, rotated]) {
    expect([outline(result), repeats(result)]).toEqual([['call 1', 'call 1', 'reply 1'], 1]);
  }
});

test('fills what one end lost from the other', () => {
  const frames = conversation(sent, { segmentLength: 500 });
  const places = fc.array(fc.nat(2), { minLength: frames.length, maxLength: frames.length });
  return fc.assert(
    fc.asyncProperty(places, async (lostFrom) => {
      const files = [0, 1].map((side) => {
        const kept = [...frames.keys()].filter((i) => lostFrom[i] !== side);
        return pcap(
          kept.map((i) => frames[i]),
          { millisecondsAt: (n) => 10 * kept[n] + side },
        );
      });
      expect((await scan(merged(...files))).messages.map(({ bytes }) => bytes)).toEqual(sent);
    }),
    fuzzRuns(20),
  );
});

test('reads files that are longer than a piece', async () => {
  const calls = Array.from({ length: 60 }, (_, xid) =>
    rpcCall(xid, new Uint8Array(60_000).fill(xid)),
  );
  const frames = conversation(calls, { transport: 'udp' });
  const halves = [0, 1].map((side) =>
    from(
      5 * side,
      frames.filter((_, i) => i % 2 === side),
    ),
  );
  const { file, messages } = await scan(merged(...halves));
  expect(messages.map(({ xid }) => xid)).toEqual([...calls.keys()]);
  expect(Buffer.compare(await readMessage(file, messages[59]), calls[59])).toBe(0);
});

test('names the file that is damaged or is no capture', async () => {
  const whole = from(0, conversation(sent));
  expect((await scan(merged(whole, whole.slice(0, 30)))).warnings).toEqual([
    'File 2 is cut short: it ends inside the block that starts at byte 24.',
  ]);
  await expect(scan(merged(whole, 'hello'))).rejects.toThrow('File 2 is not a pcap');
  await expect(scan(merged(whole, whole).slice(0, -1))).rejects.toThrow(CaptureError);
  expect(() => merged(...Array(257).fill(whole))).toThrow('limit of 256');
});

test.skipIf(!hasWireshark)(
  'numbers the frames as mergecap does',
  async () => {
    const a = from(0, conversation(sent));
    const b = from(3, conversation(sent, { client: { host: 3, port: 900 } }), 7);
    const theirs = await scan(wireshark('mergecap', ['-w', '-', 'b', 'a'], { a, b }));
    const rows = ({ messages }) => messages.map(({ frame, source, xid }) => [frame, source, xid]);
    expect(rows(await scan(merged(a, b)))).toEqual(rows(theirs));
  },
  60_000,
);
