import { inspect } from '@xdray/codec';
import { layOut } from '@xdray/codec/layout';
import { describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../../../test-support/bytes.ts';
import { bytesOf, check, randomSpec } from '../../../test-support/model.ts';
import { typeOf, words } from '../../../test-support/xdr.ts';
import { describeMistakes, findMistakes, MISTAKE_NAMES } from '../src/index.ts';
import { makeMistake } from '../src/mistakes/make.ts';
import { randomCase } from './mistaken-encoder.ts';

const CLASSICS = MISTAKE_NAMES.filter((name) => name !== 'correct-length');

/** Whether `name` is among those found, or a sharper name for the very same repair is. */
function isNamed(found, name, right) {
  const sharper = name === 'swap-the-numbers' ? 'swap-each-word' : name;
  return found.find(
    (one) => one.name === name || (one.name === sharper && toHex(one.bytes) === right),
  );
}

describe.each(CLASSICS)('an encoder that needs %s', (name) => {
  /** Calls `verify` for the values that the mistake changes, of which there must be some. */
  function checkMistaken(isInOneField, verify) {
    let changed = 0;
    check((dice) => {
      const { spec, fields, encode } = randomCase(dice);
      const right = encode();
      const places = isInOneField ? fields.map((_, i) => i) : [undefined];
      for (const sent of places.map((place) => encode(name, place))) {
        if (sent === right) continue;
        changed++;
        verify(typeOf(spec), fromHex(sent), right);
      }
    });
    expect(changed).toBeGreaterThan(3);
  }

  test('is named, with the right bytes or with its doubt, unless the bytes are valid', () => {
    checkMistaken(false, (type, sent, right) => {
      const found = findMistakes(type, sent);
      if (inspect(type, sent).problems.length === 0) return expect(found).toEqual([]);
      for (const { bytes } of found) expect(inspect(type, bytes).problems).toEqual([]);
      const named = isNamed(found, name, right);
      expect(toHex(named.bytes) === right || named.hasOtherRepair).toBe(true);
    });
  });

  test('is always named when the value is known, even if it slips in one field', () => {
    for (const isInOneField of [false, true]) {
      checkMistaken(isInOneField, (type, sent, right) => {
        const found = findMistakes(type, sent, { expected: fromHex(right) });
        expect(toHex(isNamed(found, name, right).bytes)).toBe(right);
      });
    }
  });

  // The test's encoder sends its NUL in another of the forms.
  if (name === 'remove-nul') return;
  test('sends what practice shows for it', () => {
    checkMistaken(false, (type, sent, right) => {
      expect(toHex(makeMistake(layOut(type, fromHex(right), undefined), name))).toBe(toHex(sent));
    });
  });
});

test('right bytes never get a hint', () => {
  check((dice) => {
    const { spec, model } = randomSpec(dice);
    const bytes = bytesOf(model, model.random(dice));
    expect(findMistakes(typeOf(spec), bytes)).toEqual([]);
    expect(findMistakes(typeOf(spec), bytes, { expected: bytes })).toEqual([]);
  });
});

test('whatever is named for damaged bytes gives a clean value', () => {
  check((dice) => {
    const { spec, model } = randomSpec(dice);
    const type = typeOf(spec);
    const right = [...bytesOf(model, model.random(dice))];
    const noise = dice.many(dice.below(5), () => dice.pick([0, 0, 1, 4, 255]));
    const sent = Uint8Array.from(
      right.toSpliced(dice.below(right.length + 1), dice.below(5), ...noise),
    );
    for (const { bytes } of findMistakes(type, sent))
      expect(inspect(type, bytes).problems).toEqual([]);
  });
});

const causesOf = (spec, hex) =>
  describeMistakes(findMistakes(typeOf(spec), fromHex(hex)), 't').map(({ cause }) => cause);

test('a slip in one field is found, though the others are right', () => {
  const spec = 'struct t { string a<>; string b<>; bool c; };';
  expect(causesOf(spec, '00000001 61000000 00000002 6263 00000001')).toEqual([
    expect.stringMatching(/^The padding after b is left out/),
  ]);
});

test('two mistakes that both fit are both named, as possibilities', () => {
  expect(
    causesOf('struct t { string a<>; bool b; };', '00000004 666f7572 00000000 00000001'),
  ).toEqual([
    expect.stringMatching(/^Possible mistake 1 of 2: Four zeros too many follow a/),
    expect.stringMatching(/^Possible mistake 2 of 2: A NUL is sent after a/),
  ]);
});

test('a mistake that can be undone in two ways says so', () => {
  expect(causesOf('struct t { int *a; int *b; };', '00000007')).toEqual([
    expect.stringMatching(/^No flag is sent for a and b\..* more than one way/),
  ]);
});

test('many places are counted, and long data is shown by its ends', () => {
  const item = `00000029 ${'61'.repeat(41)}`;
  const found = findMistakes(
    typeOf('typedef string s<>; typedef s t<>;'),
    fromHex(`00000005 ${item.repeat(5)}`),
  );
  const [{ cause, contrasts }] = describeMistakes(found, 't');
  expect(cause).toMatch(/^The padding after t\[0\], t\[1\], t\[2\] and 2 more is left out/);
  expect(contrasts[1]).toMatchObject({
    offset: 49,
    right: ['00000029 61616161 … 61616161 61', '000000'],
  });
});

test.each([
  [
    '2^60 ways to place flags',
    'typedef int *o; struct t { o a[60]; bool z; };',
    words(...Array(31).fill(7)),
  ],
  ['a type that can nest on no bytes', 'struct t { t *a; t *b; int c; };', words(7, 7).subarray(1)],
  ['billions of empty items', 'struct e {}; struct t { e a<>; bool b; };', words(-1, 7)],
])('the search ends on %s', (_, spec, bytes) => {
  expect(findMistakes(typeOf(spec), bytes)).toEqual([]);
});
