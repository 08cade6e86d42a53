import { describe, expect, test } from 'vitest';
import { corpusBytes, corpusFolder, hasCorpus } from '../../../test-support/corpus.ts';
import {
  CLIENT,
  concat,
  conversation,
  ethernet,
  halves,
  ipv4,
  pcap,
  rpcCall,
  rpcReply,
  SERVER,
  tcpFrame,
  TLS_HELLO,
  udpFrame,
  words,
} from './build-capture.ts';
import { outline, scan } from './scan.ts';

const talk = conversation([rpcCall(1), rpcReply(1)]);
const filler = new Uint8Array(48).fill(0x61);
const typed = (type, firstByte = 2) => concat(firstByte, new Uint8Array(11), halves(type), filler);
const overIp = (protocol) => ethernet(ipv4(CLIENT, SERVER, protocol, filler));
const port = (number) => ({ host: 9, port: number });

test.each([
  ['EtherType 0x88b5', 'unreadable', typed(0x88b5)],
  ['IPsec ESP', 'unreadable', overIp(50)],
  ['IPsec ESP', 'unreadable', udpFrame(port(4500), port(4500), filler)],
  ['IP protocol 253', 'unreadable', overIp(253)],
  ['packets whose headers are cut short or malformed', 'unreadable', typed(0x0800)],
  ['UDP port 6343', 'no-message', udpFrame(port(50_000), port(6343), filler)],
  ['TCP port 443', 'no-message', tcpFrame(port(50_000), port(443), 0, TLS_HELLO)],
  ['TCP port 2049', 'no-message', tcpFrame(port(50_000), SERVER, 0, filler)],
  ['EtherType 0x88b5', 'background', typed(0x88b5, 0xff)],
  ['ARP', 'background', typed(0x0806)],
  ['Ethernet control', 'background', typed(48)],
  ['ICMP', 'background', overIp(1)],
  ['DNS', 'background', udpFrame(port(53), port(50_000), filler)],
  ['SSH', 'background', tcpFrame(port(50_000), port(22), 0, filler)],
])('counts %s as %s', async (what, kind, frame) => {
  const { messages, skipped, warnings } = await scan(pcap([...talk, frame, frame]));
  expect([messages.length, skipped]).toEqual([
    2,
    [{ what, kind, count: 2, unit: 'frame', frame: 5 }],
  ]);
  expect(warnings).toEqual(
    kind === 'unreadable' ? [`Skipped 2 frames of ${what}, from frame 5.`] : [],
  );
});

test('warns of a whole connection to an RPC port that holds no message', async () => {
  const { warnings } = await scan(pcap([talk[0], tcpFrame(CLIENT, SERVER, 1000, filler)]));
  expect(warnings).toEqual(['Skipped 1 frame of unknown data on TCP port 2049, from frame 2.']);
});

test('counts the end of a message that began before the capture, with no warning', async () => {
  const frames = conversation([rpcCall(1, filler), rpcCall(2)], {
    handshake: false,
    segmentLength: 60,
  });
  expect(await scan(pcap(frames.slice(1)))).toMatchObject({
    skipped: [{ kind: 'no-message', count: 32, unit: 'byte', frame: 1 }],
    warnings: [],
  });
});

test('counts together what is past 64 names', async () => {
  const frames = Array.from({ length: 70 }, (_, i) =>
    udpFrame(port(50_000), port(7000 + i), words(1)),
  );
  const { skipped } = await scan(pcap(frames));
  expect([skipped.length, skipped.at(-1)]).toMatchObject([65, { what: 'other traffic', count: 6 }]);
});

describe.skipIf(!hasCorpus)('corpus', () => {
  const report = (name) => scan(corpusBytes('reports', 'nfs', name));

  test('only the captures that lack data give a warning', async () => {
    const warned = [];
    for (const name of corpusFolder('captures').filter((name) => /\.pcap(ng)?$/.test(name))) {
      if ((await scan(corpusBytes('captures', name))).warnings.length > 0) warned.push(name);
    }
    expect(warned).toEqual(['v3-lost-segment.pcap', 'v3-snaplen-200.pcap']);
  });

  // The frames are those that tshark lists.
  test.each([
    ['getport.snoop', [1, 2, 3, 4]],
    ['roce-beside-tcp.pcap', [4, 5, 6, 7]],
    ['vxlan-gbp.pcap', [4, 5]],
    ['vntag.pcap', [4, 5]],
    ['pppoe.pcap', [4, 5]],
  ])('%s is read whole', async (name, frames) => {
    const { messages, skipped } = await report(name);
    expect([messages.map(({ frame }) => frame), skipped]).toEqual([frames, []]);
    expect(messages.map(({ call }) => call)).toEqual([null, 0, null, 2].slice(0, frames.length));
  });

  test('starttls-then-tls.pcap lists the reply and tells of TLS', async () => {
    const result = await report('starttls-then-tls.pcap');
    expect(outline(result)).toEqual(['call 1', 'reply 1']);
    expect(result.events).toMatchObject([{ kind: 'tls', frame: 6 }]);
  });

  test('reconnect.pcap has a zero window, a reset, and a call sent again', async () => {
    expect(await report('reconnect.pcap')).toMatchObject({
      events: [
        { kind: 'zero-window', frame: 5, seconds: 60 },
        { kind: 'reset', frame: 6 },
      ],
      messages: [{ frame: 4 }, { frame: 10, retransmission: true, original: 0 }, { call: 0 }],
    });
  });

  test('syn-only.pcap has SYNs that were never answered', async () => {
    expect((await report('syn-only.pcap')).events).toMatchObject([
      { kind: 'syn-unanswered', count: 4, seconds: 7, destination: { port: 2049 } },
    ]);
  });
});
