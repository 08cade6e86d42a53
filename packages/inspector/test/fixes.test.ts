import { compileSpec } from '@xdray/codec';
import { describe, expect, test } from 'vitest';
import { fromBase64, fromHex, toHex } from '../../../test-support/bytes.ts';
import {
  CLIENT,
  concat,
  record,
  rpcCall,
  rpcReply,
  SERVER,
  tcpFrame,
  udpFrame,
  words,
} from '../../capture/test/build-capture.ts';
import { STELLAR_EXAMPLES } from '../../protocols/src/stellar/examples.ts';
import { lookup, opaque } from '../../protocols/test/nfs/support.ts';
import { detect } from '../src/detect/detect.ts';
import { mistakesAgainst } from '../src/fixes/against.ts';
import { findFixes, findNamedFix } from '../src/fixes/find-fixes.ts';
import { suggestFixes } from '../src/fixes/suggest.ts';

const { schema } = compileSpec([
  {
    name: 'note.x',
    text: `enum mood { SAD = 1, GLAD = 2 };
      struct note { string text<>; mood how; hyper when; };
      struct order { string text<>; int copies; };
      struct batch { int sizes<>; mood how; };
      struct tally { int sizes<>; int total; };`,
  },
]);
const activeSpec = { schema, protocols: [] };
const viewAs = (type) => ({ type, framing: 'single', start: 0 });
const fixesFor = (hex, type = 'note') => findFixes(activeSpec, fromHex(hex), viewAs(type), true);

const NOTE = '00000005 68656c6c 6f000000 00000002 00000000 00000009';
const SHORT = '00000001 61000000 00000001 00000000 00000009';
const COFFEE = '636f6666 65650000';
const plain = NOTE.replaceAll(' ', '');

describe('a value', () => {
  test.each([
    [
      `00000018 ${NOTE}`,
      { kind: 'header', cause: expect.stringContaining('length prefix'), view: { start: 4 } },
    ],
    [`aabbcc ${NOTE}`, { kind: 'header', view: { start: 3 } }],
    [`${'ab'.repeat(1001)} ${NOTE}`, { kind: 'header', view: { start: 1001 } }],
    [`80000018 ${NOTE}`, { kind: 'records', view: { framing: 'records' } }],
    [`${NOTE} ${SHORT}`, { kind: 'values', action: 'Read 2 values' }],
    ['00000002', { kind: 'type', view: { type: 'mood' } }],
  ])('%s', (hex, fix) => expect(fixesFor(hex)[0]).toMatchObject(fix));

  test.each([
    ['05000000 6c6c6568 0000006f 02000000 00000000 09000000', 'swap-each-word'],
    ['05000000 68656c6c 6f000000 02000000 09000000 00000000', 'swap-the-numbers'],
    [toHex(Buffer.from(plain)), 'decode-again'],
  ])('%s gives the true bytes through %s', (hex, name) => {
    const [fix] = fixesFor(hex);
    expect([fix.name, toHex(fix.bytes)]).toEqual([name, plain]);
  });

  test('a cut says how much is missing, and offers zeros only where they decode', () => {
    expect(fixesFor(plain.slice(0, 20))).toEqual([
      { kind: 'cut-short', cause: 'The input is cut short by at least 14 bytes.' },
    ]);
    expect(fixesFor(plain.slice(0, 32)).at(-1)).toMatchObject({
      name: 'fill-with-zeros',
      cause: 'The input is cut short by at least 8 bytes.',
    });
  });
});

describe('an encoder’s mistake', () => {
  const unpadded = '00000005 68656c6c 6f 00000002 00000000 00000009';

  test('is the only cause that is given, with the bytes as they should be', () => {
    const [fix, ...others] = fixesFor(unpadded);
    expect([toHex(fix.bytes), others]).toEqual([plain, []]);
    expect(fix.cause).toMatch(/^Likely mistake: The padding after text is left out/);
    expect(fix.contrasts).toEqual([
      {
        field: 'text',
        offset: 0,
        sent: ['00000005 68656c6c 6f'],
        right: ['00000005 68656c6c 6f', '000000'],
      },
    ]);
  });

  test('is found though another type was guessed', () => {
    const [fix] = findFixes(activeSpec, fromHex(unpadded), viewAs('batch'), false);
    expect(toHex(fix.bytes)).toBe(plain);
  });

  test('does not hide that the input could be cut short', () => {
    const causes = fixesFor('00000008 00000002 00000002 00000001', 'tally');
    expect(causes.filter(({ kind }) => kind !== 'type').map(({ cause }) => cause)).toEqual([
      expect.stringMatching(/^Likely mistake: The count of sizes is given in bytes/),
      expect.stringMatching(/^Or the input is cut short/),
    ]);
  });

  test('that leaves a valid value is named only against a reference, and undone when asked for', () => {
    const swapped = fromHex('00000005 68656c6c 6f000000 00000002 00000009 00000000');
    expect(findFixes(activeSpec, swapped, viewAs('note'), true)).toEqual([]);
    const subject = { activeSpec, bytes: swapped, view: viewAs('note') };
    expect(mistakesAgainst(subject, [fromHex(SHORT), fromHex(NOTE)])).toMatchObject([
      { name: 'swap-the-halves' },
    ]);
    const fix = findNamedFix('swap-the-halves', activeSpec, swapped, viewAs('note'), true);
    expect(toHex(fix.bytes)).toBe(plain);
  });
});

describe('a length that is too large', () => {
  test.each([
    ['takes the next field', `0000000c ${COFFEE} 00000002`, 'order', '6 in place of 12'],
    ['passes the end', `00000010 ${COFFEE} 00000002`, 'order', '6 in place of 16'],
    ['is absurd', `10000006 ${COFFEE} 00000002`, 'order', '6 in place of 268,435,462'],
    ['shifts all after it', NOTE.replace('00000005', '00000009'), 'note', '5 in place of 9'],
  ])('is named when it %s', (_, hex, type, numbers) => {
    expect(fixesFor(hex, type).filter(({ kind }) => kind !== 'type')).toMatchObject([
      {
        kind: 'length',
        name: 'correct-length',
        cause: `The length of text looks wrong: with ${numbers}, every byte fits.`,
      },
    ]);
  });

  test.each([
    ['0000000c 636f6666 65652d63 616b6573', 'order', 'the length of text'],
    ['00000002 00000007 00000001', 'batch', 'the count of sizes'],
  ])('is a second cause where %s could as well be cut', (hex, type, subject) => {
    expect(fixesFor(hex, type).find(({ kind }) => kind === 'cut-short').cause).toBe(
      `The input is cut short by at least 4 bytes, or ${subject} is too large.`,
    );
  });
});

describe('an RPC message', () => {
  async function fixesOf(bytes, message?) {
    const found = await detect({ inputs: [bytes], spec: 'nfs', userChoices: { message } });
    expect(found.view.framing).toBe('rpc');
    return findFixes(found.activeSpec, bytes, found.view, false);
  }
  const cutBy = (amount) => ({
    kind: 'cut-short',
    cause: `The input is cut short by at least ${amount}.`,
  });
  // An NFSv3 READ ends in an offset and a count (RFC 1813 section 3.3.6).
  const read = rpcCall(7, concat(opaque('root'), words(0, 0, 0)), { procedure: 6 });

  test.each([
    ['alone', read],
    ['with its mark', record(read)],
    ['after another', concat(record(lookup(6, 'a')), record(read))],
    ['in a frame', udpFrame(CLIENT, SERVER, read)],
  ])('that is cut is filled up, %s', async (_, bytes) => {
    expect(await fixesOf(bytes.subarray(0, -6))).toMatchObject([{ ...cutBy('6 bytes'), bytes }]);
  });

  test.each([
    ['in its header', read.subarray(0, 34), undefined, '6 bytes'],
    ['before a further fragment', record(read, 48).subarray(0, 52), undefined, '4 bytes'],
    ['by the capture', read.subarray(0, -4), { cut: 'the snap length cut it' }, '4 bytes'],
    [
      'by the end of its segment',
      tcpFrame(CLIENT, SERVER, 1, concat(words(0x80100000 + read.length), read)),
      undefined,
      '1,048,576 bytes',
    ],
  ])('that is cut %s is only explained', async (_, bytes, context, amount) => {
    expect(await fixesOf(bytes, context)).toEqual([cutBy(amount)]);
  });

  test('that is a reply is measured by the results of its call', async () => {
    // A GETATTR that succeeds has 84 bytes of attributes, and zero is no file type.
    const call = { program: 100003, version: 3, procedure: 1 };
    expect(await fixesOf(rpcReply(7, words(0)), { call })).toEqual([cutBy('84 bytes')]);
  });

  test('never lacks less than is said, wherever it is cut', async () => {
    const { activeSpec: nfs, view } = await detect({ inputs: [read] });
    const call = lookup(7, 'notes.txt');
    for (const bytes of [call, record(call), record(call, 20), udpFrame(CLIENT, SERVER, call)]) {
      for (let lost = 1; lost <= call.length - 24; lost++) {
        const fixes = findFixes(nfs, bytes.subarray(0, -lost), view, false);
        const { cause } = fixes.find(({ kind }) => kind === 'cut-short');
        expect(Number(/at least (\d+)/.exec(cause)[1])).toBeLessThanOrEqual(lost);
      }
    }
  });

  test('that its mark calls whole is not cut', async () => {
    expect(await fixesOf(record(read.subarray(0, -4)))).toEqual([]);
  });

  test.each([
    ['alone', (message) => message],
    ['in a record, whose mark is put right', (message) => record(message)],
  ])('may lack padding, %s', async (_, frame) => {
    const withHandle = (handle) => rpcCall(7, concat(handle, words(0, 9, 512)), { procedure: 6 });
    const [fix] = await fixesOf(frame(withHandle(opaque('roots').subarray(0, 9))));
    expect([fix.name, toHex(fix.bytes)]).toEqual([
      'add-padding',
      toHex(frame(withHandle(opaque('roots')))),
    ]);
  });

  test('may have a wrong length too', async () => {
    const bytes = lookup(7, 'coffee');
    expect(await fixesOf(bytes.with(-9, 12))).toMatchObject([
      { cause: expect.stringContaining('name looks wrong: with 6 in place of 12') },
    ]);
  });
});

describe('remedies', () => {
  const envelope = fromBase64(STELLAR_EXAMPLES[0].base64);
  const remediesFor = (bytes, { type = 'mood', isEdited = false } = {}) =>
    suggestFixes({ activeSpec, bytes, view: viewAs(type) }, { typeIsChosen: true, isEdited });

  test('a fix that works comes before any other spec', async () => {
    expect(await remediesFor(fromHex(`aabbcc ${NOTE}`), { type: 'note' })).toMatchObject([
      { action: 'Skip 3 bytes' },
    ]);
  });

  test.each([
    [envelope, 'stellar', 'The built-in Stellar spec reads this as TransactionEnvelope.'],
    [lookup(7, 'a'), 'nfs', 'The built-in NFS and ONC RPC spec reads this as an RPC message.'],
  ])('a built-in spec that reads the bytes is offered (%#)', async (bytes, protocol, cause) => {
    expect(await remediesFor(bytes)).toMatchObject([{ protocol, cause }]);
  });

  test('not for bytes that the user has edited, nor for those that it reads in part', async () => {
    expect(await remediesFor(envelope, { isEdited: true })).toEqual([]);
    expect(await remediesFor(envelope.subarray(0, -8))).toEqual([]);
  });

  test('the spec in use is not offered', async () => {
    const stellar = (await detect({ inputs: [envelope] })).activeSpec;
    const circumstances = { typeIsChosen: true, isEdited: false };
    expect(
      await suggestFixes(
        { activeSpec: stellar, bytes: envelope, view: viewAs('Memo') },
        circumstances,
      ),
    ).toMatchObject([{ action: 'Read as TransactionEnvelope' }]);
  });
});
