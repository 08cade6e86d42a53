import { compileSpec } from '@xdray/codec';
import { typeName } from '@xdray/codec/schema';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromBase64, fromHex } from '../../../test-support/bytes.ts';
import { fuzzRuns } from '../../../test-support/fuzz.ts';
import { STELLAR_EXAMPLES } from '../../protocols/src/stellar/examples.ts';
import { detect } from '../src/detect/detect.ts';
import { detectView } from '../src/detect/detect-view.ts';
import { searchRanking } from '../src/detect/ranking.ts';
import { openView } from '../src/view.ts';

const { schema } = compileSpec([
  {
    name: 'note.x',
    text: `enum mood { SAD = 1, GLAD = 2 };
      struct note { string text<>; mood how; hyper when; };
      struct counters { int a; int b; int c; int d; int e; int f; };`,
  },
]);
const activeSpec = { schema, protocols: [] };
const NOTE = '00000005 68656c6c 6f000000 00000002 00000000 00000009';
const SHORT = '00000001 61000000 00000001 00000000 00000009';
const viewOf = (hex, options?) => detectView(activeSpec, fromHex(hex), options).view;

describe('settle', () => {
  test('the type that constrains more of the bytes wins', () => {
    expect(detectView(activeSpec, fromHex(NOTE))).toMatchObject({
      view: { type: 'note', framing: 'single' },
      confidence: { level: 'sure' },
    });
  });

  test('a chosen type is never replaced', () => {
    expect(viewOf(NOTE, { userChoices: { type: 'mood' } })).toMatchObject({
      type: 'mood',
      framing: 'single',
    });
  });

  test('a slip in the bytes does not change the type', () => {
    const damaged = NOTE.replace('00000002', '00000003');
    expect(viewOf(damaged).type).toBe('counters');
    expect(viewOf(damaged, { previousType: 'note' }).type).toBe('note');
  });

  test('streams are found by content', () => {
    expect(viewOf(`80000018 ${NOTE} 80000014 ${SHORT}`)).toMatchObject({
      type: 'note',
      framing: 'records',
    });
    expect(viewOf(`${NOTE} ${SHORT}`)).toMatchObject({ type: 'note', framing: 'values' });
  });

  test('much evidence is not taken for a name from the source', () => {
    const moods = compileSpec([
      { name: 'a.x', text: 'enum mood { SAD = 1 }; typedef mood moods<>;' },
    ]);
    const bytes = fromHex(`000007d0${'00000001'.repeat(2000)}`);
    expect(detectView({ schema: moods.schema, protocols: [] }, bytes).confidence.text).toBe(
      'best fit, uses every byte',
    );
  });

  test('plain numbers of the right length are never sure', () => {
    expect(detectView(activeSpec, fromHex('0000abcd'.repeat(6)))).toMatchObject({
      view: { type: 'counters' },
      confidence: { level: 'likely' },
    });
  });

  test.each(['00000018', '0000001c', '18000000'])('the length prefix %s is skipped', (prefix) => {
    expect(viewOf(`${prefix} ${NOTE}`)).toMatchObject({ type: 'note', start: 4 });
    expect(viewOf(`${prefix} ${NOTE}`, { userChoices: { start: 0 } }).start).toBe(0);
  });

  test('lines of text before a value are skipped, however many', () => {
    const header = Buffer.from(`${'Name: value\r\n'.repeat(999)}\r\n`);
    expect(viewOf(header.toString('hex') + NOTE)).toMatchObject({
      type: 'note',
      start: header.length,
    });
  });

  test('a counted array is found, and can be chosen by its name', () => {
    const hex = `00000002 ${NOTE} ${SHORT}`;
    expect(viewOf(hex)).toMatchObject({ type: 'note<>', framing: 'single' });
    const chosen = detectView(activeSpec, fromHex(hex), { userChoices: { type: 'note<>' } });
    expect(chosen.guess.fit).toBe('exact');
  });

  test('a type named outright wins over one that fits', () => {
    expect(detectView(activeSpec, fromHex(NOTE), { origin: { type: 'mood' } })).toMatchObject({
      view: { type: 'mood' },
      confidence: { level: 'doubtful' },
    });
  });

  test('any bytes get a view within them, and only an exact fit is sure', () => {
    const pieces = fc.constantFrom(NOTE, SHORT, '00000002', '00000018', '8000', '41414141', '0a');
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 8 }), (parts) => {
        const bytes = fromHex(parts.join(' '));
        const { view, confidence } = detectView(activeSpec, bytes);
        expect(view.start).toBeLessThanOrEqual(bytes.length);
        if (confidence?.level === 'sure')
          expect(openView(activeSpec, bytes, view).problems).toEqual([]);
      }),
      fuzzRuns(300),
    );
  });

  test('a search puts the very name first', () => {
    const { ranking } = detectView(activeSpec, fromHex(NOTE));
    expect(searchRanking(activeSpec, ranking, 'O').map(({ type }) => typeName(type))).toEqual([
      'note',
      'counters',
      'mood',
    ]);
    expect(searchRanking(activeSpec, ranking, 'MOOD').map(({ type }) => typeName(type))).toEqual([
      'mood',
    ]);
  });
});

describe('understand', () => {
  const envelope = fromBase64(STELLAR_EXAMPLES[0].base64);
  // xid 9, a reply, accepted, no verifier, success (RFC 5531 section 9).
  const bareReply = fromHex('00000009 00000001 00000000 00000000 00000000 00000000');

  test('of two readings, the one that decodes is taken', async () => {
    expect(
      await detect({ inputs: [fromHex('ffffff'), fromHex(NOTE)], spec: schema }),
    ).toMatchObject({ inputIndex: 1 });
  });

  test("a built-in spec takes the place of the user's only when allowed", async () => {
    expect((await detect({ inputs: [envelope], spec: schema })).activeSpec.builtIn).toBeUndefined();
    expect(
      (await detect({ inputs: [envelope], spec: schema, mayReplaceSpec: true })).view.type,
    ).toBe('TransactionEnvelope');
  });

  test('a key of a response names the type', async () => {
    const { confidence } = await detect({ inputs: [envelope], origin: { key: 'envelope_xdr' } });
    expect(confidence.text).toBe('named by its source, uses every byte');
  });

  test('a short value of a type that people paste is shown, with its doubt', async () => {
    const address = fromHex(`00000001 ${'c3'.repeat(32)}`);
    const { view, confidence } = await detect({ inputs: [address] });
    expect([view.type, confidence.level]).toEqual(['SCAddress', 'doubtful']);
  });

  test('a vague key yields to bytes that prove to be something else', async () => {
    const { view } = await detect({ inputs: [envelope], origin: { key: 'value' } });
    expect(view.type).toBe('TransactionEnvelope');
  });

  test('a type named outright brings its built-in spec', async () => {
    const { view } = await detect({ inputs: [envelope], origin: { type: 'fattr3' } });
    expect(view.type).toBe('fattr3');
  });

  test('bytes that fit a built-in type only by chance get none', async () => {
    expect((await detect({ inputs: [fromHex('deadbeef cafef00d')] })).view.type).toBeUndefined();
    // A number, a string and nine more words have the size of rquota's setquota_args.
    const own = fromHex(`00001a2b 00000005 68656c6c 6f000000 ${'dead0a07'.repeat(9)}`);
    expect((await detect({ inputs: [own] })).view.type).toBeUndefined();
  });

  test("data that only looks like a reply is read by the user's type", async () => {
    expect((await detect({ inputs: [bareReply], spec: schema })).view).toMatchObject({
      framing: 'single',
      type: 'counters',
    });
  });

  test.each(['', '80000070'])(
    'a call cut inside its header is still a call (mark %j)',
    async (mark) => {
      const cut = fromHex(
        `${mark} 00000009 00000000 00000002 000186a3 00000003 00000003 00000001 0000001c 0009`,
      );
      expect((await detect({ inputs: [cut] })).view.framing).toBe('rpc');
    },
  );

  test('a message is read as RPC whichever built-in spec was in use', async () => {
    const answer = await detect({
      inputs: [bareReply],
      spec: 'stellar',
      userChoices: { framing: 'rpc' },
    });
    expect(answer.activeSpec.builtIn.id).toBe('nfs');
  });
});
