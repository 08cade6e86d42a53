import { expect, test } from 'vitest';
import { fromHex } from '../../../../test-support/bytes.ts';
import { isEdited } from '../../src/model/selectors.ts';
import { workOf } from '../../src/model/work.ts';
import { firstVisit, parcel, parcelExample, startInspector, withSpec } from './driver.ts';

async function reopened(app) {
  const other = startInspector();
  await other.openWork(workOf(app.state));
  return other;
}

test('work opens with its edits, its selection and the form of its text', async () => {
  const app = await firstVisit();
  await app.typeText(Buffer.from(fromHex(parcel())).toString('base64'));
  app.edit(['via', 'flight'], '2');
  const other = await reopened(app);
  other.expectHex(parcel({ via: '00000001 00000002' }));
  expect(other.text).toBe(app.text);
  expect(other.state.original).toEqual(fromHex(parcel()));
  expect([other.state.selection.path, isEdited(other.state)]).toEqual([['via', 'flight'], true]);
});

test('text that was half typed comes back, with its error', async () => {
  const app = await firstVisit();
  await app.typeText('00000001 00g0');
  const other = await reopened(app);
  expect([other.text, other.state.input.error.column]).toEqual(['00000001 00g0', 12]);
});

test('a guessed type is kept, though an edit has made another fit better', async () => {
  const app = await firstVisit();
  app.editBytes([{ from: 0, to: 48, bytes: fromHex('00000001 000001a1') }], 0);
  const { view, userChoices } = (await reopened(app)).state;
  expect([view.type, userChoices.type]).toEqual(['parcel', undefined]);
});

test('other work has a history of its own, and resumed work has its old one', async () => {
  const app = await firstVisit();
  app.edit(['recipient'], 'z');
  const earlier = app.state;
  await app.openWork(parcelExample());
  app.undo();
  app.expectHex(parcel());
  await app.resumeWork(earlier);
  expect([app.value('recipient'), app.state.workId]).toEqual(['"z"', earlier.workId]);
  app.undo();
  app.expectHex(parcel());
});

test.each([
  ['a selection', true, (app) => app.selectPath(['grams'])],
  ['an edit', false, (app) => app.edit(['recipient'], 'z')],
  ['a choice', false, (app) => app.chooseType('route')],
  ['a typo', false, (app) => app.typeText('0!')],
  ['a change of the spec', false, (app) => app.addFile()],
])('after %s, that the work is as it was opened is %s', async (_, expected, act) => {
  const app = await firstVisit();
  await act(app);
  expect(app.isAsOpened()).toBe(expected);
});

test('the end of a long stream is checked after its start is shown', async () => {
  const bytes = Buffer.alloc(20_010 * 8, fromHex('80000004 00000001'));
  bytes.writeUInt32BE(7, bytes.length - 4);
  const app = await withSpec('struct flag { bool on; };');
  await app.drop({ 'stream.bin': bytes });
  expect(app.problems).toEqual([]);
  await expect.poll(() => app.problems, { timeout: 30_000 }).toMatchObject([{ offset: 160_076 }]);
});

test('a preview is drawn by its stated type, and is then weighed as any other work', async () => {
  const app = startInspector();
  await app.previewWork(parcelExample(), 'parcel');
  expect(app.state.document.find(['recipient']).json()).toBe('depot');
  expect(app.state.confidence).toBeUndefined();
  await app.finishOpening();
  expect(app.state.confidence.level).toBe('sure');
  expect([app.isAsOpened(), app.state.past]).toEqual([true, []]);
});
