import { base32 } from '@scure/base';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromHex, toBase64, toHex } from '../../../test-support/bytes.ts';
import { fuzzRuns } from '../../../test-support/fuzz.ts';
import { readText } from '../src/index.ts';

const read = (text, options?) =>
  readText(text, options).readings.map(({ form, bytes }) => `${form} ${toHex(bytes)}`);

const hexOfWords = fc
  .array(fc.oneof(fc.nat(3), fc.nat(25), fc.nat(300), fc.nat(0xffff_ffff)), { minLength: 1 })
  .map((words) => words.map((word) => word.toString(16).padStart(8, '0')).join(''));

// Printed by the base32 command.
test.each([
  ['AAAAAAIAAAAAE===', '0000000100000002'],
  ['aaaaaaiaaaaae===', '0000000100000002'],
  ['"AAAAAAIA\r\nAAAAE==="', '0000000100000002'],
  ['MZXW6YTBOI======', '666f6f626172'],
  ['AAAAABLEMVYG65AAAAAAAAABUE', '000000056465706f74000000000001a1'],
])('reads %j as base32 alone', (text, hex) => expect(read(text)).toEqual([`base32 ${hex}`]));

test('offers both where both are valid', () => {
  expect(read('AAAAAKQ=')).toEqual(['base32 0000002a', 'base64 00000000a4']);
  const ofFiveNumbers = 'AAAAAAIAAAAAEAAAAABQAAAAAQAAAAAF';
  expect(read(ofFiveNumbers)).toEqual([
    'base32 0000000100000002000000030000000400000005',
    `base64 ${Buffer.from(ofFiveNumbers, 'base64').toString('hex')}`,
  ]);
  const ofSixNumbers = 'AAAAAQAAAAIAAAADAAAABAAAAAUAAAAG';
  expect(read(ofSixNumbers)).toEqual([
    'base64 000000010000000200000003000000040000000500000006',
    `base32 ${toHex(base32.decode(ofSixNumbers))}`,
  ]);
});

test.each([
  'GAAZI4TCR3TY5OJHCTJC2A4QSY6CJWJH5IAJTGKIN2ER7LBNVKOCCWN7',
  'GAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAWHF',
])('says that %s is an address', (address) => {
  expect(readText(address).readings).toMatchObject([
    { bytes: base32.decode(address), repairs: [expect.stringContaining('Stellar address')] },
  ]);
});

test('base64 of XDR that is cut short stays base64', () => {
  expect(read('AAAAAQAAAAIAAAA=')).toEqual(['base64 0000000100000002000000']);
});

test('base64 of XDR stays base64, and base32 of it is never silently lost', () => {
  const check = (hex) => {
    // Some of these are valid hex as well, which is weighed apart.
    const notHex = read(toBase64(fromHex(hex))).find((found) => !found.startsWith('hex'));
    expect(notHex).toBe(`base64 ${hex}`);
    const text = base32.encode(fromHex(hex));
    // With next to no letters past F, it is refused as broken hex.
    const isRefused = /hex digit/.test(readText(text).error?.message ?? '');
    if (!isRefused) expect(read(text)).toContain(`base32 ${hex}`);
  };
  fc.assert(fc.property(hexOfWords, check), fuzzRuns(1000));
});

test.each(['A', '===='])('does not take %s for no bytes', (text) => expect(read(text)).toEqual([]));

test('can be forced, and then names what is wrong', () => {
  expect(read('AAAAAAA', { form: 'base32' })).toEqual(['base32 00000000']);
  expect(readText('AAAAAKQAA', { form: 'base32' }).readings[0].repairs).toEqual([
    expect.stringContaining('cut short'),
  ]);
  expect(readText('AA\nA1', { form: 'base32' }).error).toEqual({
    message: '"1" is not a base32 digit',
    line: 2,
    column: 2,
  });
});
