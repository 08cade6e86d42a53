import { execSync, spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../../test-support/bytes.ts';
import { FORMS, printBytes, readText, STYLES } from '../src/index.ts';
import { PRINTERS, TOOL_PRINTERS } from './printers.ts';
import { fuzzRuns } from '../../../test-support/fuzz.ts';

const runs = fuzzRuns(100);

/** Random bytes, runs that dumps squeeze, and text that looks like hex or like a dump's edges. */
const piece = fc.oneof(
  fc.uint8Array({ minLength: 1, maxLength: 40 }).map((bytes) => [...bytes]),
  fc
    .tuple(fc.integer({ min: 1, max: 70 }), fc.constantFrom(0, 0x33, 32))
    .map(([n, byte]) => Array(n).fill(byte)),
  fc.array(fc.constantFrom(...Buffer.from('0123 ab  |<>*#"\'\\')), {
    minLength: 1,
    maxLength: 30,
    size: 'max',
  }),
);
const someBytes = fc
  .array(piece, { minLength: 1, maxLength: 5 })
  .map((all) => Uint8Array.from(all.flat()));
const anyBytes = fc.oneof(someBytes, fc.uint8Array({ maxLength: 3 }));
const message = someBytes.map((bytes) => Uint8Array.from([128, 0, 0, 200, 0, 0, 0, 1, ...bytes]));

describe.each(Object.entries(PRINTERS))('%s', (name, print) => {
  test('is recognised and gives its bytes first', () => {
    const check = (bytes) => {
      const { readings, error } = readText(print(bytes));
      expect(error, print(bytes)).toBeUndefined();
      // Spaces at the end of base64 cannot be told from a stray space.
      const candidates = name === 'plus as space' ? readings : readings.slice(0, 1);
      expect(candidates.map((found) => toHex(found.bytes))).toContain(toHex(bytes));
    };
    fc.assert(fc.property(message, check), runs);
  });

  test('prints any other bytes in a form that reads back', () => {
    const check = (pasted, edited) => {
      const { style } = readText(print(pasted)).readings[0];
      const text = printBytes(edited, JSON.parse(JSON.stringify(style)));
      const { readings, error } = readText(text, { form: style.form });
      expect(error, text).toBeUndefined();
      expect(toHex(readings[0].bytes), text).toBe(toHex(edited));
    };
    fc.assert(fc.property(message, anyBytes, check), runs);
  });

  // These lose a header, addresses, an indent or the damage itself.
  if (/gdb|tcpdump|plus|xxd -i/.test(name)) return;
  test('prints the same bytes as they were pasted', () => {
    const bytes = Uint8Array.from({ length: 101 }, (_, i) => (i * 37 + 251) & 255);
    const trimmed = (text) => text.replace(/ +$/gm, '').trim();
    const { style } = readText(print(bytes)).readings[0];
    expect(trimmed(printBytes(bytes, style))).toBe(trimmed(print(bytes)));
  });
});

test.each(Object.entries(STYLES))('the style %s reads back', (_, style) => {
  const check = (bytes) => {
    expect(readText(printBytes(bytes, style), { form: style.form }).readings[0].bytes).toEqual(
      bytes,
    );
  };
  fc.assert(fc.property(anyBytes, check), runs);
});

describe('the test printers match the real tools', () => {
  const isInstalled = (command) => spawnSync('which', [command.split(' ')[0]]).status === 0;
  for (const [command, print] of Object.entries(TOOL_PRINTERS)) {
    test.skipIf(!isInstalled(command))(command, () => {
      for (const input of fc.sample(message, { seed: 1, numRuns: 4 })) {
        expect(print(input)).toBe(execSync(command, { input, encoding: 'utf8' }));
      }
    });
  }
});

test('mutated pastes never throw, and each error has a place in the text', () => {
  const scraps = [
    ...'\n\r\t *=%#"\'\\[]{}(),:-0xgé…\0',
    '...',
    '/*',
    '//',
    '\n*\n',
    'ffffffff',
    '$ ',
  ];
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom('', ...scraps));
  const check = (bytes, print, edits, form) => {
    let text = print(bytes);
    for (const [place, removed, added] of edits) {
      const at = place % (text.length + 1);
      text = text.slice(0, at) + added + text.slice(at + removed);
    }
    const { readings, error } = readText(text, { form });
    expect(readings.length === 0).toBe(error !== undefined);
    if (error) expect(error.line).toBeLessThanOrEqual(text.split(/\r\n|\r|\n/).length);
    for (const { style } of [...readings, ...(error?.partial ? [error.partial] : [])]) {
      const again = readText(printBytes(bytes, style), { form: style.form });
      expect(again.readings[0]?.bytes, JSON.stringify({ text, style })).toEqual(bytes);
    }
  };
  const print = fc.constantFrom(...Object.values(PRINTERS));
  const form = fc.constantFrom(undefined, undefined, undefined, ...FORMS.map(({ id }) => id));
  const edits = fc.array(edit, { minLength: 1, maxLength: 4 });
  fc.assert(fc.property(message, print, edits, form, check), {
    ...runs,
    numRuns: runs.numRuns * 20,
  });
}, 600_000);

test('a closing offset counts when it has a 0x, as the other offsets do', () => {
  const [{ bytes }] = readText('0x000000 0201 0003\n0x000003\n').readings;
  expect([...bytes]).toEqual([1, 2, 3]);
});

test('a closing offset is printed wide enough to be read as one', () => {
  const [{ style }] = readText('000: 0102 0300\n0000003\n').readings;
  const bytes = Uint8Array.of(7, 8, 9, 10, 11);
  expect(readText(printBytes(bytes, style)).readings[0].bytes).toEqual(bytes);
});

test.each([
  ['escaped padding after digits that look like hex', 'gAAAyAAAAAE0DQBBDA==', encodeURIComponent],
  [
    'spaces for "+" that leave whole groups',
    'gAAAyAD+o+AAAAA+AAD+',
    (text) => text.replaceAll('+', ' '),
  ],
])('base64 is read despite %s', (_, base64, mangle) => {
  const readings = readText(mangle(base64)).readings.map(({ bytes }) => toHex(bytes));
  expect(readings).toContain(Buffer.from(base64, 'base64').toString('hex'));
});
