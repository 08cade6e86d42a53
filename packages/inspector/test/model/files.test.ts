import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fromHex } from '../../../../test-support/bytes.ts';
import { firstVisit, HELLO, NOTE_SPEC, parcel, withSpec } from './driver.ts';

const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');

test.each([
  ['note.bin', fromHex(HELLO)],
  ['note.bin.gz', gzipSync(fromHex(HELLO))],
  ['note.txt', utf16(`${HELLO}\n`)],
])('%s opens as new work, with a spec in UTF-16', async (name, content) => {
  const app = await withSpec(utf16(NOTE_SPEC));
  const { workId } = app.state;
  await app.drop({ [name]: content });
  expect([app.value('text'), app.state.title]).toEqual(['"hello"', name]);
  expect(app.state.workId).not.toBe(workId);
});

test('a payload is read by the spec that comes with it, in any order', async () => {
  const app = await firstVisit();
  await app.drop({ 'note.bin': fromHex(HELLO), 'note.x': NOTE_SPEC });
  expect([app.fileNames, app.value('stars')]).toEqual([['note.x'], '3']);
});

test('of two payloads the second is said to be left, even if the first cannot be read', async () => {
  const app = await withSpec(NOTE_SPEC);
  await app.drop({ 'typo.txt': '00 00 00 01\n00 0g 00 02\n', 'note.bin': fromHex(HELLO) });
  expect(app.state.input.error).toMatchObject({ line: 2, column: 5 });
  expect(app.notices.at(-1).text).toContain('left 1 file');
});

test('a file that cannot be opened is named, and the work stays', async () => {
  const app = await firstVisit();
  await app.drop({ 'bad.gz': gzipSync(fromHex(HELLO)).fill(0xff, 10) });
  expect(app.notices).toMatchObject([
    { tone: 'error', text: expect.stringMatching(/bad\.gz.*gzip/) },
  ]);
  app.expectHex(parcel());
  expect(app.state.title).toBe('A parcel');
});

test('a folder with no spec says so', async () => {
  const app = await firstVisit();
  await app.drop({});
  expect(app.notices[0].text).toMatch(/no \.x files/);
});

test('an empty history file has the type that its name gives, also after another file', async () => {
  const app = await firstVisit();
  await app.typeText('AAAAAAAAAMj/////AAAAAgAAAAAAAAAGAAAAAAAAAAAAAAAB/////gAAAAA=');
  await app.drop({ 'results-0000003f.xdr': '' });
  expect(app.state.view).toMatchObject({
    type: 'TransactionHistoryResultEntry',
    framing: 'records',
  });
});
