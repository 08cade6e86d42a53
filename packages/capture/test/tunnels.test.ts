import { describe, expect, test } from 'vitest';
import { locatePayload, readMessage, refitPacket } from '../src/index.ts';
import {
  CLIENT,
  concat,
  conversation,
  ethernet,
  ipv6,
  pcap,
  record,
  rpcCall,
  rpcReply,
  SERVER,
  udp,
  udpFrame,
  words,
} from './build-capture.ts';
import { scan } from './scan.ts';
import { TUNNELS } from './tunnels.ts';
import { hasWireshark, tsharkFields } from './wireshark.ts';

const NULL = { procedure: 0 };
const [call, reply, lone] = [rpcCall(7, words(), NULL), rpcReply(7), rpcCall(8, words(), NULL)];
const framesFrom = (client) => [
  ...conversation([call, reply], { client, segmentLength: 36 }),
  ethernet(ipv6(client, SERVER, 17, udp(client, SERVER, lone))),
];

describe.each(Object.entries(TUNNELS))('%s', (_name, wrap) => {
  test('gives the messages and addresses within', async () => {
    const { file, messages, warnings } = await scan(pcap(framesFrom(CLIENT).map(wrap)));
    expect(warnings).toEqual([]);
    expect(messages).toMatchObject([
      { frame: 4, bytes: call, source: { address: '10.0.0.1', port: 903 } },
      { frame: 5, bytes: reply, call: 0 },
      { frame: 6, bytes: lone, source: { address: 'fd00::1', port: 903 } },
    ]);
    expect(await readMessage(file, messages[0])).toEqual(record(call));
  });

  test('is refitted to a longer payload in every layer', () => {
    const frameOf = (payload) => wrap(udpFrame(CLIENT, SERVER, payload));
    const longer = concat(call, words(4, 5));
    const headers = refitPacket(frameOf(call), locatePayload(frameOf(call)), longer);
    expect(concat(headers, longer)).toEqual(frameOf(longer));
  });
});

test.skipIf(!hasWireshark)(
  'tshark finds the same messages in each tunnel',
  () => {
    const tunnels = Object.values(TUNNELS).map((wrap, i) =>
      framesFrom({ ...CLIENT, port: 50100 + i }).map(wrap),
    );
    const listed = tsharkFields(pcap(tunnels.flat()), 'rpc.xid && !_ws.malformed', [
      'frame.number',
    ]);
    expect(listed.flat().map(Number)).toEqual(
      tunnels.flatMap((frames, i) => [4, 5, 6].map((frame) => i * frames.length + frame)),
    );
  },
  60_000,
);
