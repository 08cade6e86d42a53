import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as oracle from '@stellar/stellar-xdr-json';
import { compileSpec } from '@xdray/codec';
import { applyChanges, draftsOf, planEdit, XdrDocument } from '@xdray/document';
import { fromBase64 } from '../../../../test-support/bytes.ts';
import { corpusJsonLines } from '../../../../test-support/corpus.ts';
import { stellarModule } from '../../src/stellar/index.ts';

const wasm = createRequire(import.meta.url).resolve(
  '@stellar/stellar-xdr-json/stellar_xdr_json_bg.wasm',
);
oracle.initSync(readFileSync(wasm));

export { oracle };
export const { schema } = compileSpec(stellarModule.files);
export const { dialect, lens } = stellarModule;
export const typeNamed = (name) => stellarModule.findType(schema, name);

export const payloads = corpusJsonLines('stellar', 'payloads.jsonl').map((line) => ({
  ...line,
  bytes: fromBase64(line.xdr),
}));

/** The oracle still writes a field named `type` as `type_`. */
export const modernised = (text) => text.replaceAll('"type_":', '"type":');

export const open = (type, bytes) =>
  new XdrDocument(
    bytes,
    { kind: 'value', type: typeof type === 'string' ? typeNamed(type) : type },
    { lenses: [lens] },
  );

/** Opens a value that the oracle encodes. */
export const openJson = (name, json) =>
  open(name, fromBase64(oracle.encode(name, JSON.stringify(json))));

/** The document's bytes after typing into a row's first editor. */
export function typeInto(document, node, text) {
  const json = draftsOf(node)[0].parse(text);
  return applyChanges(document.bytes, planEdit(node, { kind: 'set', json }));
}

export function* rowsOf(node) {
  yield node;
  for (const child of node.children()) yield* rowsOf(child);
}
