import { createHash } from 'node:crypto';
import { typeName } from '@xdray/codec/schema';
import { itemsOf, soleValue } from '@xdray/document';
import { openFile, readText } from '@xdray/input';
import { detect, openView } from '@xdray/inspector';
import { describe, expect, test } from 'vitest';
import { fromBase64 } from '../../../../test-support/bytes.ts';
import {
  corpusBytes,
  corpusFolder,
  corpusTable,
  corpusText,
  hasCorpus,
} from '../../../../test-support/corpus.ts';
import { stellarModule } from '../../src/stellar/index.ts';
import { dialect, payloads, schema, typeNamed } from './support.ts';

const suggested = (origin) => stellarModule.typesFor(schema, origin).map(typeName)[0];

test.each([
  ['extras.envelope_xdr', 'TransactionEnvelope'],
  ['params.transaction', 'TransactionEnvelope'],
  ['result.errorResultXdr', 'TransactionResult'],
  ['result.entries[0].xdr', 'LedgerEntry.data'],
  ['result.entries[0].key', 'LedgerKey'],
  ['result.events[0].topic[1]', 'SCVal'],
  ['result.events[0].value', 'SCVal'],
  ['result.results[0].auth[0]', 'SorobanAuthorizationEntry'],
  ['result.stateChanges[0].after', 'LedgerEntry'],
  ['result.restorePreamble.transactionData', 'SorobanTransactionData'],
  ['result.ledgers[0].metadataXdr', 'LedgerCloseMeta'],
  ['result.ledgers[0].headerXdr', 'LedgerHeaderHistoryEntry'],
  ['result.headerXdr', 'LedgerHeader'],
  ['result.entries[0].extXdr', 'LedgerEntry.ext'],
  ['result.events.contractEventsXdr[0][1]', 'ContractEvent'],
  ['result.results[0].xdr', 'SCVal'],
  ['error_result_xdr', 'TransactionResult'],
  ['error', 'TransactionResult'],
  ['diagnostic_events', 'DiagnosticEvent'],
  ['entries[0].entry', 'LedgerEntry'],
  ['blob', 'TransactionEnvelope'],
  ['xdr', 'TransactionEnvelope'],
  ['header_xdr', 'LedgerHeader'],
  ['signatures[0]', undefined],
])('the key %s suggests %s', (keyPath, type) => {
  expect(suggested({ keyPath })).toBe(type);
});

test.each([
  ['archive/results-0000003f (1).xdr.gz', 'TransactionHistoryResultEntry'],
  ['FFFFFFC0--63-127.xdr.zst', 'LedgerCloseMetaBatch'],
  ['results.xdr', undefined],
])('the file %s suggests %s', (fileName, type) => {
  expect(suggested({ fileName })).toBe(type);
});

const FIELD_TYPES = {
  envelope_xdr: 'TransactionEnvelope',
  envelopeXdr: 'TransactionEnvelope',
  result_xdr: 'TransactionResult',
  resultXdr: 'TransactionResult',
  result_meta_xdr: 'TransactionMeta',
  resultMetaXdr: 'TransactionMeta',
  fee_meta_xdr: 'LedgerEntryChanges',
  diagnosticEventsXdr: 'DiagnosticEvent',
  transactionEventsXdr: 'TransactionEvent',
  contractEventsXdr: 'ContractEvent',
  transactionData: 'SorobanTransactionData',
  events: 'DiagnosticEvent',
  xdr: 'SCVal',
};

function countFields(json, key) {
  if (typeof json === 'string') return key in FIELD_TYPES ? 1 : 0;
  const parts = Object.entries(json ?? {}).map(([name, value]) =>
    countFields(value, Array.isArray(json) ? key : name),
  );
  return parts.reduce((sum, count) => sum + count, 0);
}

describe.skipIf(!hasCorpus)('corpus', () => {
  test('the first guess is the labelled type for at least 97% of the payloads', async () => {
    const missed = [];
    for (const { id, type, bytes } of payloads) {
      const { view } = await detect({ inputs: [bytes] });
      if (view.type !== typeName(typeNamed(type))) missed.push(`${id} as ${view.type}`);
    }
    expect(missed.length, missed.join(', ')).toBeLessThanOrEqual(0.03 * payloads.length);
  });

  test('every field of the responses opens as its type', async () => {
    for (const file of corpusFolder('stellar', 'responses')) {
      const response = corpusText('stellar', 'responses', file);
      const fields = readText(response).embedded.filter(({ key }) => key in FIELD_TYPES);
      expect(fields, file).toHaveLength(countFields(JSON.parse(response)));
      for (const { key, path, text } of fields) {
        const { view, guess } = await detect({
          inputs: [fromBase64(text)],
          origin: { key, keyPath: path },
        });
        expect([suggested({ key, keyPath: path }), view.type, guess.fit], path).toEqual([
          FIELD_TYPES[key],
          FIELD_TYPES[key],
          'exact',
        ]);
      }
    }
  });

  test('every large file opens with no type given, and gives the expected JSON', async () => {
    const manifest = corpusTable('stellar', 'large', 'manifest.tsv');
    expect(manifest).toHaveLength(12);
    for (const { file, type, records, json_sha256 } of manifest) {
      const { bytes } = await openFile(new Blob([corpusBytes('stellar', 'large', file)]), file);
      const { activeSpec, view } = await detect({ inputs: [bytes], origin: { fileName: file } });
      const document = openView(activeSpec, bytes, view);
      expect([view.type, document.problems], file).toEqual([type, []]);
      const lines = [...itemsOf(document.root)].map(
        (item) => `${dialect.print(soleValue(item), 0)}\n`,
      );
      expect(lines, file).toHaveLength(Number(records));
      const asOracle = lines.join('').replaceAll('"type":', '"type_":');
      expect(createHash('sha256').update(asOracle).digest('hex'), file).toBe(json_sha256);
      if (bytes.length > 0) expect((await detect({ inputs: [bytes] })).view, file).toEqual(view);
    }
  });
});
