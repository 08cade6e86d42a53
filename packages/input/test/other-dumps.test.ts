import { execSync, spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../../../test-support/bytes.ts';
import { printBytes, readText } from '../src/index.ts';

const all = (text) => readText(text).readings.map(({ bytes }) => toHex(bytes));
const isInstalled = (command) => spawnSync('which', [command.split(' ')[0]]).status === 0;
const run = (command, input) =>
  execSync(command, { input, encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } });

/** Random bytes, runs that dumps squeeze, and characters that look like a dump's own. */
const piece = fc.oneof(
  fc.uint8Array({ maxLength: 30 }).map((bytes) => [...bytes]),
  fc.tuple(fc.nat(70), fc.constantFrom(0, 1, 32)).map(([n, byte]) => Array(n).fill(byte)),
  fc.array(fc.constantFrom(...Buffer.from('01 \\*#<>\n'))),
);
const message = fc
  .array(piece, { maxLength: 4 })
  .map((pieces) => Uint8Array.from([0, 0, 0, 200, ...pieces.flat()]));

describe.each([
  ...['xxd -b', 'xxd -b -c4', 'od -c', 'od -Ax -c', 'od -b', 'od -tu1', 'od -Ad -tu1z'],
  ...['od -td1', 'od -to2', 'od -tx4', 'hexdump -c', 'hexdump -b', 'hexdump -o'],
])('%s', (command) => {
  test.skipIf(!isInstalled(command))('gives its bytes, and a style that reads back', () => {
    const check = (bytes) => {
      const text = run(command, bytes);
      // Its offsets can pass for od's, which are octal.
      const candidates = command.startsWith('hexdump') ? all(text) : all(text).slice(0, 1);
      expect(candidates, text).toContain(toHex(bytes));
      expect(all(text.replace(/ *\n/g, '\r\n')), text).toEqual(all(text));
      const { style } = readText(text).readings[0];
      expect(readText(printBytes(bytes, style), style).readings[0].bytes).toEqual(bytes);
    };
    // Each run starts a process, so there are few even when fuzzing.
    fc.assert(fc.property(message, check), { seed: 4506, numRuns: 10 });
  });
});

describe.each([
  ['od -a', 'top bit'],
  ['od -An -a', 'top bit'],
  ['od -An -c', 'of characters'],
  ['od -tx1 -c', 'of characters'],
  ['od -An -b', 'octal with no offsets'],
  ['od -An -to2', 'octal with no offsets'],
  ...['od -d', 'od -s', 'od -i', 'od -tu4', 'od -to4', 'od -tu8', 'od -f', 'hexdump -d'].map(
    (command) => [command, 'words as numbers'],
  ),
])('%s', (command, cause) => {
  test.skipIf(!isInstalled(command))('is refused by name', () => {
    for (const hex of ['0000000100000002', '00000005 6465706f 74000000 ffffff85'.repeat(3)]) {
      const { error } = readText(run(command, fromHex(hex)));
      expect(error.message).toMatch(new RegExp(`${cause}.*xxd`));
    }
  });
});

test('tells bits from hex words of zeros and ones by the text column', () => {
  const groups = '00000000: 00000000 00000001 00000000 00000001';
  expect(all(`${groups}                    ....`)).toEqual(['00010001']);
  expect(all(`${groups}  ................`)).toEqual(['00000000000000010000000000000001']);
});

test('offers each notation that the cells are valid in', () => {
  expect(all('0000000   0   0   0   7\n0000004')).toEqual(['00000007', '30303037']);
  expect(all('0000000 110 111\n0000002')).toEqual(['4849', '6e6f']);
  expect(all('0000000  10  20  30  40\n0000004')).toEqual(['0a141e28']);
});

test('takes trailing spaces from the closing offset, and invents none without it', () => {
  expect(all('0000000  \\0   a\n0000004')).toEqual(['00612020']);
  expect(all('0000000  \\0   a')).toEqual(['0061']);
});

test('points at a damaged row', () => {
  const row = '   0'.repeat(16);
  expect(readText(`0000000${row}\n0000020  20 300\n0000022`).error).toMatchObject({
    message: expect.stringContaining('damaged'),
    line: 2,
  });
});
