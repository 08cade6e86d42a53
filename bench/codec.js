import { readFileSync } from 'node:fs';
import { xdr as sdk4 } from '@stellar/stellar-base';
import * as sdk5 from '@stellar/stellar-sdk/xdr';
import * as wasm from '@stellar/stellar-xdr-json';
import { decode, encode, inspect } from '@xdray/codec/node';
import { XdrDocument } from '@xdray/document';
import { builtInSpec, findType, rankAgainst } from '@xdray/inspector';
import { loadProtocol } from '@xdray/protocols';
import { ledger, smallPayloads, WASM_FOLDER } from './inputs.js';
import { ms, printTable, race, times } from './measure.js';

wasm.initSync(readFileSync(`${WASM_FOLDER}/stellar_xdr_json_bg.wasm`));
const stellar = await loadProtocol('stellar');
const activeSpec = builtInSpec(stellar);

const named = (names, type) => names.find((name) => name.toLowerCase() === type.toLowerCase());
const wasmTypes = wasm.types();

/** A payload with each library's type and value for it; undefined if any of them cannot read it. */
function prepare(payload) {
  const ours = findType(activeSpec, payload.type);
  const four = sdk4[named(Object.keys(sdk4), payload.type)];
  const five = sdk5[named(Object.keys(sdk5), payload.type)]?.schema;
  try {
    const values = {
      ours: decode(ours, payload.bytes),
      four: four.fromXDR(payload.buffer),
      five: five.decode(payload.bytes),
    };
    return { ...payload, ours, four, five, values, rust: named(wasmTypes, payload.type) };
  } catch {
    return undefined;
  }
}

// The WASM takes base64 and gives JSON text; it has no other way in or out.
const DECODERS = {
  'js-xdr 4': ({ four, buffer }) => four.fromXDR(buffer),
  'js-xdr 5': ({ five, bytes }) => five.decode(bytes),
  WASM: ({ rust, base64 }) => wasm.decode(rust, base64),
};
const ENCODERS = {
  'js-xdr 4': ({ four, values }) => four.toXDR(values.four),
  'js-xdr 5': ({ five, values }) => five.encode(values.five),
  WASM: (payload) => wasm.encode(payload.rust, (payload.json ??= DECODERS.WASM(payload))),
};

const decodeOurs = ({ ours, bytes }) => decode(ours, bytes);
const decodeSharing = ({ ours, bytes }) => decode(ours, bytes, { shareBuffer: true });

/** Holds each result until the next is there, so that the collector has to move it. */
const keeping = (task) => (payload) => (payload.kept = task(payload));

const KEEPERS = Object.fromEntries(
  Object.entries(DECODERS).map(([who, task]) => [who, keeping(task)]),
);

const WORK = [
  {
    name: '`inspect`',
    peers: DECODERS,
    run: ({ ours, bytes }) => inspect(ours, bytes).problems,
  },
  {
    name: '`decode`',
    peers: DECODERS,
    run: decodeOurs,
  },
  {
    name: '`decode`, kept',
    isLedgerOnly: true,
    peers: KEEPERS,
    run: keeping(decodeOurs),
  },
  { name: '`decode`, `shareBuffer`', isLedgerOnly: true, peers: DECODERS, run: decodeSharing },
  {
    name: '`decode`, `shareBuffer`, kept',
    isLedgerOnly: true,
    peers: KEEPERS,
    run: keeping(decodeSharing),
  },
  {
    name: '`encode`',
    peers: ENCODERS,
    run: ({ ours, values }) => encode(ours, values.ours),
  },
  {
    name: 'SEP-51 text',
    peers: { WASM: DECODERS.WASM },
    run: ({ ours, bytes }) =>
      stellar.dialect.print(new XdrDocument(bytes, { kind: 'value', type: ours }).root, 0),
  },
  {
    name: 'Guessing',
    peers: { WASM: ({ base64 }) => wasm.guess(base64) },
    run: ({ bytes }) => rankAgainst(activeSpec, [bytes]),
  },
];

const inputs = [[ledger], smallPayloads].map((payloads) => payloads.map(prepare).filter(Boolean));
if (inputs[0].length === 0) throw new Error('A peer cannot read the ledger');
const titles = ['ledger', `${inputs[1].length} payloads`];

const rows = WORK.flatMap(({ name, isLedgerOnly, peers, run }) =>
  inputs.slice(0, isLedgerOnly ? 1 : 2).map((payloads, i) => {
    const overAll = (task) => () => payloads.forEach(task);
    const { xdray, ...others } = race(
      Object.fromEntries(
        Object.entries({ xdray: run, ...peers }).map(([who, task]) => [who, overAll(task)]),
      ),
    );
    for (const payload of payloads) payload.kept = undefined;
    const ratio = Math.min(...Object.values(others)) / xdray;
    const cells = Object.keys(DECODERS).map((peer) => (others[peer] ? ms(others[peer]) : ''));
    return [`${name}, ${titles[i]}`, ms(xdray), ...cells, times(ratio)];
  }),
);
printTable(
  'Codec, against the fastest peer in each row',
  ['Work', 'xdray', ...Object.keys(DECODERS), 'Ratio'],
  rows,
);
