import { expect, test } from 'vitest';
import { selectedNode, selectedRange } from '../../src/model/selectors.ts';
import { firstVisit, HELLO, NOTE_SPEC, parcel, withSpec } from './driver.ts';

test('a chosen type outlasts a paste, until the choice is given up', async () => {
  const app = await firstVisit();
  await app.chooseType('parcel');
  await app.typeText('00000001 000001a1');
  expect(app.state.view.type).toBe('parcel');
  await app.chooseType(undefined);
  expect(app.state.view.type).toBe('route');
});

test('a choice is a step of undo', async () => {
  const app = await firstVisit();
  await app.chooseType('speed');
  app.undo();
  expect([app.state.view.type, app.state.userChoices.type]).toEqual(['parcel', undefined]);
  app.redo();
  expect(app.state.document.root.size).toBe(4);
});

test('a start offset skips bytes, and offsets stay true to the input', async () => {
  const app = await withSpec(NOTE_SPEC);
  await app.typeText(`ffff ${HELLO}`);
  await app.chooseView({ start: 2 });
  expect([app.node('stars').start, app.value('stars')]).toEqual([14, '3']);
});

test('a built-in spec is chosen, and the spec of the user is kept meanwhile', async () => {
  const app = await withSpec(NOTE_SPEC);
  await app.typeText(HELLO);
  await app.chooseSpec('stellar');
  await app.typeText(`${HELLO} `);
  expect(app.state.builtIn).toBe('stellar');
  await app.chooseSpec(undefined);
  expect(app.value('text')).toBe('"hello"');
});

test('an opaque is decoded in place, edited inside, and shown as bytes again', async () => {
  const app = await withSpec(NOTE_SPEC);
  await app.chooseType('box');
  await app.typeText(`00000010 ${HELLO} 00000063`);
  await app.decodeAs(['inside'], 'note');
  expect(app.rows('text')).toMatchObject([{ text: '"hello"' }]);
  app.edit(app.state.document.nodeAt(8).path, 'hi');
  app.expectHex('0000000c 00000002 68690000 00000003 00000063');
  await app.decodeAs(['inside'], undefined);
  expect(app.node('inside').childCount).toBe(0);
});

test('the choice for an item follows it when items are moved and removed', async () => {
  const app = await withSpec(`${NOTE_SPEC} typedef opaque blob<>; typedef blob blobs<>;`);
  await app.chooseType('blobs');
  await app.typeText(`00000003 00000000 00000010 ${HELLO} 00000000`);
  await app.decodeAs([1], 'note');
  const chosenAfter = (edit) => {
    app.change([], edit);
    return app.state.userChoices.decodeAs.map(({ path }) => path[0]);
  };
  expect(chosenAfter({ kind: 'insert', index: 1 })).toEqual([2]);
  expect(chosenAfter({ kind: 'duplicate', index: 2 })).toEqual([2]);
  expect(chosenAfter({ kind: 'move', index: 0, to: 2 })).toEqual([1]);
  expect(chosenAfter({ kind: 'move', index: 1, to: 4 })).toEqual([4]);
  expect(chosenAfter({ kind: 'remove', index: 0 })).toEqual([3]);
  expect(chosenAfter({ kind: 'remove', index: 3 })).toEqual([]);
});

test('a byte, a line of the spec and a problem each select their row', async () => {
  const app = await firstVisit();
  app.setFolded(app.node('via'), true);
  expect(app.rows('flight')).toEqual([]);
  app.selectOffset(0x19);
  expect(selectedRange(app.state)).toEqual({ start: 0x18, end: 0x1c });
  expect(app.rows('flight')).toHaveLength(1);

  app.selectSpecLine('parcel.x', 16);
  expect(selectedNode(app.state).path).toEqual(['grams']);

  await app.typeText(parcel({ via: '00000007 000001a1' }));
  app.selectProblem(app.problems[0]);
  expect(selectedNode(app.state).path).toEqual(['via', 'by']);
});
