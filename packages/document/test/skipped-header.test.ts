import { expect, test } from 'vitest';
import { fromHex } from '../../../test-support/bytes.ts';
import { documentOf, edited, expectBytes } from '../../../test-support/xdr.ts';
import { planEdit } from '../src/edit/edit.ts';
import { staleHeaderWarning } from '../src/edit/skipped-header.ts';

const SPEC = 'struct t { string name<>; int n; };';
const BEFORE = '00000004 74657374 00000001';
const AFTER = '0000000d 61206c6f 6e676572 206e616d 65000000 00000001';
const RENAME = { kind: 'set', json: 'a longer name' } as const;

const under = (header) =>
  documentOf(SPEC, fromHex(`${header} ${BEFORE}`), { start: fromHex(header).length });
const warningAfter = (document, edit) =>
  staleHeaderWarning(document, planEdit(document.find(['name']), edit));

test.each([
  ['that counts itself', '00000010', '0000001c'],
  ['of the rest', '0000000c', '00000018'],
  ['that is little-endian', '0c000000', '18000000'],
  ['that is a record mark', '8000000c', '80000018'],
])('an edit keeps right a length %s', (_, before, after) => {
  expectBytes(edited(under(before), ['name'], RENAME), fromHex(`${after} ${AFTER}`));
  expect(warningAfter(under(before), RENAME)).toBeUndefined();
});

test.each([
  ['00000018 20008086 00000001', '00000024 20008086 00000001'],
  ['cafebabe 00000014', 'cafebabe 00000020'],
])('the length in the header %s is kept right, and the rest is doubted', (before, after) => {
  expectBytes(edited(under(before), ['name'], RENAME), fromHex(`${after} ${AFTER}`));
  expect(warningAfter(under(before), RENAME)).toContain('was updated');
});

test.each(['cafe01', 'c35018c7 0014beef', 'cafebabe 0000000c'])(
  'the header %s stays as it is, and is called stale',
  (header) => {
    expectBytes(edited(under(header), ['name'], RENAME), fromHex(`${header} ${AFTER}`));
    expect(warningAfter(under(header), RENAME)).toMatch(/^Any length or checksum .* stale/);
    expect(warningAfter(under(header), { kind: 'set', json: 'same' })).toMatch(/^Any checksum/);
  },
);
