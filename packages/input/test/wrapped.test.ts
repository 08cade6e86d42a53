import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toHex } from '../../../test-support/bytes.ts';
import { fuzzRuns } from '../../../test-support/fuzz.ts';
import { printBytes, readText } from '../src/index.ts';
import { BLOCKS, CALLS, LOGS, QUOTINGS, SENTENCES, VALUES } from './log-printers.ts';

const oneOf = (table) => fc.constantFrom(...Object.values(table));
const four = (byte) => fc.array(byte, { minLength: 4, maxLength: 4 });

/** Small numbers, random words, and text that looks like hex or like the edges of a form. */
const word = fc.oneof(
  fc.nat(300).map((n) => [0, 0, n >> 8, n & 255]),
  four(fc.nat(255)),
  four(fc.constantFrom(...Buffer.from('0123 ab|<>*#"\'\\:='))),
);
const message = fc
  .tuple(fc.nat(255), fc.array(word, { minLength: 1, maxLength: 14 }))
  .map(([id, words]) => Uint8Array.from([0x57, id, 0xc0, 0xd4, 0, 0, 0, 1, ...words.flat()]));

const inSentence = fc.tuple(oneOf(VALUES), oneOf(SENTENCES)).map(
  ([print, say]) =>
    (bytes) =>
      say(print(bytes), bytes.length),
);
const paste = fc
  .tuple(message, fc.oneof(oneOf(BLOCKS), inSentence, oneOf(CALLS)), oneOf(LOGS), oneOf(QUOTINGS))
  .map(([bytes, print, log, quote]) => ({ bytes, text: quote(log(print(bytes))) }));

test('bytes in any form, log and quoting come back or are refused, and few are refused', () => {
  const runs = fuzzRuns(800);
  let refused = 0;
  const check = ({ bytes, text }) => {
    const { readings, embedded } = readText(text);
    const offered =
      readings.length > 0 ? [readings] : embedded.map((value) => readText(value.text).readings);
    if (offered.length === 0) return void refused++;
    expect(
      offered.map(([first]) => toHex(first.bytes)),
      text,
    ).toContain(toHex(bytes));
    expect(readings[0]?.cut, text).toBeUndefined();
  };
  fc.assert(fc.property(paste, check), runs);
  expect(refused / runs.numRuns).toBeLessThan(0.01);
}, 600_000);

test('mutated logs never throw, each error has a place, and each style reads back', () => {
  const scraps = [...'\n\r\t *=%#"\'\\[]{}(),:<>|+-0xé\0', '...', ' <repeats 9 times>', '\x1b['];
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom('', ...scraps));
  const check = ({ bytes, text: whole }, edits) => {
    let text = whole;
    for (const [place, removed, added] of edits) {
      const at = place % (text.length + 1);
      text = text.slice(0, at) + added + text.slice(at + removed);
    }
    const { readings, error, messages = [] } = readText(text);
    expect(readings.length === 0).toBe(error !== undefined);
    if (error) expect(error.line).toBeLessThanOrEqual(text.split(/\r\n|\r|\n/).length);
    for (const { style } of [...readings, ...messages]) {
      const again = readText(printBytes(bytes, style), { form: style.form });
      expect(again.readings[0]?.bytes, JSON.stringify({ text, style })).toEqual(bytes);
    }
  };
  fc.assert(
    fc.property(paste, fc.array(edit, { minLength: 1, maxLength: 4 }), check),
    fuzzRuns(400),
  );
}, 600_000);
