import { expect, test } from 'vitest';
import { bytesOf, check, randomRecord, randomSpec } from '../../../test-support/model.ts';
import {
  documentOf,
  PARCEL,
  PARCEL_BYTES,
  schemaOf,
  typeOf,
  words,
} from '../../../test-support/xdr.ts';
import { ByteRows } from '../src/tree/byte-rows.ts';
import { XdrDocument } from '../src/tree/document.ts';
import { wideValuesIn } from '../src/tree/wide-values.ts';
import { Words } from '../src/tree/words.ts';

const listed = (rows) => Array.from({ length: rows.count }, (_, row) => rows.at(row));
const rowsOf = (document, shown = []) =>
  new ByteRows(new Words(document), wideValuesIn(document.root), shown);
const linesOf = (rows) =>
  listed(rows).map(
    ({ start, end, named, meaning }) => `${start}-${end} | ${named?.label ?? ''} | ${meaning}`,
  );

test('a hyper is one row, text takes two words to a row, and a union names its case', () => {
  expect(linesOf(rowsOf(documentOf(PARCEL, PARCEL_BYTES))).slice(0, 5)).toEqual([
    '0-8 | id | 9007199254740993',
    '8-12 | recipient | length 5',
    '12-20 |  | "depot", 3 bytes of padding',
    '20-24 | via | AIR',
    '24-28 | flight | 417',
  ]);
});

test('a long opaque is one row, until a byte in it is to be shown', () => {
  const document = documentOf(
    'struct t { opaque key[18]; int n; };',
    words(`${'ff'.repeat(18)}0000`, 7),
  );
  expect(linesOf(rowsOf(document))).toEqual(['0-20 | key | 18 bytes', '20-24 | n | 7']);
  expect(linesOf(rowsOf(document, [19]))).toEqual([
    '0-8 | key | bytes 0–7',
    '8-16 |  | bytes 8–15',
    '16-20 |  | bytes 16–17, 2 bytes of padding',
    '20-24 | n | 7',
  ]);
});

test('an opaque that is opened shows its contents, not a fold', () => {
  const schema = schemaOf(
    'struct in { int a; hyper b; hyper c; }; typedef opaque box<>; struct t { box data; };',
  );
  const decodeAs = [{ path: ['data'], type: schema.type('in') }];
  const plan = { kind: 'value', type: schema.type('t') };
  expect(linesOf(rowsOf(new XdrDocument(words(20, 1, 0, 2, 0, 3), plan, { decodeAs })))).toEqual([
    '0-4 | data | length 20',
    '4-8 | a | 1',
    '8-16 | b | 2',
    '16-24 | c | 3',
  ]);
});

test('a 100 MB opaque and an array of a million hypers are one entry each', () => {
  const bytes = new Uint8Array(4 + 100e6 + 4 + 8e6);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, 100e6);
  view.setUint32(4 + 100e6, 1e6);
  const document = documentOf('struct t { opaque blob<>; hyper all<>; };', bytes);
  expect(wideValuesIn(document.root)).toHaveLength(2);
  expect(rowsOf(document).count).toBe(3 + 1e6);
  expect(rowsOf(document, [50e6]).count).toBe(2 + 12.5e6 + 1e6);
  expect(rowsOf(document).at(2 + 1e6).named.label).toBe('[999999]');
});

test('past 2,000 values of a stream, each word has a row', () => {
  const plan = { kind: 'values', type: typeOf('typedef hyper t;') };
  expect(rowsOf(new XdrDocument(new Uint8Array(8 * 2010), plan)).count).toBe(2000 + 2 * 10);
});

test('the rows of any value cover its bytes once, and each byte leads to its row', () => {
  check((dice) => {
    const { spec, model } = randomSpec(dice);
    const type = typeOf(spec);
    const body = bytesOf(model, model.random(dice));
    const isRecord = dice.below(2) === 0;
    const whole = isRecord ? randomRecord(body, dice) : body;
    const bytes = dice.below(3) ? whole : whole.subarray(0, dice.below(whole.length + 1));
    const plan = isRecord
      ? { kind: 'record', title: 'record', read: (parts) => parts.value('body', type) }
      : { kind: 'value', type };
    const rows = rowsOf(new XdrDocument(bytes, plan), [dice.below(bytes.length + 1)]);
    let covered = 0;
    listed(rows).forEach(({ start, end, words: shown, long }, row) => {
      expect(start).toBe(covered);
      expect([rows.rowOf(start), rows.rowOf(end - 1)]).toEqual([row, row]);
      if (!long?.isFolded) expect(shown.at(-1).end).toBe(end);
      covered = end;
    });
    expect(covered).toBe(bytes.length);
  });
});
