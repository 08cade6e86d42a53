import { expect, test } from 'vitest';
import { firstVisit, parcel, withSpec } from './driver.ts';

const PARCEL = parcel();
const WORDS = PARCEL.split(' ');
const reversed = (hex) => hex.match(/../g).reverse().join('');

const FIXES = {
  'a length prefix': [`00000030 ${PARCEL}`, 'a length prefix of 4 bytes', 'Skip 4 bytes'],
  'a header': [`cafe0102030405 ${PARCEL}`, 'a header of 7 bytes', 'Skip 7 bytes'],
  'a record mark that promises more': [
    `80000040 ${PARCEL}`,
    'a record mark of 4 bytes',
    'Skip 4 bytes',
  ],
  'little-endian words': [WORDS.map(reversed).join(' '), 'little-endian', 'Swap each word'],
  'little-endian numbers': [
    [
      reversed(WORDS[0] + WORDS[1]),
      ...WORDS.slice(2).map((word, i) => (i === 1 || i === 2 ? word : reversed(word))),
    ].join(' '),
    'text is in order',
    'Swap the numbers',
  ],
  'several values': [`${PARCEL} ${PARCEL}`, '2 values of this type in a row', 'Read 2 values'],
  'input cut short': [
    WORDS.slice(0, 9).join(' '),
    'cut short by at least 8 bytes',
    'Fill with zeros',
  ],
  'text encoded twice': [
    Buffer.from(WORDS.join('')).toString('base64'),
    'encoded twice',
    'Decode again',
  ],
};

async function fixNamed(app, action) {
  const fixes = await app.fixes();
  expect(fixes.map((fix) => fix.action)).toContainEqual(expect.stringContaining(action));
  return fixes.find((fix) => fix.action?.includes(action));
}

test.each(Object.entries(FIXES))('one fix mends %s, and can be undone', async (_, row) => {
  const [text, cause, action] = row;
  const app = await firstVisit();
  await app.chooseType('parcel');
  await app.typeText(text);
  const fix = await fixNamed(app, action);
  expect(fix.cause).toContain(cause);
  await app.applyFix(fix);
  expect(app.problems).toEqual([]);
  expect(app.rows('recipient')[0].text).toBe('"depot"');
  expect(app.rows('id')[0].text).toBe('9007199254740993');
  app.undo();
  expect(app.text).toBe(text);
  expect(app.problems).not.toEqual([]);
});

test('a chosen type is never replaced, but a better one is offered', async () => {
  const app = await firstVisit();
  await app.chooseType('parcel');
  await app.typeText('00000001 000001a1');
  const fix = await fixNamed(app, 'Read as route');
  expect(fix.cause).toContain('route uses every byte');
  expect(app.state.view.type).toBe('parcel');
  await app.applyFix(fix);
  expect(app.value('flight')).toBe('417');
});

test("a built-in spec is offered, but does not replace the user's own unasked", async () => {
  const app = await withSpec('struct pair { bool left; bool right; };');
  // A fee of 100 stroops, txFAILED, and one payment that is underfunded.
  await app.typeText('AAAAAAAAAGT/////AAAAAQAAAAAAAAAB/////gAAAAA=');
  expect(app.state.builtIn).toBeUndefined();
  await app.applyFix(await fixNamed(app, 'Use Stellar'));
  expect([app.state.view.type, app.problems]).toEqual(['TransactionResult', []]);
});

test('a problem selects its field, and left-over bytes select themselves', async () => {
  const app = await firstVisit();
  await app.chooseType('parcel');
  await app.typeText(`${parcel({ signed: '00000001 00000002' })} 00000009`);
  const selections = app.problems.map((problem) => {
    app.selectProblem(problem);
    const { path, offset } = app.state.selection;
    return offset ?? path;
  });
  expect(selections).toEqual([['signed_for'], 48]);
});
