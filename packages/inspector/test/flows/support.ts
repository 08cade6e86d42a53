import { compileSpec } from '@xdray/codec';
import { toHex } from '../../../../test-support/bytes.ts';
import {
  ACK,
  concat,
  pcap,
  record,
  SYN,
  tcpFrame,
  udpFrame,
  words,
} from '../../../capture/test/build-capture.ts';
import { scanCaptureRows } from '../../src/list/scan-capture.ts';

export const CLIENT = { host: 1, port: 50_123 };
export const SERVER = { host: 2, port: 7400 };

export const text = (string) =>
  concat(words(string.length), Buffer.from(string), new Uint8Array(-string.length & 3));

export const FRAME = {
  single: (bytes) => bytes,
  records: (bytes, fragmentLength?) => record(bytes, fragmentLength),
  length: (bytes) => concat(words(bytes.length + 4), bytes),
  'length-rest': (bytes) => concat(words(bytes.length), bytes),
  values: (bytes) => bytes,
};

export const handshake = (server = SERVER) => [
  tcpFrame(CLIENT, server, -1, words(), { flags: SYN }),
  tcpFrame(server, CLIENT, -1, words(), { flags: SYN | ACK }),
];

/** One frame for each piece. A piece is bytes from the client, or `{ reply: bytes }`. */
export function segments(pieces, server = SERVER) {
  const next = [0, 0];
  return pieces.map((piece) => {
    const [side, bytes] = piece.reply ? [1, piece.reply] : [0, piece];
    const [from, to] = side ? [server, CLIENT] : [CLIENT, server];
    return tcpFrame(from, to, (next[side] += bytes.length) - bytes.length, bytes);
  });
}

export const connection = (pieces, server = SERVER) => [
  ...handshake(server),
  ...segments(pieces, server),
];

export const datagrams = (pieces, server = SERVER) =>
  pieces.map((piece) =>
    piece.reply ? udpFrame(server, CLIENT, piece.reply) : udpFrame(CLIENT, server, piece),
  );

export const sourceOf = (capture, spec, flowChoices?) => ({
  kind: 'capture',
  file: new Blob([Array.isArray(capture) ? pcap(capture) : capture]),
  activeSpec: {
    schema: compileSpec(typeof spec === 'string' ? [{ name: 'own.x', text: spec }] : spec).schema,
    protocols: [],
  },
  flowChoices,
});

/** The rows, each with its value in hex, and the flows and the report. */
export async function listed(...source) {
  const rows = [];
  const onRow = ({ item }, bytes) => rows.push({ ...item, hex: toHex(bytes) });
  const outcome = await scanCaptureRows(sourceOf(...source), { onRow, report: true });
  const flows = outcome.found?.flows ?? [];
  return { ...outcome, rows, flows, rule: flows[0]?.rule };
}
