import { describe, expect, test } from 'vitest';
import { fromHex, toBase64, toHex } from '../../../test-support/bytes.ts';
import { readText, readTwiceEncoded } from '../src/index.ts';

const all = (text, options?) => readText(text, options).readings.map(({ bytes }) => toHex(bytes));
const ROW = '00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f';

test.each([
  ['', ''],
  ['0x00000001 0x000000ff', '00000001000000ff'],
  ['00000000 00000004\n00000001 00000002', '00000000000000040000000100000002'],
  ['00-00-00-2A', '0000002a'],
  ['%00%00%00%2a', '0000002a'],
  ['00000001 # count\n0000002a // value\n/* end */', '000000010000002a'],
  ['```text\nme@box:~$ xxd -p a.bin\n0000002a\nme@box:~$\n```\n', '0000002a'],
  ['“0000\u00a0002a”', '0000002a'],
  ['"envelope_xdr": "AAAAKg==",', '0000002a'],
  ['const xdr = "AAAA" +\n  "Kg==";', '0000002a'],
  ['  AAAA\n  Kg==  # answer\n', '0000002a'],
  ['AAAAKg\\u003d\\u003d', '0000002a'],
  ['AAAAAQ==\nAAAAAg==', '0000000100000002'],
  ['//// w==', 'fffffffb'],
  ['/////w==', 'ffffffff'],
  ['Reply body:\n00 00 00 2a', '0000002a'],
  ['result xdr: AAAAKg==', '0000002a'],
  ['AAAAAAAA/////w==', '000000000000ffffffff'],
  ['0 0 0 200', '000000c8'],
  ['[0, 0, a, ff]', '00000aff'],
  ['vec![0u8, 0, 0, 42]', '0000002a'],
  ['new byte[] {0, 0, (byte) 0x80, -1}', '000080ff'],
  ['unsigned char a[] = {\n 0x00, 0x00, /* one */\n 0x00, 0x2a // two\n};', '0000002a'],
  ['Uint8Array(4) [ 0, 0, 0, 42 ]', '0000002a'],
  ["{ type: 'Buffer', data: [ 0, 0, 0, 42 ] }", '0000002a'],
  ['Buffer.from([0, 0, 0, 42])', '0000002a'],
  ["bytearray(b'\\x00\\x00\\x00*')", '0000002a'],
  ["data = (b'\\x00\\x00'\n        b'\\x00*')", '0000002a'],
  ['"\\0\\0\\0\\52"', '0000002a'],
  ['"\\\\x00\\\\x00\\\\x00\\\\x2a"', '0000002a'],
  ['00000000: 6162 6364  abcd', '61626364'],
  ['00000000: 6162 6364 abcd\n00000004: 3132 12', '616263643132'],
  ['00000000: 6162 6365                                abcd', '61626365'],
  ['00000000: 64636261     6665                    abcdef', '616263646566'],
  ['[  12.5] rpc: 00000000: 00 00 00 2a  ...*', '0000002a'],
  ['(gdb) x/2xw buf\n0x4010 <buf>:\t0x2a000000\t0x01000000', '0000002a00000001'],
  ['buf=0x7ffd5c3a1b20 00 00 00 01 00 00 00 2a', '000000010000002a'],
  ['RX 12 00 00 00 01 00 00 00 2a 00 00 00 03', '000000010000002a00000003'],
  ['00 00 00 01 00 00 00 2a 00 00 00 03 (12)', '000000010000002a00000003'],
  ['aa:bb:cc:dd:ee:ff -> 00 00 00 01 00 00 00 2a', '000000010000002a'],
  ['10.20.30.40 -> 10.20.30.41: 00 00 00 01 00 00 00 2a', '000000010000002a'],
  ['000000\u200b2a', '0000002a'],
  ['Uint8Array(4) [0, 0, 0, 42, buffer: ArrayBuffer(4), byteLength: 4, length: 4]', '0000002a'],
  [">>> [hex(x) for x in data]\n['0x0', '0x0', '0x0', '0x2a']", '0000002a'],
])('reads %j', (text, hex) => expect(all(text)[0]).toBe(hex));

test('gives every form in which a text is valid', () => {
  expect(all('AAAAAAAAAAAAAAAB')).toEqual(['000000000000000000000001', 'aaaaaaaaaaaaaaab']);
  expect(all('10 20 30 40')).toEqual(['10203040', '0a141e28']);
  expect(all('[10, 20, 30, 40]')).toEqual(['0a141e28', '10203040']);
});

test('says what it skipped', () => {
  const [{ label, repairs }] = readText('$ xxd a\n00000000: 0000 002a  ...*').readings;
  expect([label, repairs]).toEqual(['xxd', ['skipped a shell prompt on line 1']]);
});

test.each([
  ['0000002', /odd number/, 1, 7, '000000'],
  ['00 00\r\n00 0 2a', /odd number/, 2, 4, '000000'],
  ['0000000100g00002', /"g" is not a hex digit/, 1, 11, '0000000100'],
  ['\n<Buffer 00 01 ... 66 more bytes>', /66 more/, 2, 15, '0001'],
  ['Uint8Array(200) [ 0, 1, ... 198 more items ]', /198 more/, 1, 25, '0001'],
  ['AAAAAQAA...', /shortened/, 1, 9, '000000010000'],
  ['AAAAAQAAA', /one digit is left over/, 1, 9, '000000010000'],
  ['[0, 1, 300]', /300 does not fit/, 1, 8, '0001'],
  ['[0, 1', /cut short/, 1, 6, '0001'],
  ["b'\\x00\\x0", /cut short/, 1, 7, '00'],
  [`0000  ${ROW}\n0020  ${ROW}`, /16 bytes are missing/, 2, 1, ROW],
  [`0000  ${ROW}\n...\n0020  ${ROW}`, /shortened/, 2, 1, ROW],
  [`0000  ${ROW}\n0010  00 0g 00 00 00 00 00`, /"g" is not/, 2, 11, ROW + '00'],
  [`00000000  ${ROW}\n*`, /ends at a "\*"/, 2, 1, ROW],
  [`00000000  ${ROW}\n*\nfffffff0`, /4 GiB, past the limit of 256 MiB/, 3, 1, ROW],
])('names the fault in %j', (text, message, line, column, partial) => {
  const { readings, error } = readText(text);
  expect(readings).toEqual([]);
  expect(error).toMatchObject({ message: expect.stringMatching(message), line, column });
  expect(error.partial.bytes).toEqual(fromHex(partial));
});

test.each(['hello there, world', 'this is not data', '{"a": 1}'])('refuses %j', (text) => {
  expect(readText(text).error.message).toMatch(/not hex/);
});

test('broken hex can still be forced to base64', () => {
  expect(all('0000000g', { form: 'base64' })).toEqual([
    Buffer.from('0000000g', 'base64').toString('hex'),
  ]);
});

test('keeps packets apart and puts a reassembled message first', () => {
  const { readings } = readText(
    'Frame (2 bytes):\n0000  00 01   ..\nReassembled TCP (4 bytes):\n0000  02 03 00 01   ....\n',
  );
  expect(readings.map(({ label, bytes }) => [label, toHex(bytes)])).toEqual([
    ['Wireshark, Reassembled TCP in block 2 of 2', '02030001'],
    ['Wireshark, Frame in block 1 of 2', '0001'],
  ]);
});

test('keeps the two directions of a followed stream apart', () => {
  const stream = '00000000  00 01   ..\n    00000000  0a 0b 0c   ...\n00000002  02 03   ..';
  expect(all(stream)).toEqual(['00010203', '0a0b0c']);
});

test('offers a dump of words in both byte orders', () => {
  expect(all('0000000 2a000000\n0000004')).toEqual(['0000002a', '2a000000']);
});

describe('embedded values', () => {
  const paths = (text) => readText(text).embedded.map(({ key, path }) => `${key} ${path}`);

  test('are listed by key, leaving out what is plainly something else', () => {
    const document = {
      at: '2024-01-02T03:04:05Z',
      fee: '10000000',
      status: 'tx_bad_auth_extra',
      href: 'https://example.org/AAAAAQ==',
      account: 'GAAZI4TCR3TY5OJHCTJC2A4QSY6CJWJH5IAJTGKIN2ER7LBNVKOCCWN7',
      result: { events: ['AAAAAQ==', 'AAAAAg=='], raw: '0000002a' },
    };
    expect(paths(JSON.stringify(document))).toEqual([
      'events result.events[0]',
      'events result.events[1]',
      'raw result.raw',
    ]);
  });

  test('are found in logs', () => {
    expect(paths('12:00 INFO sent {"tx":"AAAAAQ=="}\n{"tx":"AAAAAg=="}')).toEqual([
      'tx tx',
      'tx tx',
    ]);
    expect(paths('level=info tx=AAAAAQ== meta="AAAAAg==" n=5')).toEqual(['tx tx', 'meta meta']);
    expect(paths(JSON.stringify({ body: '{"tx":"AAAAAQ=="}' }))).toEqual(['tx body.tx']);
  });
});

test('text that was encoded twice is read again', () => {
  expect(readTwiceEncoded(Buffer.from('0000002a')).bytes).toEqual(fromHex('0000002a'));
  expect(readTwiceEncoded(Buffer.from(toBase64([0, 0, 0, 42]))).bytes).toEqual(fromHex('0000002a'));
  expect(readTwiceEncoded(fromHex('0000002a'))).toBeUndefined();
});
