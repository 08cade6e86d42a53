import { expect, test } from 'vitest';
import { fromHex } from '../../../test-support/bytes.ts';
import { schemaOf } from '../../../test-support/xdr.ts';
import { XdrDocument } from '@xdray/document';
import { LESSONS } from '../src/index.ts';

function objection(slug, hex) {
  const lesson = LESSONS[slug];
  const bytes = fromHex(hex);
  const type = schemaOf(lesson.spec).type(lesson.type);
  const document = new XdrDocument(bytes, { kind: 'value', type });
  expect(document.problems).toEqual([]);
  const at = (...path) => document.find(path).value();
  return lesson.objection({ root: document.root, size: bytes.length, at });
}

test.each([
  ['padding', '00000003 74656100 00000002', /12 bytes.*too short/],
  ['padding', '00000009 65737072 6573736f 73000000 00000002', /20 bytes.*too long/],
  ['padding', '00000005 636f636f 61000000 00000002', /with 3 bytes of padding/],
  ['integers', '00002c01 00000102', /11,265/],
])('the lesson %s says what is wrong with %s', (slug, hex, reason) => {
  expect(objection(slug, hex)).toMatch(reason);
});

test.each([
  ['padding', '00000007 726f6f69 626f7300 00000002'],
  ['integers', '0000012c 00000102'],
  ['lengths', '00000006 636f6666 65650000 00000002'],
])('the lesson %s is solved by %s', (slug, hex) => {
  expect(objection(slug, hex)).toBeUndefined();
});
