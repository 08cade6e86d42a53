/** Inputs of the kinds that people report. */
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../../test-support/bytes.ts';
import { corpusText, hasCorpus } from '../../../test-support/corpus.ts';
import { openFile, readText } from '../src/index.ts';

const PARCEL =
  '00a1b2c3d4e5f6070000000b6465706f74206e6f7274680000000001000001a100000003000004b0fffffea20000000a';
const folder = new URL('fixtures/', import.meta.url);
const bytesIn = (name) => readFileSync(new URL(name, folder));
const read = (name) => readText(bytesIn(name).toString());
const open = (name) => openFile(new Blob([bytesIn(name)]), name);
const values = (name) =>
  read(name).embedded.map(({ key, text }) => [key, toHex(readText(text).readings[0].bytes)]);

const hasTshark = spawnSync('which', ['tshark']).status === 0;
const tshark = (input, ...fields) =>
  execFileSync(
    'sh',
    ['-c', `cat | tshark -r - -d tcp.port==995,rpc -T fields -e ${fields.join(' -e ')}`],
    {
      input,
      encoding: 'utf8',
      stdio: 'pipe',
    },
  )
    .trimEnd()
    .split('\n');

test.each(readdirSync(new URL('pastes', folder)))('%s gives its bytes', (name) => {
  const text = bytesIn(`pastes/${name}`).toString();
  const isCut = name === 'strace-default-cut.txt';
  for (const saved of [text, text.replaceAll('\n', '\r\n'), `\ufeff${text.trimEnd()}`]) {
    const { readings, messages } = readText(saved);
    expect(toHex(readings[0].bytes)).toBe(isCut ? PARCEL.slice(0, 64) : PARCEL);
    expect(readings[0].cut).toBe(isCut ? 'strace cut it at 32 of 48 bytes; use -s' : undefined);
    expect(messages).toBeUndefined();
  }
});

test('a time is not offered as data', () => {
  const { readings } = read('time-prefix.txt');
  expect(readings.map(({ bytes, repairs }) => [toHex(bytes), repairs])).toEqual([
    ['0000000100000002', ['removed times']],
  ]);
});

test('a file handle is its bytes, with the label that it stood under', () => {
  const handle = bytesIn('knfsd-handle.txt').toString().trim();
  expect(toHex(read('knfsd-handle.txt').readings[0].bytes)).toBe(handle);
  for (const text of [`fh: ${handle}`, `[   12.345678] nfsd: lookup fh ${handle} failed`]) {
    const [{ bytes, key }] = readText(text).readings;
    expect([toHex(bytes), key]).toEqual([handle, 'fh']);
  }
});

describe('values in documents', () => {
  const BAD_AUTH = '0000000000000064fffffffa00000000';
  const envelope = expect.stringMatching(/^00000002000000003e612b68d7e1ca82fc7680c8cccc7fed7aa8/);

  test.each([
    [
      'python2-dict.txt',
      [
        ['envelope_xdr', envelope],
        ['result_xdr', BAD_AUTH],
      ],
    ],
    ['lab-link-payment.txt', [['blob', envelope]]],
    ['lab-link-result.txt', [['blob', BAD_AUTH]]],
    ['curl-with-prompt.txt', [['transaction', envelope]]],
    ['sep7-one-value.txt', [['xdr', envelope]]],
    ['spaces-in-json-value.json', [['result_xdr', '0000000000000064fffffffd00000000']]],
  ])('%s', (name, expected) => expect(values(name)).toEqual(expected));

  test('a slash that is put back is called a guess', () => {
    const [{ text }] = read('spaces-in-json-value.json').embedded;
    expect(readText(text).readings[0].repairs.join()).toMatch(/^guessed/);
  });

  test.each(['sdk-console-log.txt', 'sdk-json-stringify.txt'])('%s is a printed object', (name) => {
    const { error, ...rest } = read(name);
    expect(error.message).toContain('toXDR("base64")');
    expect(rest).toEqual({ readings: [], embedded: [] });
  });

  test('JSON with no encoded value is handed on', () => {
    const json = { fee_charged: '100', result: 'tx_bad_auth', ext: 'v0' };
    expect(read('xdr-json-pasted.json')).toMatchObject({ json, readings: [], embedded: [] });
  });
});

describe.skipIf(!hasTshark)('tshark reads the capture made from', () => {
  test('tcpdump -X, with its times', () => {
    const rows = tshark(
      read('stale-tcpdumpX.txt').capture,
      'frame.time_epoch',
      'rpc.repframe',
      'nfs.status',
      'rpc.xid',
    );
    expect(rows.filter((row) => row.includes('0x'))).toHaveLength(6);
    expect(rows[0]).toMatch(/^80000\.000500/);
    expect(rows[7].split('\t').slice(1, 3)).toEqual(['7', '70']);
  }, 60_000);

  test.skipIf(!hasCorpus)(
    'two frames with their Ethernet headers',
    () => {
      const { capture } = readText(corpusText('pastes', 'frame.tshark-P-x.txt').repeat(2));
      expect(tshark(capture, 'tcp.dstport')).toEqual(['2049', '2049']);
    },
    60_000,
  );
});

test('dumps that are not of packets make no capture', () => {
  expect(readText('0000  45 00 00 01\n0000  45 00 00 02').capture).toBeUndefined();
});

describe('files', () => {
  test('a cut gzip gives all that gzip itself gets out of it', async () => {
    const { kind, blob, warnings } = await open('cut.pcap.gz');
    const { stdout } = spawnSync('gzip', ['-dc'], { input: bytesIn('cut.pcap.gz') });
    expect([kind, warnings]).toEqual(['capture', [expect.stringContaining('cut short')]]);
    expect(toHex(new Uint8Array(await blob.arrayBuffer()))).toBe(toHex(stdout));
  });

  test('zeros after a gzip archive are no fault', async () => {
    const { kind, warnings } = await open('zeros.pcap.gz');
    expect([kind, warnings]).toEqual(['capture', undefined]);
  });

  test('a NetMon file is named, with the command that converts it', async () => {
    await expect(open('netmon.cap')).rejects.toThrow(/NetMon.*editcap -F pcapng netmon.cap/);
  });
});
