import { expect, test, vi } from 'vitest';
import { toHex } from '../../../../test-support/bytes.ts';
import { concat, pcap, words } from '../../../capture/test/build-capture.ts';
import { connection, datagrams, FRAME, SERVER, text } from '../flows/support.ts';
import { firstVisit, parcel } from './driver.ts';

const SPEC = `enum tag { NOTE = 500 };
struct inner { string text<>; };
struct note { tag tag; opaque data<>; /* @holds inner */ };`;
const note = (string) => concat(words(500, text(string).length), text(string));
const NOTES = ['one', 'second', 'the third'].map(note);

async function settled(app, count) {
  await vi.waitUntil(() => app.state.list?.store.getState().progress === 'done', 10_000);
  await vi.waitUntil(() => app.state.list.store.getState().count === count, 10_000);
  await app.state.list.idle();
  return app.state.list;
}

async function opened(frames, count, files = { 'own.x': SPEC }) {
  const app = await firstVisit();
  await app.drop({ ...files, 'own.pcap': pcap(frames) });
  return { app, list: await settled(app, count) };
}

test.each(Object.keys(FRAME))('an edit keeps each length right, framed as %s', async (framing) => {
  const pieces = NOTES.map((bytes) => FRAME[framing](bytes));
  const { app, list } = await opened((framing === 'single' ? datagrams : connection)(pieces), 3);
  list.choose({ filter: 'text == "second"' }, true);
  await list.idle();
  expect(app.edit(['data', 'inner', 'text'], 'a much longer text')).toBeUndefined();
  app.expectHex(toHex(FRAME[framing](note('a much longer text'))));
});

test('a record of several fragments opens with its marks', async () => {
  const { app } = await opened(connection(NOTES.map((bytes) => FRAME.records(bytes, 8))), 3);
  expect([app.rows('text'), app.problems]).toMatchObject([[{ text: '"one"' }], []]);
});

test('with no spec the flows are shown, and a spec that comes later is tried', async () => {
  const { app, list } = await opened(datagrams(NOTES), 0, {});
  expect(list.store.getState().found.flows).toMatchObject([{ port: SERVER.port, packets: 3 }]);
  await app.drop({ 'own.x': SPEC });
  await settled(app, 3);
  expect(app.value('data', 'inner', 'text')).toBe('"one"');
});

test('a chosen type reopens the message, and is not kept for a later paste', async () => {
  const { app, list } = await opened(datagrams(NOTES), 3);
  list.chooseFlow({ transport: 'udp', port: SERVER.port, type: 'inner' });
  await list.idle();
  expect(app.state.view.type).toBe('inner');
  await app.typeText(parcel());
  expect(app.state.userChoices.type).toBeUndefined();
});

test('what hints open is exported', async () => {
  const { list } = await opened(datagrams(NOTES), 3);
  const [line] = (await (await list.export('jsonl')).text()).split('\n');
  expect(JSON.parse(line)).toMatchObject({
    body: { data: toHex(text('one')) },
    opened: { tag: 'NOTE', data: { inner: { text: 'one' } } },
  });
});

test('an edit stays with its message when another flow is left out', async () => {
  const other = { host: 2, port: 7401 };
  const { app, list } = await opened([...datagrams(NOTES, other), ...datagrams(NOTES)], 6);
  for (const index of [1, 3]) {
    await list.open(index);
    app.edit(['data', 'inner', 'text'], `edit ${index}`);
  }
  list.chooseFlow({ transport: 'udp', port: other.port, isLeftOut: true });
  await list.idle();
  const texts = [];
  for (const index of [1, 0]) {
    await list.open(index);
    texts.push(app.value('data', 'inner', 'text'));
  }
  expect(texts).toEqual(['"second"', '"edit 3"']);
});
