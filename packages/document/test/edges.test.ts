import { expect, test } from 'vitest';
import { documentOf, words } from '../../../test-support/xdr.ts';
import { planEdit } from '../src/edit/edit.ts';
import { looksRecordMarked } from '../src/tree/record-marks.ts';

test.each([
  { kind: 'remove', index: 2 },
  { kind: 'duplicate', index: 2 },
  { kind: 'move', index: 2, to: 0 },
  { kind: 'remove', index: -1 },
])('%o is refused for an array of two', (edit) => {
  const { root } = documentOf('typedef int t<>;', words(2, 7, 8));
  expect(() => planEdit(root, edit)).toThrow(`there is no item ${edit.index}`);
});

test('a word that only looks like the mark of an empty record makes no stream', () => {
  expect(looksRecordMarked(words(0x80000000))).toBe(false);
  expect(looksRecordMarked(words(0x80000004, 1, 0x80000000))).toBe(false);
  expect(looksRecordMarked(words(0x80000004, 1))).toBe(true);
});

test.each(['00', '0000', '000001'])('an enum cut short to %s names no member', (hex) => {
  const { root } = documentOf('enum t { A = 0, B = 256 };', words(hex));
  expect([root.word, root.selector]).toEqual([undefined, undefined]);
});
