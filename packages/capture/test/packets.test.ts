import { describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../../../test-support/bytes.ts';
import { looksLikeRpc } from '../../protocols/src/rpc/scan/header.ts';
import { locatePayload, readMessage, refitPacket } from '../src/index.ts';
import {
  CLIENT,
  concat,
  ethernet,
  halves,
  ipv4,
  ipv6,
  pcap,
  record,
  rpcCall,
  rpcReply,
  SERVER,
  slices,
  tcp,
  udp,
  udpFrame,
  words,
} from './build-capture.ts';
import { outline, scan } from './scan.ts';

const call = rpcCall(7, words(1, 2, 3));
const datagram = udp(CLIENT, SERVER, call);
const over4 = (protocol, payload, options) => ipv4(CLIENT, SERVER, protocol, payload, options);
const over6 = (protocol, payload) => ipv6(CLIENT, SERVER, protocol, payload);
const [v4, v6] = [over4(17, datagram), over6(17, datagram)];
const extensions = concat(halves(60 << 8, 0x104, 0, 0), halves(17 << 8, 0x104, 0, 0));
const vxlan = udp(CLIENT, { port: 4789 }, concat(words(0x08000000, 256), ethernet(v4)));

describe.each([
  ['Ethernet', 1, ethernet(v4)],
  ['Ethernet with a frame check sequence', 1, concat(ethernet(v4), words(0xdeadbeef))],
  ['VLAN', 1, ethernet(v6, [0x8100, 5])],
  ['QinQ', 1, ethernet(v4, [0x88a8, 5, 0x8100, 6])],
  ['an offloaded frame of IP length 0', 1, ethernet(over4(17, datagram, { length: 0 }))],
  ['IPv6 extension headers', 1, ethernet(over6(0, concat(extensions, datagram)))],
  ['VXLAN', 1, ethernet(over4(17, vxlan))],
  ['GRE', 1, ethernet(over4(47, concat(halves(0x2000, 0x0800, 0, 1), v4)))],
  ['Linux cooked v1', 113, concat(halves(0, 772, 6, 0, 0, 0, 0, 0x0800), v4)],
  ['Linux cooked v2', 276, concat(halves(0x86dd, 0, 0, 1, 772, 6, 0, 0, 0, 0), v6)],
  ['BSD loopback', 0, concat(words(30 << 24), v6)],
  ['OpenBSD loopback', 108, concat(words(2), v4)],
  ['raw IPv4', 101, v4],
  ['raw IPv6', 229, v6],
])('%s', (_name, linkType, frame) => {
  test('is read in a capture', async () => {
    const { messages } = await scan(pcap([frame], { linkType }));
    expect(messages).toMatchObject([{ bytes: call, cut: null }]);
  });

  test('is recognised alone, and refitted to a longer payload', () => {
    const location = locatePayload(frame);
    expect(frame.slice(location.offset, location.offset + location.length)).toEqual(call);
    const longer = concat(call, words(4, 5));
    expect(locatePayload(concat(refitPacket(frame, location, longer), longer))).toEqual({
      ...location,
      length: longer.length,
    });
  });
});

test('describes the headers of a frame', () => {
  expect(locatePayload(ethernet(v6, [0x8100, 5])).headers.map(Object.values)).toEqual([
    ['Ethernet', 0, 14, '02:00:00:00:00:01 → 02:00:00:00:00:02'],
    ['VLAN', 14, 4, 'VLAN 5'],
    ['IPv6', 18, 40, 'fd00::1 → fd00::2'],
    ['UDP', 58, 8, '[fd00::1]:903 → [fd00::2]:2049'],
  ]);
});

test('tells RPC messages from packets and from other data', () => {
  for (const message of [call, record(call), rpcReply(1), words(1, 1, 1, 1, 5)]) {
    expect([looksLikeRpc(message), locatePayload(message)]).toEqual([true, undefined]);
  }
  for (const other of [v4, ethernet(v4), new Uint8Array(64), words(1, 0, 2), words()]) {
    expect(looksLikeRpc(other)).toBe(false);
  }
});

// Written by text2pcap for the payloads 01020304 and 0102030405060708, without the Ethernet header.
test.each([
  [
    'TCP over IPv4',
    '4500002c12340000ff0695950a0000010a000002038708010000000000000000500020006c50000001020304',
    '4500003012340000ff0695910a0000010a00000203870801000000000000000050002000603e00000102030405060708',
  ],
  [
    'UDP over IPv4',
    '4500002012340000ff1195960a0000010a00000203870801000cdc4501020304',
    '4500002412340000ff1195920a0000010a000002038708010010d02f0102030405060708',
  ],
  [
    'UDP over IPv6',
    '60000000000c1120fd000000000000000000000000000001fd00000000000000000000000000000203870801000cf64301020304',
    '6000000000101120fd000000000000000000000000000001fd000000000000000000000000000002038708010010ea2d0102030405060708',
  ],
])('renews the checksums of %s', (_name, before, after) => {
  const [bytes, payload] = [fromHex(before), fromHex('0102030405060708')];
  expect(toHex(concat(refitPacket(bytes, locatePayload(bytes), payload), payload))).toBe(after);
});

test('leaves checksums alone that were not filled in', () => {
  const packet = (payload) => over4(6, tcp(CLIENT, SERVER, 1, payload));
  const headers = refitPacket(packet(call), locatePayload(packet(call)), words(1));
  expect(concat(headers, words(1))).toEqual(packet(words(1)));
});

describe('IP fragments', () => {
  const big = rpcCall(
    8,
    Uint8Array.from({ length: 3000 }, (_, i) => i),
  );
  const fragmentsOf = (protocol, payload) =>
    slices(payload, 1024).map((part, i, all) =>
      ethernet(over4(protocol, part, { id: 5, offset: i * 1024, more: i < all.length - 1 })),
    );
  const [a, b, c] = fragmentsOf(17, udp(CLIENT, SERVER, big));

  test('are joined in any order and with duplicates', async () => {
    const { file, messages } = await scan(pcap([c, a, a, b]));
    expect(messages).toMatchObject([{ frame: 4, bytes: big }]);
    expect(await readMessage(file, messages[0])).toEqual(big);
  });

  test('carry TCP too', async () => {
    const { messages } = await scan(pcap(fragmentsOf(6, tcp(CLIENT, SERVER, 1, record(big)))));
    expect(messages).toMatchObject([{ frame: 3, bytes: big }]);
  });

  test('give the start of a datagram that lacks one', async () => {
    const result = await scan(pcap([a, c, udpFrame(SERVER, CLIENT, rpcReply(8))]));
    expect(result.messages).toMatchObject([
      { bytes: big.slice(0, 1016), cut: { reason: 'missing-fragment', missing: 2024 } },
      { call: 0 },
    ]);
  });

  test('are not mixed with a later datagram of the same identification', async () => {
    const later = fragmentsOf(17, udp(CLIENT, SERVER, rpcCall(9, new Uint8Array(3000))));
    expect(outline(await scan(pcap([a, b, ...later])))).toEqual([
      'call 8 missing-fragment',
      'call 9',
    ]);
  });

  test('may be cut by the snap length', async () => {
    expect(outline(await scan(pcap([a, b, c], { snapLength: 128 })))).toEqual([
      'call 8 snap-length',
    ]);
  });
});
