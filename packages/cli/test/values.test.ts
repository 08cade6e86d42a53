import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { builtCommand, jsonLines, PARCEL, PARCEL_HEX, PARCEL_SPEC } from './command.ts';

const { xdray, shell, write } = builtCommand();
const TYPE = '--spec parcel.x --type parcel';
const bytes = Buffer.from(PARCEL_HEX, 'hex');
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

describe('decode', () => {
  it.each([
    ['binary', bytes, ''],
    ['hex', PARCEL_HEX, ''],
    ['base64', bytes.toString('base64'), ''],
    ['an array', `[${bytes.join(', ')}]`, '40 bytes'],
    ['UTF-16', utf16(`${PARCEL_HEX}\r\n`), 'UTF-16'],
    ['gzip', gzipSync(bytes), 'gzip'],
    ['a document', JSON.stringify({ a: { b: bytes.toString('base64') } }), 'key a.b'],
  ])('reads %s', (_, input, said) => {
    const { status, stdout, stderr } = xdray(`decode ${TYPE} --format json`, input);
    expect([status, JSON.parse(stdout)]).toEqual([0, PARCEL]);
    expect(stderr).toMatch(said || /^$/);
  });

  it('says how to join a value that strace shows in two reads', () => {
    const log = [PARCEL_HEX.slice(0, 16), PARCEL_HEX.slice(16)]
      .map((hex) => `read(3, "${hex.replace(/../g, '\\x$&')}", 4096) = ${hex.length / 2}\n`)
      .join('');
    expect(xdray(`decode ${TYPE}`, log).stderr).toContain('Join them: --input string');
    const { status, stdout } = xdray(`decode ${TYPE} --format json --input string`, log);
    expect([status, JSON.parse(stdout)]).toEqual([0, PARCEL]);
  });

  it('takes bytes that look like text as they are when told to', () => {
    write('word.x', 'typedef int word;');
    const { stdout } = xdray(
      'decode --spec word.x --type word --format json --input binary',
      'ABCD',
    );
    expect(JSON.parse(stdout)).toBe(0x41424344);
  });

  it('does not take hex that is cut short for base64 that happens to fit', () => {
    write('pair.x', 'struct pair { int a; hyper b; };');
    const { status, stdout, stderr } = xdray(
      'decode --spec pair.x --type pair --format json',
      '0000000100000002',
    );
    expect([status, JSON.parse(stdout)]).toEqual([1, { a: 1, b: null }]);
    expect(stderr).toMatch(/^error at offset 4 \(0x04\) in b: /m);
  });

  it('says what it guessed', () => {
    const { status, stderr } = xdray('decode --spec parcel.x', bytes);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/guessed the type parcel \(sure/)]);
  });

  it('lists the keys of a document, and takes one', () => {
    const document = JSON.stringify({ one: PARCEL_HEX, two: '0000000000000000' });
    const { status, stderr } = xdray(`decode ${TYPE}`, document);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/ one.*\n +two/)]);
    expect(xdray(`decode ${TYPE} --key one`, document).status).toBe(0);
  });

  it('gives the place of what it cannot read', () => {
    const { status, stderr } = xdray(`decode ${TYPE}`, '00200000 00000001\n0000000g 00000000');
    expect(status).toBe(1);
    expect(stderr).toMatch(/^<stdin>:2:8: error: /);
  });

  it.each([
    ['a header', Buffer.concat([Buffer.from('0102030405060708', 'hex'), bytes]), '--start 8'],
    ['two values', Buffer.concat([bytes, bytes]), '--framing values'],
    ['little-endian words', Buffer.from(bytes).swap32(), '--fix swap-each-word'],
    ['encoding twice', btoa(bytes.toString('base64')), '--fix decode-again'],
    ['a cut', bytes.subarray(0, -2), '--fix fill-with-zeros'],
    [
      'little-endian numbers',
      '0100000000002000050000006465706f7400000001000000a101000002000000b00400005e010000',
      '--fix swap-the-numbers',
    ],
    ['another type', '00000001000001a1', '--type route'],
  ])('explains %s, and the flags that it names work', (_, input, flags) => {
    const { status, stderr } = xdray(`decode ${TYPE}`, input);
    expect([status, stderr]).toEqual([1, expect.stringContaining(flags)]);
    expect(xdray(`decode ${TYPE} ${flags}`, input).status).toBe(0);
  });

  it('names a wrong length, and still fills with zeros when asked to', () => {
    const spec = write('order.x', 'struct order { string text<>; int copies; };');
    const decode = (flags = '') =>
      xdray(`decode --spec ${spec} --type order${flags}`, '0000000c 636f6666 65650000 00000002');
    expect(decode().stderr.match(/^hint: .*/gm)).toEqual([
      'hint: The length of text looks wrong: with 6 in place of 12, every byte fits. Correct the length: --fix correct-length',
    ]);
    expect(decode(' --fix fill-with-zeros').status).toBe(0);
  });

  it('shows the words when no type fits', () => {
    const { status, stdout } = xdray('decode', '00000005 68656c6c 6f000000 12345678');
    expect([status, stdout]).toEqual([1, expect.stringContaining('the string "hello"')]);
  });

  it('lets nothing steer the terminal', () => {
    const hostile = '\x1b[2J\u009b\u202e';
    const payload = xdray(
      `encode ${TYPE}`,
      JSON.stringify({ ...PARCEL, recipient: hostile }),
    ).stdout;
    const outputs = [
      xdray(`decode ${TYPE}`, payload),
      xdray(`decode ${TYPE} --format json`, payload),
      xdray('decode', payload),
      xdray(`encode ${TYPE}`, JSON.stringify({ [hostile]: 1 })),
      xdray(['decode', hostile]),
      xdray(['decode', '--format', hostile]),
      xdray(['check', write('hostile.x', `struct ${hostile} { int a; };`)]),
      xdray(['generate', write('comment.x', `/* ${hostile} */ const A = 1;`)]),
    ];
    for (const { stdout, stderr } of outputs) expect(stdout + stderr).toMatch(/^(?:\n|\P{C})+$/u);
  });

  it('stops quietly at a closed pipe, and loses nothing to a slow one', () => {
    write('many.bin', Buffer.concat(new Array(20_000).fill(bytes)));
    const line = `xdray decode many.bin ${TYPE} --framing values --format json`;
    const early = shell(`set -o pipefail; ${line} | head -1`);
    expect([early.status, early.stderr, JSON.parse(early.stdout)]).toEqual([0, '', PARCEL]);
    expect(jsonLines(shell(`${line} | (sleep 1; cat)`).stdout)).toHaveLength(20_000);
  });
});

describe('encode', () => {
  const text = JSON.stringify(PARCEL);

  it('writes each form', () => {
    expect(xdray(`encode ${TYPE}`, text).stdout).toBe(`${PARCEL_HEX}\n`);
    expect(xdray(`encode ${TYPE} --output base64`, utf16(text)).stdout).toBe(
      `${bytes.toString('base64')}\n`,
    );
    expect(xdray(`encode ${TYPE} --output binary`, text).bytes).toEqual(bytes);
  });

  it('keeps characters that JSON may hold unescaped', () => {
    write('text.x', 'typedef string text<>;');
    expect(xdray('encode --spec text.x --type text', '"\x7f"').stdout).toBe('000000017f000000\n');
  });

  it('reads Latin-1, but does not guess at other code pages', () => {
    const encode = (recipient) =>
      xdray(`encode ${TYPE}`, Buffer.from(JSON.stringify({ ...PARCEL, recipient }), 'latin1'));
    expect(encode('café').stdout).toContain('00000005636166c3a9');
    expect(encode('\xcc\xe8\xf0').stderr).toMatch(/:1:39: error: this is not UTF-8/);
  });

  it('takes back the lines of a stream', () => {
    const stream = `80000028${PARCEL_HEX}`.repeat(3);
    const lines = xdray(`decode ${TYPE} --format json`, stream).stdout;
    expect(jsonLines(lines)).toEqual([PARCEL, PARCEL, PARCEL]);
    expect(xdray(`encode ${TYPE} --framing records`, lines).stdout).toBe(`${stream}\n`);
    expect(xdray(`encode ${TYPE}`, lines).stdout).toBe(`${PARCEL_HEX.repeat(3)}\n`);
  });

  it.each([
    ['{"id": 1,\n "id": 2}', /:2:2: error: in id: this key is given twice/],
    ['{"id": 9007199254740993}', /:1:8: error: in id: this number would be rounded/],
    ['{"id": 1\n"a": 2}', /:2:1: error: /],
    [`${text}\n${text.replace('417', '-1')}`, /:2:73: error: in via.flight: expected an integer/],
    ['', /holds no JSON value/],
  ])('refuses %s and writes nothing', (input, message) => {
    const { status, stdout, stderr } = xdray(`encode ${TYPE}`, input);
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(message)]);
  });
});

describe('specs', () => {
  it('reads folders, in any encoding, and each file once', () => {
    write('specs/deep/a.X', utf16(PARCEL_SPEC));
    write('specs/b.x', Buffer.from('/* caf\xe9 */\r\ntypedef parcel box;', 'latin1'));
    write('specs/notes.txt', 'not a spec');
    expect(xdray('check specs ./specs/b.x')).toMatchObject({
      status: 0,
      stdout: '2 files: 4 types, 0 constants, 0 programs\n',
      stderr: '',
    });
  });

  it('fails on an error, and still decodes what has none', () => {
    write('broken.x', 'struct a {\n  int x\n};');
    for (const name of ['check', 'generate']) {
      const { status, stderr } = xdray(`${name} broken.x`);
      expect([status, stderr]).toEqual([1, expect.stringMatching(/^broken.x:\d+:\d+: error: /)]);
    }
    const { status, stdout } = xdray(`decode ${TYPE} --spec broken.x --format json`, bytes);
    expect([status, JSON.parse(stdout)]).toEqual([1, PARCEL]);
  });

  it('takes an undefined name as a warning until decoding reaches it', () => {
    write('open.x', 'struct t { opaque id[SIZE];\n#ifdef WIDE\nint more;\n#endif\n};');
    const line = 'decode --spec open.x --type t --format json';
    expect(xdray('check open.x').status).toBe(0);
    expect(xdray(line, '0a0b0c0d').status).toBe(1);
    const { stdout } = xdray(`${line} --define SIZE=4 --define WIDE`, '0a0b0c0d 00000007');
    expect(JSON.parse(stdout)).toEqual({ id: '0a0b0c0d', more: 7 });
  });
});

it.each([
  'nothing',
  'check',
  'check absent.x',
  'decode absent.bin',
  'decode dist',
  'decode parcel.x',
  'decode --format yaml',
  'decode --start -1',
  'decode --start 400',
  'decode --spec parcel.x --type parcl',
  'decode --protocol nfs --type parcel',
  'decode --procedure NOTHING',
  'encode --spec parcel.x',
  'generate parcel.x --out parcel.x',
  'messages absent.pcap',
  'open --port 70000',
])('takes "%s" as wrong usage', (args) => {
  const { status, stdout, stderr } = xdray(args, PARCEL_HEX);
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(/^error: /)]);
  expect(stderr).not.toMatch(/\n\s+at /);
});
