// How often a guess is "sure" of bytes whose type the spec lacks. docs/page.md has the figures.
import { readMessage } from '@xdray/capture';
import { compileSpec } from '@xdray/codec';
import { layOut } from '@xdray/codec/layout';
import { shapeOf, typeName } from '@xdray/codec/schema';
import { loadProtocol } from '@xdray/protocols';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { fromHex } from '../../../test-support/bytes.ts';
import {
  corpusBytes,
  corpusSpec,
  corpusTable,
  corpusText,
  hasCorpus,
} from '../../../test-support/corpus.ts';
import { fuzzRuns } from '../../../test-support/fuzz.ts';
import { PARCEL, schemaOf, words } from '../../../test-support/xdr.ts';
import { contextOf } from '../../protocols/src/messages.ts';
import { open, rowsOf } from '../../protocols/test/nfs/support.ts';
import { payloads, typeNamed } from '../../protocols/test/stellar/support.ts';
import { builtInSpec, choosableTypes, findType } from '../src/active-spec.ts';
import { detectView } from '../src/detect/detect-view.ts';

const CAPTURES = ['v3-basic.pcap', 'v40-basic.pcapng', 'v41-session.pcap', 'rpcinfo.pcap'];
const LIBVIRT_HEADER = 28;
const LIBVIRT_DEFINES = { VIR_UUID_BUFLEN: 16 };

const own = (files, defines = {}) => ({
  schema: compileSpec(files, { defines }).schema,
  protocols: [],
});

/** The arguments and results of some captures' messages, without their RPC headers. */
async function rpcBodies() {
  const bodies = new Map();
  for (const name of CAPTURES) {
    const capture = corpusBytes('captures', name);
    for (const row of await rowsOf(capture)) {
      const { root } = open(await readMessage(new Blob([capture]), row), contextOf(row));
      const { bytes, type } = root.get('arguments') ?? root.get('results') ?? {};
      if (bytes?.length && type.name) bodies.set(String(bytes), { bytes, name: type.name });
    }
  }
  return [...bodies.values()];
}

/** Each struct or union that a type reads in the bytes, with its offset. */
function partsRead(type, bytes) {
  const layout = layOut(type, bytes, undefined);
  return Array.from({ length: Math.min(layout.nodeCount, 200) }, (_, node) => node)
    .filter((node) => ['struct', 'union'].includes(shapeOf(layout.typeOf(node)).kind))
    .map((node) => `${typeName(shapeOf(layout.typeOf(node)))} ${layout.startOf(node)}`);
}

/** The spec without a payload's type, nor any that reads a part of it as the same struct or union. */
function lacking(activeSpec, { name, bytes }) {
  const type = findType(activeSpec, name);
  const parts = new Set(partsRead(type, bytes));
  const types = choosableTypes(activeSpec.schema).filter(
    (other) =>
      shapeOf(other) !== shapeOf(type) && !partsRead(other, bytes).some((part) => parts.has(part)),
  );
  // What is left of a user's spec is no longer to be recognised as a protocol's.
  const nameless = !activeSpec.builtIn && { findType: () => undefined };
  return { ...activeSpec, schema: { ...activeSpec.schema, types, nestedTypes: [], ...nameless } };
}

function expectRarelySure(title, trials) {
  const sure = trials
    .map(([activeSpec, bytes]) => detectView(activeSpec, bytes))
    .filter(({ confidence }) => confidence?.level === 'sure')
    .map(({ view }) => view.type);
  console.info(`${title}: ${sure.length} sure of ${trials.length}`);
  expect(sure.length, sure.join(', ')).toBeLessThan(trials.length / 100);
}

describe.skipIf(!hasCorpus)('"sure" on bytes whose type the spec lacks', () => {
  let families, specs, packets;

  beforeAll(async () => {
    packets = corpusTable('other', 'libvirt.expected.tsv').map(({ hex, payload_type: name }) => ({
      name,
      bytes: fromHex(hex),
    }));
    families = [
      {
        spec: builtInSpec(await loadProtocol('stellar')),
        values: payloads.map(({ type, bytes }) => ({ name: typeName(typeNamed(type)), bytes })),
      },
      { spec: builtInSpec(await loadProtocol('nfs')), values: await rpcBodies() },
      {
        spec: own(corpusSpec('libvirt'), LIBVIRT_DEFINES),
        values: packets
          .filter(({ name }) => name !== 'void')
          .map(({ name, bytes }) => ({ name, bytes: bytes.subarray(LIBVIRT_HEADER) })),
      },
    ];
    specs = [
      ...families.map(({ spec }) => spec),
      ...['glusterfs', 'rfc4506', 'xdrgen-test'].map((family) => own(corpusSpec(family))),
      own([{ name: 'lab.x', text: corpusText('other', 'lab-rpcgen.x') }]),
      { schema: schemaOf(PARCEL), protocols: [] },
    ];
  }, 60_000);

  test("real payloads, read with other families' specs", () => {
    const trials = families.flatMap(({ spec, values }) =>
      specs
        .filter((other) => other !== spec)
        .flatMap((other) => values.map(({ bytes }) => [other, bytes])),
    );
    expectRarelySure('other specs', trials);
  });

  test('real payloads, with their own type and those like it removed', () => {
    const trials = families.flatMap(({ spec, values }) =>
      values.map((value) => [lacking(spec, value), value.bytes]),
    );
    expectRarelySure('type removed', trials);
  });

  test('whole libvirt packets are messages, and never one of the types of their spec', () => {
    const types = packets.map(({ bytes }) => detectView(families[2].spec, bytes).view.type);
    expect(new Set(types)).toEqual(new Set(['virNetMessage']));
  });

  const anyWord = fc.noBias(fc.integer());
  const sparseWord = fc.oneof(
    { weight: 6, arbitrary: fc.constant(0) },
    { weight: 2, arbitrary: fc.constant(1) },
    { weight: 2, arbitrary: fc.noBias(fc.integer({ min: 2, max: 16 })) },
  );

  test.each([
    ['random', anyWord],
    ['sparse', sparseWord],
  ])('%s bytes', (title, word) => {
    const inputs = fc.sample(
      fc.array(word, { minLength: 1, maxLength: 24, size: 'max' }),
      fuzzRuns(500),
    );
    expectRarelySure(
      title,
      specs.flatMap((spec) => inputs.map((list) => [spec, words(...list)])),
    );
  });

  test('right guesses are mostly still sure', () => {
    const [{ spec, values }] = families;
    const guesses = values.map(({ name, bytes }) => ({ name, ...detectView(spec, bytes) }));
    const sure = guesses.filter(({ confidence }) => confidence.level === 'sure');
    console.info(`Stellar: ${sure.length} sure of ${values.length}`);
    expect(sure.filter(({ name, view }) => view.type !== name)).toEqual([]);
    expect(sure.length).toBeGreaterThan(values.length / 2);
  });
});
