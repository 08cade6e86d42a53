import { describe, expect, test } from 'vitest';
import { workOf } from '../../src/model/work.ts';
import { firstVisit, HELLO, NOTE_SPEC, parcel, PARCEL_SPEC, parcelExample } from './driver.ts';

describe('a paste into the bytes of the example', () => {
  test.each([
    ['four words', HELLO, '', true],
    ['three words', '000000010000000200000003', '', true],
    ['short base64', 'AAAAAQ==', '', true],
    ['a response', '{"xdr":"AAAAAQ=="}', '', true],
    ['a payload over a word', HELLO, '00000001', true],
    ['a byte', 'ff', '', false],
    ['two words', ' 0x00000001 0x000001A1\n', '', false],
    ['a field over a field', '00000005 68656c6c 6f000000', '00000005 6465706f 74000000', false],
  ])('%s: %j over %j replaces them: %s', async (_, pasted, selected, expected) => {
    expect((await firstVisit()).replacesExampleBytes(pasted, selected)).toBe(expected);
  });

  test.each([
    ['an edit', (app) => app.edit(['recipient'], 'z')],
    ['a keystroke', (app) => app.typeText(parcel().replace('00', '01'))],
    ['a typo', (app) => app.typeText(`${parcel()} 0g`)],
    ['a paste', (app) => app.typeText(HELLO)],
    ['a file', (app) => app.drop({ 'a.bin': new Uint8Array(16) })],
  ])('is an edit after %s, until that is undone', async (_, act) => {
    const app = await firstVisit();
    await act(app);
    expect(app.replacesExampleBytes(HELLO)).toBe(false);
    const saved = workOf(app.state);
    app.undo();
    app.expectHex(parcel());
    expect(app.replacesExampleBytes(HELLO)).toBe(true);
    await app.openWork(saved);
    expect(app.replacesExampleBytes(HELLO)).toBe(false);
  });

  test('still replaces them after a spec was pasted', async () => {
    const app = await firstVisit();
    app.replaceExampleSpec(NOTE_SPEC);
    await app.compile();
    expect(app.replacesExampleBytes(HELLO)).toBe(true);
  });

  test('is an edit in a lesson', async () => {
    const app = await firstVisit();
    await app.openWork({ ...parcelExample(), fixed: { type: 'parcel' } });
    expect(app.replacesExampleBytes(HELLO)).toBe(false);
  });
});

describe('a paste into the spec of the example', () => {
  const textOf = (app) => app.state.spec.files[0].text;

  test.each([
    [NOTE_SPEC, true],
    ['typedef int numbers<>;', true],
    ['struct t { stamp when; opaque id[ID_SIZE]; };', true],
    ['struct typo { int a b; };', true],
    ['program P { version V { int GET(int) = 1; } = 1; } = 7;', true],
    [`/* ${'long '.repeat(1000)} */`, true],
    ['unsigned hyper', false],
    ['int extra;\nstring note<>;', false],
    ['struct stamp when;', false],
    ['case SEA:\n    void;', false],
    ['const MOST = 4;', false],
    ['struct van { parcel load<>; };', false],
    ['typedef string name<MAX_NAME>;', false],
  ])('%# replaces it or is left to the editor', async (text, isWhole) => {
    const app = await firstVisit();
    expect(app.replaceExampleSpec(text)).toBe(isWhole);
    expect(textOf(app)).toBe(isWhole ? text : PARCEL_SPEC);
  });

  test('undo brings back the bytes and then the spec, and redo takes them away', async () => {
    const app = await firstVisit();
    app.replaceExampleSpec(NOTE_SPEC);
    await expect.poll(() => app.state.view.type).toMatch(/note|box/);
    await app.typeText(HELLO);
    app.undo();
    app.undo();
    await expect.poll(() => app.rows('recipient')).toMatchObject([{ text: '"depot"' }]);
    expect([textOf(app), app.state.spec.isExample]).toEqual([PARCEL_SPEC, true]);
    app.redo();
    app.redo();
    await expect.poll(() => app.rows('text')).toMatchObject([{ text: '"hello"' }]);
  });

  test('undo keeps a spec that has been changed since', async () => {
    const app = await firstVisit();
    app.replaceExampleSpec(NOTE_SPEC);
    app.setFileText('parcel.x', `${NOTE_SPEC} const MINE = 1;`);
    app.undo();
    expect(textOf(app)).toContain('MINE');
  });

  test("is an edit once the spec is the user's, until the editor undoes that", async () => {
    const app = await firstVisit();
    app.replaceExampleSpec(NOTE_SPEC);
    expect(app.replaceExampleSpec('typedef int n;')).toBe(false);
    app.setFileText('parcel.x', PARCEL_SPEC);
    expect(app.replaceExampleSpec('typedef int n;')).toBe(true);
  });

  test('is an edit while a built-in spec is shown', async () => {
    const app = await firstVisit();
    await app.chooseSpec('nfs');
    expect(app.replaceExampleSpec(NOTE_SPEC)).toBe(false);
  });
});
