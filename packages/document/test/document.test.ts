import { formatPath } from '@xdray/codec/schema';
import { describe, expect, test } from 'vitest';
import { documentOf, PARCEL, PARCEL_BYTES, typeOf, words } from '../../../test-support/xdr.ts';
import { commentsOfRow, placeOfRow, rowText, rowType } from '../src/tree/describe.ts';
import { XdrDocument } from '../src/tree/document.ts';
import { nodeJson } from '../src/tree/node-json.ts';
import {
  NONE_OPEN,
  openRowsAt,
  revealing,
  unfoldBelow,
  withItemsMoved,
  withOpenRows,
} from '../src/tree/open-rows.ts';
import { looksRecordMarked } from '../src/tree/record-marks.ts';
import { TreeRows } from '../src/tree/tree-rows.ts';
import { Words } from '../src/tree/words.ts';

const listed = (rows) => Array.from({ length: rows.count }, (_, row) => rows.at(row));
const wordLines = (document) =>
  listed(new Words(document)).map(
    ({ roles, node, opens, meaning }) =>
      `${[...new Set(roles)].join('+')} | ${opens ? formatPath(node.path) : ''} | ${meaning}`,
  );
const parcel = () => documentOf(PARCEL, PARCEL_BYTES);

describe('words', () => {
  test('have a role, a field and a meaning', () => {
    expect(wordLines(parcel())).toEqual([
      'data | id | high word of 9007199254740993',
      'data |  | low word',
      'length | recipient | length 5',
      'data |  | "depo"',
      'data+padding |  | "t", 3 bytes of padding',
      'selector | via.by | AIR selects flight',
      'data | via.flight | 417',
      'length | grams | count 2',
      'data | grams[0] | 1200',
      'data | grams[1] | 350',
      'selector | signed_for | present',
      'data |  | true',
    ]);
  });

  test("name a list's flags, a cut number and what is not read", () => {
    const list = 'struct *t { hyper v; t next; };';
    expect(wordLines(documentOf(list, words(1, 0, 1, 0, 9))).slice(3)).toEqual([
      'selector |  | end of the list',
      'unread |  | 9',
    ]);
    expect(wordLines(documentOf(list, words(1, 0, '00')))).toEqual([
      'selector |  | an entry follows',
      'unread | [0].v | cut short',
      'unread |  | cut short',
    ]);
  });

  test('show a character with the word it begins in, and controls as escapes', () => {
    expect(
      wordLines(documentOf('typedef string t<>;', words(6, '1b6162c3a9630000'))).slice(1),
    ).toEqual(['data |  | "\\x1babé"', 'data+padding |  | "c", 2 bytes of padding']);
  });

  test('point out likely strings when there is no type', () => {
    expect(wordLines(new XdrDocument(words(-1, 2, '68690000'), undefined))).toEqual([
      'unread |  | -1',
      'length |  | likely the length of the string "hi"',
      'data+padding |  | "hi", 2 bytes of padding',
    ]);
  });
});

describe('tree rows', () => {
  test('show field, value, type, offset and size', () => {
    const { root } = parcel();
    const lines = listed(new TreeRows(root, unfoldBelow(root))).map(({ node, unfolded }) =>
      [node.label, rowText(node, unfolded).text, rowType(node), node.start, node.size].join(' | '),
    );
    expect(lines).toEqual([
      't |  | struct | 0 | 48',
      'id | 9007199254740993 | unsigned hyper | 0 | 8',
      'recipient | "depot" | string<32> | 8 | 12',
      'via | AIR | route | 20 | 8',
      'by | AIR | speed | 20 | 4',
      'flight | 417 | unsigned int | 24 | 4',
      'grams | 2 items | int<> | 28 | 12',
      '[0] | 1200 | int | 32 | 4',
      '[1] | 350 | int | 36 | 4',
      'signed_for | true | bool * | 40 | 8',
    ]);
  });

  test('fold, reveal, and find the row that stands for a hidden node', () => {
    const document = parcel();
    const item = document.find(['grams', 1]);
    const open = revealing(NONE_OPEN, item.path);
    expect(new TreeRows(document.root, open).rowOf(item)).toBe(6);
    expect(new TreeRows(document.root, withOpenRows(open, ['grams'], undefined)).rowOf(item)).toBe(
      4,
    );
    expect(rowText(document.find(['via']), false)).toEqual({ text: 'AIR', detail: '417' });
  });

  test('stay unfolded when their item moves', () => {
    const open = withItemsMoved(
      withOpenRows(NONE_OPEN, ['a', 0], NONE_OPEN),
      ['a'],
      (index) => index + 1,
    );
    expect([...openRowsAt(open, ['a']).keys()]).toEqual([1]);
  });

  test('lead to their line and comment in the spec', () => {
    expect(placeOfRow(parcel().find(['grams', 0])).line).toBe(13);
    expect(commentsOfRow(parcel().find(['grams']))).toEqual(['one per box']);
  });

  test("show a lens's form beside the raw value", () => {
    const lenses = [
      { form: (node) => (node.label === 'flight' ? { text: 'XD\u202e417' } : undefined) },
    ];
    expect(
      rowText(documentOf(PARCEL, PARCEL_BYTES, { lenses }).find(['via', 'flight']), false),
    ).toEqual({ text: 'XD\\u{202e}417', detail: '417' });
  });
});

describe('documents', () => {
  const type = typeOf('struct t { int a; bool b; };');
  const records = (...items) =>
    new XdrDocument(words(...items), {
      kind: 'records',
      title: 'stream',
      read: (parts) => parts.value('body', type),
    });

  test('keep offsets true to the input across record marks', () => {
    const document = records(6, 1, '0000', 0x80000002, '0002', 0x80000008, 3, 1);
    expect(document.problems).toMatchObject([
      { code: 'bad-bool', offset: 8, length: 8, path: '[0].body.b' },
    ]);
    expect([10, 14, 20].map((offset) => formatPath(document.nodeAt(offset).path))).toEqual([
      '[0].mark 2',
      '[0].body.b',
      '[1].body.a',
    ]);
    expect(nodeJson(document.root)).toBe('[{"a":1,"b":2},{"a":3,"b":true}]');
  });

  test('do not read part of a mark as data', () => {
    expect(records(6, 1, '0000', '8000').find([0, 'body', 'b']).whole).toBe(false);
  });

  test('are known as streams by their marks', () => {
    expect(
      [words(0x80000004, 1, 0x80000004, 2), PARCEL_BYTES, words(0, 0)].map((bytes) =>
        looksRecordMarked(bytes),
      ),
    ).toEqual([true, false, false]);
  });

  test('are checked only as far as the pace allows, and say where that stopped', () => {
    const plan = { kind: 'values', type: typeOf('typedef bool t;') };
    const checkOf = (pace) => new XdrDocument(words(2, 0, 1, 3), plan, { pace }).check;
    expect(checkOf((_, index) => index < 2)).toMatchObject({
      problems: [{ offset: 0 }],
      stoppedAt: 8,
    });
    expect(checkOf((offset) => offset < 16)).toMatchObject({
      problems: [{ offset: 0 }, { offset: 12 }],
      stoppedAt: undefined,
    });
  });

  test('print a cut value as far as it goes', () => {
    expect(nodeJson(documentOf(PARCEL, PARCEL_BYTES.subarray(0, 26)).root)).toBe(
      '{"id":"9007199254740993","recipient":"depot","via":{"by":"AIR","flight":null}}',
    );
  });
});
