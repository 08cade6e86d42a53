import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { gzipSync, inflateRawSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { fromHex, toHex } from '../../../test-support/bytes.ts';
import { decodeText } from '../src/decode-text.ts';
import { compressionOf, decompress } from '../src/decompress.ts';
import { InputError, isWasm, openFile } from '../src/index.ts';

const blob = (...parts) => new Blob(parts);
const inflate = async (parts, options = {}) => {
  const compression = compressionOf(parts[0]);
  return (await decompress(blob(...parts), compression, { limit: 1 << 20, ...options })).text();
};

/** The output, and how many times the archive was read to its end. */
async function inflateCounting(parts) {
  let passes = 0;
  const text = await inflate(parts, { onProgress: (share) => (passes += Number(share === 1)) });
  return { text, passes };
}

/** As in browsers, where anything after the first member is an error. */
class OneMemberStream extends TransformStream {
  constructor() {
    const pieces = [];
    super({
      transform: (piece) => void pieces.push(piece),
      flush(controller) {
        const input = Buffer.concat(pieces);
        const { buffer, engine } = inflateRawSync(input.subarray(10), { info: true });
        controller.enqueue(buffer);
        if (10 + engine.bytesWritten + 8 !== input.length) throw new TypeError('junk at the end');
      },
    });
  }
}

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

  test('refuses zstd by its headers alone', async () => {
    const onProgress = vi.fn();
    const runs = fromHex('28b52ffd0058' + '02001000'.repeat(8) + '03001000');
    // Declares 640 KiB, in five compressed blocks that are never looked into.
    const declared = fromHex('28b52ffd8058' + '00000a00' + '0c0000ff'.repeat(4) + '0d0000ff');
    for (const parts of [[runs], [declared, declared]]) {
      await expect(inflate(parts, { onProgress })).rejects.toThrow('limit of 1 MiB');
    }
    expect(onProgress).not.toHaveBeenCalled();
  });

  test('does not believe a size that the archive cannot hold', async () => {
    const zstd = fromHex('28b52ffd8058' + 'ffffff7f' + '09000061');
    await expect(inflate([zstd])).rejects.toThrow('not the size it declares');
    const cut = gzipSync(Buffer.alloc(500_000, HELLO)).subarray(0, -12);
    await expect(inflate([cut, fromHex('ffffff7f')])).rejects.toThrow('cut short');
  });

  describe('with a start that inflates far more than the rest', () => {
    const start = 'a'.repeat(600_000);
    const rest = createHash('shake256', { outputLength: 200_000 }).digest('hex');

    test('reads a gzip member once, since its declared size fits', async () => {
      const text = start + rest;
      expect(await inflateCounting([gzipSync(text)])).toEqual({ text, passes: 1 });
    });

    test('reads gzip members again once they are known to fit', async () => {
      const members = [start, rest, '.'].map((text) => gzipSync(text));
      expect(await inflateCounting(members)).toEqual({ text: `${start + rest}.`, passes: 2 });
    });

    test('reads gzip members where the platform takes only one', async () => {
      vi.stubGlobal('DecompressionStream', OneMemberStream);
      onTestFinished(() => void vi.unstubAllGlobals());
      const members = [start, rest, '.'].map((text) => gzipSync(text));
      expect(await inflate(members)).toBe(`${start + rest}.`);
      await expect(inflate([...members, ...members])).rejects.toThrow('limit of 1 MiB');
    });

    test('skips zeros after the last member where the platform does not', async () => {
      vi.stubGlobal('DecompressionStream', OneMemberStream);
      onTestFinished(() => void vi.unstubAllGlobals());
      expect(await inflate([gzipSync('one '), gzipSync('two'), new Uint8Array(512)])).toBe(
        'one two',
      );
    });

    test('reads zstd frames again, and still verifies them', async () => {
      const frames = [fromHex('28b52ffd0058' + '03001061'), ...Array(20).fill(HELLO_ZSTD)];
      expect(await inflate(frames)).toBe('a'.repeat(1 << 17) + HELLO.repeat(20));
      const damaged = HELLO_ZSTD.with(-1, 0);
      await expect(inflate([...frames, damaged])).rejects.toThrow('checksum');
    });
  });

  test('stops when cancelled', async () => {
    const options = { limit: 100, signal: AbortSignal.abort() };
    for (const archive of [gzipSync(HELLO), HELLO_ZSTD]) {
      await expect(inflate([archive], options)).rejects.toMatchObject({
        name: 'AbortError',
      });
    }
  });
});

describe.each(['gzip', 'xz', 'bzip2'])('%s', (command) => {
  const isInstalled = spawnSync('which', [command]).status === 0;
  const pack = (input) => execFileSync(command, ['-1c'], { input });
  const text = createHash('shake256', { outputLength: 150_000 }).digest('hex');

  test.skipIf(!isInstalled)('joins streams, and stops at the limit', async () => {
    expect(await inflate([pack(HELLO), pack(text)])).toBe(HELLO + text);
    await expect(inflate([pack(Buffer.alloc(2 << 20))])).rejects.toThrow('limit of 1 MiB');
    expect(await inflate([pack(HELLO)])).toBe(HELLO);
  });

  test.skipIf(!isInstalled)('gives what came before a cut, with a warning', async () => {
    const opened = await openFile(blob(pack(text).subarray(0, -20_000)), 'a');
    expect(opened.warnings).toEqual([expect.stringContaining(`${command} archive is cut short`)]);
    expect(opened.text.length).toBeGreaterThan(150_000);
    expect(text.startsWith(opened.text)).toBe(true);
  });

  test.skipIf(!isInstalled)('never gives wrong bytes without a warning', async () => {
    const archive = pack(HELLO);
    for (let at = 10; at < archive.length; at++) {
      const damaged = archive.map((byte, i) => (i === at ? byte ^ 0x14 : byte));
      const result = await openFile(blob(damaged), 'a').catch((error) => error);
      expect(result.text === HELLO || !!result.warnings || result instanceof InputError).toBe(true);
    }
  });
});

describe('openFile', () => {
  test.each([
    ['89504e470d0a1a0a0000000d', 'a PNG image'],
    ['ffd8ffe000104a46', 'a JPEG image'],
    ['255044462d312e370a', 'a PDF document'],
    ['7f454c4602010100', 'an ELF program'],
    ['61'.padEnd(514, '0') + '757374617200', 'tar archive'],
  ])('names a file that is not XDR (%#)', async (hex, name) => {
    await expect(openFile(blob(fromHex(hex)), 'a')).rejects.toThrow(name);
  });

  test('leaves WebAssembly to the caller', async () => {
    const { bytes } = await openFile(blob(fromHex('0061736d01000000')), 'a.wasm');
    expect([isWasm(bytes), isWasm(fromHex('0061736d00000001'))]).toEqual([true, false]);
  });

  test('takes for a spec a .xg file, and an RFC whose definitions come late', async () => {
    const rfc = `${'Some prose.\n'.repeat(20_000)}   /// struct a {\n   ///   int b;\n   /// };\n`;
    expect((await openFile(blob(rfc), 'rfc.txt')).kind).toBe('spec');
    expect((await openFile(blob('package RX'), 'rx.xg')).kind).toBe('spec');
  });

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
