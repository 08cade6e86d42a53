import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../../../test-support/bytes.ts';
import { decodeText, decompress, InputError, openFile } from '../src/index.ts';

const blob = (...parts) => new Blob(parts);
const inflate = async (parts, limit = 1 << 20) =>
  (await decompress(blob(...parts), { limit })).text();

// printf 'hello, hello, hello, hello, hello, world' | zstd | xxd -p
const HELLO = 'hello, hello, hello, hello, hello, world';
const HELLO_ZSTD = fromHex('28b52ffd04589500006068656c6c6f2c20776f726c640100628a11593159b2');

describe('decodeText', () => {
  const text = '# café\r\n00 00 00 2a\r\n';
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', utf16(text)],
    ['UTF-16', utf16(`\ufeff${text}`)],
    ['UTF-16', utf16(text).swap16()],
    ['UTF-16', utf16(`\ufeff${text}`).swap16()],
    ['Latin-1', Buffer.from(text, 'latin1')],
  ])('reads %s (%#)', (encoding, bytes) => expect(decodeText(bytes)).toEqual({ text, encoding }));

  test.each([
    '00000041',
    '00410042',
    '41000000',
    'ffffffff',
    'fffe0000',
    'fffe1dc0',
    'feff0102',
    '0000000141000000',
  ])('takes %s for binary', (hex) => expect(decodeText(fromHex(hex))).toBeUndefined());
});

describe('decompress', () => {
  test('joins gzip members and zstd frames', async () => {
    expect(await inflate([gzipSync('one '), gzipSync('two')])).toBe('one two');
    const skippable = fromHex('502a4d18 02000000 abcd');
    expect(await inflate([skippable, HELLO_ZSTD, HELLO_ZSTD])).toBe(HELLO + HELLO);
  });

  test.each([
    ['gzip', gzipSync(HELLO)],
    ['zstd', HELLO_ZSTD],
  ])('never gives wrong bytes for a damaged %s archive', async (_, archive) => {
    for (let at = 4; at < archive.length; at++) {
      await expect(inflate([archive.subarray(0, at)])).rejects.toThrow(/cut short/);
      const damaged = archive.map((byte, i) => (i === at ? byte ^ 0x14 : byte));
      const result = await inflate([damaged]).catch((error) => error);
      expect(result === HELLO || result instanceof InputError).toBe(true);
    }
  });

  test('refuses past the limit, and not at it', async () => {
    const zeros = gzipSync(new Uint8Array(1 << 20));
    expect((await inflate([zeros])).length).toBe(1 << 20);
    await expect(inflate(Array(5000).fill(zeros))).rejects.toThrow('limit of 1 MiB');
    const repeatedBlocks = fromHex('28b52ffd0058' + '02001000'.repeat(50_000) + '03001000');
    await expect(inflate([repeatedBlocks])).rejects.toThrow('limit of 1 MiB');
  });

  test('stops when cancelled', async () => {
    const options = { limit: 100, signal: AbortSignal.abort() };
    for (const archive of [gzipSync(HELLO), HELLO_ZSTD]) {
      await expect(decompress(blob(archive), options)).rejects.toMatchObject({
        name: 'AbortError',
      });
    }
  });
});

describe('openFile', () => {
  test('tells a file by its content', async () => {
    const spec = 'struct a {\n  int b;\n};\n';
    expect(await openFile(blob(spec), 'notes.txt')).toEqual({
      kind: 'spec',
      text: spec,
      steps: [],
    });
    expect(await openFile(blob('%#include <a.h>'), 'A.X')).toMatchObject({ kind: 'spec' });
    expect(await openFile(blob(gzipSync(Buffer.from('\ufeff002a', 'utf16le'))), 'a')).toEqual({
      kind: 'text',
      text: '002a',
      steps: ['gzip', 'UTF-16'],
    });
    expect(toHex((await openFile(blob(fromHex('0000002a')), 'a.txt')).bytes)).toBe('0000002a');
  });

  test('hands a capture over unread', async () => {
    const file = blob(fromHex('d4c3b2a1 02000400'));
    expect((await openFile(file, 'a')).blob).toBe(file);
  });

  test('refuses a spec past its limit, and archives it cannot read', async () => {
    await expect(openFile(blob(' '.repeat(9 << 20)), 'a.x')).rejects.toThrow('limit of 8 MiB');
    await expect(openFile(blob('PK\x03\x04'), 'a.zip')).rejects.toThrow(InputError);
  });
});
