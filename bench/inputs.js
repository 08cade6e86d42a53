import { decode, encode } from '@xdray/codec';
import { loadProtocol } from '@xdray/protocols';
import { corpusBytes, corpusJsonLines } from '../test-support/corpus.ts';

const asPayload = (type, bytes) => ({
  type,
  bytes,
  buffer: Buffer.from(bytes),
  base64: Buffer.from(bytes).toString('base64'),
});

export const ledger = asPayload(
  'LedgerCloseMeta',
  corpusBytes('stellar', 'large', 'pubnet-ledger-63092996.xdr'),
);

export const stellar = (await loadProtocol('stellar')).builtIn();

export const repeated = (items, count) => Array.from({ length: count }, () => items).flat();

/** The ledger with its transactions this many times over. */
export function grownLedger(scale) {
  const type = stellar.type('LedgerCloseMeta');
  const value = decode(type, ledger.bytes);
  value.v2.txProcessing = repeated(value.v2.txProcessing, scale);
  value.v2.txSet.v1TxSet.phases = repeated(value.v2.txSet.v1TxSet.phases, scale);
  return encode(type, value);
}

export const smallPayloads = corpusJsonLines('stellar', 'payloads.jsonl').map(({ type, xdr }) =>
  asPayload(type, new Uint8Array(Buffer.from(xdr, 'base64'))),
);

export const WASM_FOLDER = 'node_modules/@stellar/stellar-xdr-json';

// Between them: small calls, COMPOUNDs, pipelined records, large I/O, and IP and record fragments.
const CAPTURES = [
  'v3-basic',
  'nfstrace-v41',
  'v3-pipelined',
  'v3-large-io',
  'v41-session',
  'v3-udp-ip-fragments',
  'v3-record-fragments',
];
const [FILE_HEADER, FRAME_HEADER, ETHERNET_HEADER] = [24, 16, 14];

/** A pcap of at least `size` bytes: the corpus captures over and over, each time between other hosts. */
export function buildCapture(size) {
  const files = CAPTURES.map((name) => Buffer.from(corpusBytes('captures', `${name}.pcap`)));
  const frames = Buffer.concat(files.map((file) => file.subarray(FILE_HEADER)));
  const pieces = [files[0].subarray(0, FILE_HEADER)];
  for (let round = 1; (round - 1) * frames.length < size; round++) {
    const copy = Buffer.from(frames);
    for (let at = 0; at < copy.length; at += FRAME_HEADER + copy.readUInt32LE(at + 8)) {
      const ip = at + FRAME_HEADER + ETHERNET_HEADER;
      if (copy.readUInt16BE(ip - 2) === 0x0800)
        for (const address of [12, 16]) copy.writeUInt16BE(round, ip + address + 1);
    }
    pieces.push(copy);
  }
  return Buffer.concat(pieces);
}
