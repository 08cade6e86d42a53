import { describe, expect, test } from 'vitest';
import { corpusText, hasCorpus } from '../../../../test-support/corpus.ts';
import { Cancelled, inlineJobs } from '../../src/model/host.ts';
import { firstVisit, HELLO, NOTE_SPEC, parcel, withSpec } from './driver.ts';

test('a paste is read, given a type and kept as it was written', async () => {
  const app = await withSpec(NOTE_SPEC);
  const dump = '00000000: 0000 0005 6865 6c6c 6f00 0000 0000 0003  ....hello.......\n';
  await app.typeText(dump);
  app.expectHex(HELLO);
  expect([app.text, app.state.input.label, app.state.view.type]).toEqual([dump, 'xxd', 'note']);
  expect(app.state.title).toBeUndefined();
});

test('of two readings the one that decodes is taken, and another can be chosen', async () => {
  const app = await withSpec(NOTE_SPEC);
  await app.chooseType('note');
  await app.typeText('AAAAAAAAAAE');
  app.expectHex('00000000 00000001');
  await app.typeText('0000000000000007');
  app.expectHex('00000000 00000007');
  await app.forceForm('base64');
  expect(app.state.document.bytes).toEqual(new Uint8Array(Buffer.from(app.text, 'base64')));
  expect(app.text).toBe('0000000000000007');
});

test('bits are taken where they decode and hex does not', async () => {
  const app = await withSpec(NOTE_SPEC);
  await app.typeText(`${'00000000 '.repeat(7)}00101010`);
  expect(app.state.input.label).toBe('bits');
  app.expectHex('00000000 0000002a');
  expect(app.state.document.nodeAt(7).value()).toBe(42);
});

test('text that cannot be read is kept with its place, over the earlier bytes', async () => {
  const app = await firstVisit();
  await app.typeText('00 00 00 01\n00 0g 00 02');
  expect(app.state.input.error).toMatchObject({ line: 2, column: 5 });
  expect(app.text).toBe('00 00 00 01\n00 0g 00 02');
  app.expectHex(parcel());
  app.undo();
  expect([app.text.replace(/\s+/g, ' '), app.state.input.error]).toEqual([parcel(), undefined]);
});

test('values back to back are found', async () => {
  const app = await withSpec(NOTE_SPEC);
  await app.typeText(`${HELLO} ${HELLO} ${HELLO}`);
  expect(app.value()).toContain('3 values');
});

test('a small change of the text keeps the choices and the title; other bytes do not', async () => {
  const app = await firstVisit();
  await app.typeText(`ffff ${parcel()}`);
  await app.chooseView({ start: 2 });
  await app.typeText(`ffff ${parcel({ via: '00000001 00000007' })}`);
  expect(app.value('via', 'flight')).toBe('7');
  await app.typeText('00000001 000001a1');
  expect(app.state.view).toMatchObject({ type: 'route', start: 0 });
});

test('a built-in spec that was only guessed gives way to the spec of the user', async () => {
  const app = await firstVisit();
  // A fee of 100 stroops, txFAILED, and one payment that is underfunded.
  await app.typeText('AAAAAAAAAGT/////AAAAAQAAAAAAAAAB/////gAAAAA=');
  expect([app.state.builtIn, app.state.view.type]).toEqual(['stellar', 'TransactionResult']);
  await app.typeText(parcel());
  expect([app.state.builtIn, app.state.view.type]).toEqual([undefined, 'parcel']);
});

test('pastes are shown in the order in which they were made', async () => {
  let slow = Promise.resolve();
  const detect = (options) => slow.then(() => inlineJobs.detect(options));
  const app = await firstVisit({ jobs: { ...inlineJobs, detect } });
  let release;
  slow = new Promise((resolve) => (release = resolve));
  const first = app.typeText('00000001');
  await new Promise(setImmediate);
  slow = Promise.resolve();
  const second = app.typeText('00000001 00000002');
  await new Promise(setImmediate);
  release();
  await Promise.all([first, second]);
  app.expectHex('00000001 00000002');
});

test.each([
  [new Cancelled(), []],
  [new Error('out of memory'), ['Could not read the bytes: out of memory']],
])('a paste that ends in %s leaves the work as it was', async (error, notices) => {
  const jobs = { ...inlineJobs };
  const app = await firstVisit({ jobs });
  const before = app.state;
  jobs.detect = () => Promise.reject(error);
  await app.typeText('00000001');
  expect(app.state).toBe(before);
  expect(app.notices.map(({ text }) => text)).toEqual(notices);
});

describe.skipIf(!hasCorpus)('with the corpus', () => {
  test.each([
    'frame.tshark-x.txt',
    'frame.tshark-P-x.txt',
    'frame.tcpdump-XX.txt',
    'packet.tcpdump-X.txt',
    'message.gdb-xb.txt',
  ])('%s gives the LOOKUP with no further click', async (name) => {
    const app = await firstVisit();
    await app.typeText(corpusText('pastes', name));
    await expect.poll(() => app.rows('name').map(({ text }) => text)).toEqual(['"missing.txt"']);
    expect(app.problems).toEqual([]);
  });
});
