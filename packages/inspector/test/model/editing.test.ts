import { afterEach, describe, expect, test, vi } from 'vitest';
import { fromHex } from '../../../../test-support/bytes.ts';
import { isEdited, selectedNode } from '../../src/model/selectors.ts';
import { firstVisit, parcel } from './driver.ts';

const FLIGHT = ['via', 'flight'];
const flight = (digit) => parcel({ via: `00000001 0000000${digit}` });

test('a longer string moves what follows, and only its bytes are marked', async () => {
  const app = await firstVisit();
  expect(app.edit(['recipient'], 'warehouse')).toBeUndefined();
  app.expectHex(parcel({ recipient: '00000009 77617265 686f7573 65000000' }));
  expect(app.state.marks).toEqual([{ start: 8, end: 24 }]);
  expect(app.state.original).toEqual(fromHex(parcel()));
});

test("a string's bound counts bytes, and a refusal changes nothing", async () => {
  const app = await firstVisit();
  const before = app.state;
  expect(app.edit(['recipient'], '€'.repeat(11))).toContain('at most 32 bytes, found 33');
  expect(app.state).toBe(before);
});

test('an edit to the same value is no step of undo', async () => {
  const app = await firstVisit();
  app.edit(FLIGHT, '417');
  expect([app.state.past, isEdited(app.state)]).toEqual([[], false]);
});

test('a new arm has default values, and is unfolded', async () => {
  const app = await firstVisit();
  app.choose(['via'], 'GROUND');
  app.expectHex(parcel({ via: '00000000' }));
  app.setFolded(app.node('via'), true);
  app.choose(['via'], 'AIR');
  expect(app.rows('flight')).toMatchObject([{ text: '0' }]);
});

test.each([
  [{ kind: 'insert', index: 1 }, '00000003 000004b0 00000000 0000015e', 1],
  [{ kind: 'duplicate', index: 0 }, '00000003 000004b0 000004b0 0000015e', 1],
  [{ kind: 'move', index: 1, to: 0 }, '00000002 0000015e 000004b0', 0],
  [{ kind: 'remove', index: 1 }, '00000001 000004b0', 0],
])('after %o the selection is on the item', async (edit, grams, index) => {
  const app = await firstVisit();
  app.change(['grams'], edit);
  app.expectHex(parcel({ grams }));
  expect(selectedNode(app.state).path).toEqual(['grams', index]);
});

test.each(
  Object.entries({
    base64: (bytes) => Buffer.from(bytes).toString('base64'),
    'upper-case hex with 0x': (bytes) =>
      [...bytes].map((byte) => `0x${byte.toString(16).toUpperCase().padStart(2, '0')}`).join(' '),
  }),
)('after an edit the text is %s, as it was pasted', async (_, write) => {
  const app = await firstVisit();
  await app.typeText(write(fromHex(parcel())));
  app.edit(['recipient'], 'z');
  expect(app.text).toBe(write(fromHex(parcel({ recipient: '00000001 7a000000' }))));
});

test('a new value is built from no bytes', async () => {
  const app = await firstVisit();
  await app.typeText('');
  await app.newValue();
  app.expectHex('00000000'.repeat(6));
});

describe('undo and redo', () => {
  afterEach(() => void vi.useRealTimers());

  test('cover edits, the grid and pastes, with the type that each was read as', async () => {
    const app = await firstVisit();
    app.edit(FLIGHT, '1');
    app.editBytes([{ from: 0, to: 1, bytes: Uint8Array.of(0xff) }], 0);
    await app.typeText('00000001');
    const steps = [
      [parcel(), 'parcel', false],
      [flight(1), 'parcel', true],
      [flight(1).replace('00', 'ff'), 'parcel', true],
      ['00000001', 'speed', false],
    ];
    const expectStep = (i) => {
      app.expectHex(steps[i][0]);
      expect([app.state.view.type, isEdited(app.state)]).toEqual(steps[i].slice(1));
    };
    for (const i of [2, 1, 0, 0]) {
      app.undo();
      expectStep(i);
    }
    for (const i of [1, 2, 3, 3]) {
      app.redo();
      expectStep(i);
    }
  });

  test('an edit after an undo leaves nothing to redo', async () => {
    const app = await firstVisit();
    app.edit(FLIGHT, '1');
    app.undo();
    app.edit(FLIGHT, '2');
    app.redo();
    app.expectHex(flight(2));
  });

  test('the two digits of a byte typed in the grid are one step', async () => {
    const app = await firstVisit();
    app.editBytes([{ from: 0, to: 1, bytes: Uint8Array.of(0xa0) }], 0);
    app.editBytes([{ from: 0, to: 1, bytes: Uint8Array.of(0xab) }], 1, true);
    app.undo();
    app.expectHex(parcel());
  });

  test('keystrokes are one step, and a pause begins another', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const app = await firstVisit();
    await app.typeText(flight(1));
    await app.typeText(flight(2));
    vi.advanceTimersByTime(2000);
    await app.typeText(flight(3));
    app.undo();
    app.expectHex(flight(2));
    app.undo();
    app.expectHex(parcel());
  });

  test('the last 1,000 steps are kept', async () => {
    const app = await firstVisit();
    for (let i = 1; i <= 1002; i++) app.edit(FLIGHT, String(i));
    for (let i = 1; i <= 1002; i++) app.undo();
    app.expectHex(flight(2));
  });
});
