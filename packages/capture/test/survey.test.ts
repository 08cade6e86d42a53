import { describe, expect, test } from 'vitest';
import { corpusBytes, corpusTable, hasCorpus } from '../../../test-support/corpus.ts';
import { createFramer, splitSample, surveyFlows } from '../src/index.ts';
import { ACK, concat, pcap, SYN, tcpFrame, TLS_HELLO, udpFrame, words } from './build-capture.ts';

const survey = (frames) => surveyFlows(new Blob([pcap(frames)]));
const peer = (host, port) => ({ host, port });
const [client, server] = [peer(1, 900), peer(2, 40_000)];

test('takes the server from the handshake, and samples in order with the gaps', async () => {
  const { services } = await survey([
    tcpFrame(client, server, -1, words(), { flags: SYN }),
    tcpFrame(server, client, -1, words(), { flags: SYN | ACK }),
    tcpFrame(server, client, 0, words(9)),
    ...[1, 0, 0, 3].map((i) => tcpFrame(client, server, 4 * i, words(i))),
  ]);
  expect(services).toMatchObject([{ transport: 'tcp', port: 40_000, packets: 4, bytes: 20 }]);
  expect(services[0].flows).toMatchObject([
    {
      client: { address: '10.0.0.1', port: 900 },
      fromStart: true,
      frame: 3,
      fromClient: {
        packets: 3,
        bytes: 16,
        sample: [
          { bytes: words(0), missing: 0 },
          { bytes: words(1), missing: 4 },
          { bytes: words(3), missing: 0 },
        ],
      },
      fromServer: { sample: [{ bytes: words(9) }] },
    },
  ]);
});

test('guesses the server of flows with no handshake, and puts background last', async () => {
  const { services } = await survey([
    udpFrame(peer(1, 50_000), peer(9, 53), new Uint8Array(500)),
    tcpFrame(peer(2, 16_509), peer(1, 50_001), 0, words(1, 2, 3)),
    udpFrame(peer(2, 8649), peer(3, 700), words(1)),
    udpFrame(peer(4, 701), peer(2, 8649), words(2)),
  ]);
  expect(services.map(({ port, background, flows }) => [port, background, flows.length])).toEqual([
    [16_509, undefined, 1],
    [8649, undefined, 2],
    [53, 'DNS', 1],
  ]);
  expect(services[0].flows[0]).toMatchObject({ fromStart: false, fromServer: { bytes: 12 } });
});

test('shows a connection that starts with TLS', async () => {
  const { services } = await survey([tcpFrame(peer(1, 50_000), peer(2, 16_514), 0, TLS_HELLO)]);
  expect(services).toMatchObject([{ port: 16_514, flows: [{ isEncrypted: true }] }]);
});

test('limits the flows and the samples', async () => {
  const busy = Array(2100).fill(udpFrame(client, peer(2, 5000), words(1)));
  const many = Array.from({ length: 4096 }, (_, i) =>
    udpFrame(peer(3, 40_000 + i), peer(2, 6000), words()),
  );
  const { services, hasMoreFlows } = await survey([...busy, ...many]);
  expect([hasMoreFlows, ...services.map(({ flows }) => flows.length)]).toEqual([true, 1, 4095]);
  const { packets, sample } = services[0].flows[0].fromClient;
  expect([packets, sample.length]).toEqual([2100, 2048]);
});

describe.skipIf(!hasCorpus)('corpus', () => {
  test("libvirt's sample splits by a length that counts itself, and by no other framing", async () => {
    const { services } = await surveyFlows(new Blob([corpusBytes('other', 'libvirt.pcap')]));
    expect(services).toMatchObject([{ transport: 'tcp', port: 16_509 }]);
    const split = (framing) =>
      services[0].flows.flatMap((flow) =>
        ['client', 'server'].flatMap(
          (side) =>
            splitSample(
              flow,
              side,
              createFramer(framing, () => true),
            ).messages,
        ),
      );
    const rows = corpusTable('other', 'libvirt.expected.tsv');
    const messages = split({ kind: 'length', counts: 'whole' });
    expect([messages.length, concat(messages).length]).toEqual([rows.length, services[0].bytes]);
    expect(split({ kind: 'record-marks' }).length).toBeLessThan(rows.length / 2);
  });
});
