import { describe, expect, test } from 'vitest';
import {
  ACK,
  CLIENT,
  concat,
  conversation,
  FIN,
  pcap,
  rpcCall,
  rpcReply,
  RST,
  SERVER,
  START_SECONDS,
  SYN,
  tcpFrame,
  TLS_HELLO,
  udpFrame,
  words,
} from './build-capture.ts';
import { scan } from './scan.ts';

const bare = (from, to, flags, window) => tcpFrame(from, to, 0, words(), { flags, window });
const syn = bare(CLIENT, SERVER, SYN);
const other = udpFrame(CLIENT, { host: 9, port: 53 }, words(1));
const talk = conversation([rpcCall(1), rpcReply(1)]);
/** Frames are a second apart. */
const eventsOf = async (frames) =>
  (await scan(pcap(frames, { millisecondsAt: (i) => 1000 * i }))).events;

describe('SYNs', () => {
  test('that get no answer are one event, from whatever port', async () => {
    expect(await eventsOf([syn, syn, bare({ ...CLIENT, port: 904 }, SERVER, SYN), other])).toEqual([
      {
        kind: 'syn-unanswered',
        frame: 1,
        time: START_SECONDS,
        source: { address: '10.0.0.1', port: 903 },
        destination: { address: '10.0.0.2', port: 2049 },
        count: 3,
        lastFrame: 3,
        seconds: 2,
      },
    ]);
  });

  test('that get a reset are refused', async () => {
    expect(await eventsOf([syn, bare(SERVER, CLIENT, RST | ACK)])).toMatchObject([
      { kind: 'refused', frame: 1, lastFrame: 2, count: 1, source: { port: 903 } },
    ]);
  });

  test.each([
    ['answered at the second try', [syn, ...talk]],
    ['at the end of the capture', [other, syn]],
    ['in a capture of one direction', [syn, bare(CLIENT, SERVER, ACK), other]],
  ])('%s are no event', async (_name, frames) => expect(await eventsOf(frames)).toEqual([]));

  test('of a port scan are limited, and hide none to an RPC port', async () => {
    const probes = Array.from({ length: 4200 }, (_, i) =>
      bare(CLIENT, { host: 7, port: 3000 + i }, SYN),
    );
    const events = await eventsOf([...probes, syn, other]);
    expect([events.length, events.at(-1).destination.port]).toEqual([1001, 2049]);
  });
});

test('a reset is one event, and none after a FIN', async () => {
  const reset = bare(SERVER, CLIENT, RST);
  expect(await eventsOf([...talk, reset, reset])).toMatchObject([
    { kind: 'reset', frame: 5, source: { port: 2049 } },
  ]);
  expect(await eventsOf([...talk, bare(CLIENT, SERVER, FIN | ACK), reset])).toEqual([]);
});

test('of the zero windows of a connection, the longest is given', async () => {
  const [shut, open] = [0, 100].map((window) => bare(SERVER, CLIENT, ACK, window));
  expect(await eventsOf([...talk, shut, open, shut, shut, other, open, shut, open])).toMatchObject([
    { kind: 'zero-window', frame: 7, lastFrame: 8, count: 2, seconds: 3, source: { port: 2049 } },
  ]);
  expect(await eventsOf([shut, other, other])).toMatchObject([{ seconds: 2 }]);
});

describe('TLS', () => {
  test('follows the STARTTLS reply, which is listed', async () => {
    const probe = rpcCall(1, words(), { procedure: 0, credential: words(7, 0) });
    const reply = concat(words(1, 1, 0, 0, 8), Buffer.from('STARTTLS'), words(0));
    const frames = [
      ...conversation([probe, reply]),
      tcpFrame(CLIENT, SERVER, 1044, TLS_HELLO, { ack: 6036 }),
    ];
    expect(await scan(pcap(frames))).toMatchObject({
      messages: [{ kind: 'call' }, { call: 0, bytes: reply }],
      events: [{ kind: 'tls', frame: 5, source: { port: 903 } }],
      warnings: ['Skipped 1 frame of TLS, from frame 5.'],
    });
  });

  test('is not seen in the data of a file', async () => {
    const call = rpcCall(1, concat(TLS_HELLO, 0, 0, 0));
    const result = await scan(pcap(conversation([call], { segmentLength: 44 })));
    expect(result).toMatchObject({ messages: [{ bytes: call }], events: [] });
  });
});

describe('a call on a new connection', () => {
  const first = conversation([rpcCall(1, words(5))]);
  const again = (body) =>
    conversation([rpcCall(1, body), rpcReply(1)], { client: { ...CLIENT, port: 904 } });
  const links = async (frames) =>
    (await scan(pcap(frames))).messages.map(({ original, call }) => original ?? call);

  test('is linked to the unanswered one that it repeats, as is its reply', async () => {
    expect(await links([...first, ...again(words(5))])).toEqual([null, 0, 0]);
  });

  test('is new if its content differs', async () => {
    expect(await links([...first, ...again(words(6))])).toEqual([null, null, 1]);
  });

  test('is new if the other connection gets its own reply, before or after', async () => {
    const reply = conversation([rpcCall(1, words(5)), rpcReply(1)]).at(-1);
    expect(await links([...first, reply, ...again(words(5))])).toEqual([null, 0, null, 2]);
    expect(await links([...first, ...again(words(5)), reply])).toEqual([null, null, 1, 0]);
  });
});
