import { compileSpec } from '@xdray/codec';
import { typeName } from '@xdray/codec/schema';
import { analysisOf } from '@xdray/codec/spec';
import { loadProtocol } from '@xdray/protocols';
import { describe, expect, test } from 'vitest';
import { fromBase64, fromHex } from '../../../test-support/bytes.ts';
import { STELLAR_EXAMPLES } from '../../protocols/src/stellar/examples.ts';
import { lookup } from '../../protocols/test/nfs/support.ts';
import { detect } from '../src/detect/detect.ts';
import {
  detectPortable,
  detectRemotely,
  packActiveSpec,
  readPortableSpec,
  unpackActiveSpec,
} from '../src/portable.ts';
import { openView } from '../src/view.ts';

const files = [
  {
    name: 'note.x',
    text: `struct note {
        string text<>;
        struct { int stars; } rating;
      #ifdef DATED
        hyper when;
      #endif
      };`,
  },
];
const own = compileSpec(files).schema;
const dated = compileSpec(files, { defines: { DATED: '1' } }).schema;
const copyOf = async (id) => compileSpec(structuredClone((await loadProtocol(id)).files)).schema;

const note = fromHex('00000005 68656c6c 6f000000 00000003');
const datedNote = fromHex('00000005 68656c6c 6f000000 00000003 00000000 00000009');
const envelope = fromBase64(STELLAR_EXAMPLES[0].base64);
const call = lookup(7, 'notes.txt');

const acrossThreads = async (question) =>
  structuredClone(await detectPortable(structuredClone(question)));

const CASES = [
  ['an own spec', { spec: own, inputs: [fromHex('ff'), note] }, 'note', []],
  ['the same text with a flag set', { spec: dated, inputs: [datedNote] }, 'note', []],
  [
    'a chosen nested type',
    { spec: own, inputs: [note], userChoices: { type: 'note.rating', start: 12 } },
    'note.rating',
    [],
  ],
  ['a message beside an own spec', { spec: own, inputs: [call] }, undefined, ['nfs']],
  ['a built-in spec', { spec: 'stellar', inputs: [envelope] }, 'TransactionEnvelope', ['stellar']],
  [
    'an own spec that gives way',
    { spec: own, inputs: [envelope], mayReplaceSpec: true },
    'TransactionEnvelope',
    ['stellar'],
  ],
  [
    "a copy of Stellar's spec",
    { spec: await copyOf('stellar'), inputs: [envelope] },
    'TransactionEnvelope',
    ['stellar'],
  ],
  ['a copy of the NFS specs', { spec: await copyOf('nfs'), inputs: [call] }, undefined, ['nfs']],
];

describe.each(CASES)('%s', (_, question, type, protocols) => {
  test('is understood in another thread as in this one', async () => {
    const here = await detect(question);
    const there = await detectRemotely(acrossThreads, question);
    expect([there.view.type, there.activeSpec.protocols.map(({ id }) => id)]).toEqual([
      type,
      protocols,
    ]);

    const named = ({ ranking, guess, activeSpec, ...rest }) => ({
      ...rest,
      builtIn: activeSpec.builtIn?.id,
      guess: ranking.indexOf(guess),
      ranking: ranking.map((one) => ({ ...one, type: typeName(one.type) })),
    });
    expect(named(there)).toEqual(named(here));
    // The page compares these by identity.
    expect(there.activeSpec.schema === here.activeSpec.schema).toBe(true);
    expect(there.ranking.every((guess, i) => guess.type === here.ranking[i].type)).toBe(true);
  });

  test('gives a activeSpec that reads the bytes in another thread', async () => {
    const { activeSpec, view, inputIndex } = await detect(question);
    const unpacked = await unpackActiveSpec(structuredClone(packActiveSpec(activeSpec)));
    expect(unpacked.builtIn?.id).toBe(activeSpec.builtIn?.id);
    expect(unpacked.protocols.map(({ id }) => id)).toEqual(protocols);
    const { root, problems } = openView(unpacked, question.inputs[inputIndex], view);
    expect([root.end, problems]).toEqual([question.inputs[inputIndex].length, []]);
  });
});

test('a long chain of types is compiled in one thread and used in another', () => {
  const links = Array.from({ length: 4000 }, (_, i) => `struct t${i} { t${i + 1} next; };`);
  const source = {
    files: [{ name: 'chain.x', text: `${links.join('\n')}\ntypedef int t4000;` }],
    defines: {},
  };
  const { schema } = analysisOf(structuredClone(readPortableSpec(source)), source);
  const view = { type: 't0', framing: 'single', start: 0 };
  const { root, problems } = openView({ schema, protocols: [] }, fromHex('00000007'), view);
  expect([root.size, problems]).toEqual([4, []]);
});
