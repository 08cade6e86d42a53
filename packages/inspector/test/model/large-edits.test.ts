import { afterEach, expect, test, vi } from 'vitest';
import { words } from '../../../../test-support/xdr.ts';
import { startInspector } from './driver.ts';

afterEach(() => vi.useRealTimers());

const SPEC = 'struct t { string name<>; opaque data<>; int counts<>; };';
const DATA = Buffer.alloc(9 << 20, 'not a multiple of four');
const bytesWith = (name, last) =>
  Buffer.concat([
    words(name.length),
    Buffer.from(name),
    words(DATA.length),
    DATA,
    words(300, ...Array(299).fill(1), last),
  ]);

test.each([
  ['not begun', () => {}],
  ['half made', () => vi.advanceTimersToNextTimer()],
  ['ready', () => vi.advanceTimersByTime(20)],
])('edits of a large value are right when its spare copy is %s', async (_, wait) => {
  vi.useFakeTimers();
  const app = startInspector();
  await app.openWork({
    spec: { files: [{ name: 't.x', text: SPEC }], defines: {}, isExample: false },
    bytes: new Uint8Array(bytesWith('abcd', 1)),
    fixed: { type: 't', framing: 'single' },
  });
  await app.loadActions();
  const huge = 'x'.repeat(2 << 20);
  const seen = [];
  for (const [act, name, last] of [
    [() => app.edit(['counts', 299], '5'), 'abcd', 5],
    [() => app.edit(['name'], 'abcdefgh'), 'abcdefgh', 5],
    [() => app.edit(['name'], ''), '', 5],
    [() => app.undo(), 'abcdefgh', 5],
    [() => app.change(['name'], { kind: 'set', json: huge }), huge, 5],
  ]) {
    wait();
    act();
    expect([app.problems, app.node('counts', 299).value()]).toEqual([[], last]);
    seen.push([app.state.document.bytes, bytesWith(name, last)]);
  }
  // Checked last, since the bytes of an earlier document must stay as they were.
  expect(seen.map(([found, expected]) => expected.equals(found))).toEqual(Array(5).fill(true));
});
