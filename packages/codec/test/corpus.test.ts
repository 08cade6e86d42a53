import { nodeJson, XdrDocument } from '@xdray/document';
import { describe, expect, test } from 'vitest';
import { fromBase64, fromHex } from '../../../test-support/bytes.ts';
import {
  corpusBytes,
  corpusFolder,
  corpusJsonLines,
  corpusSpec,
  hasCorpus,
} from '../../../test-support/corpus.ts';
import { errorsIn, expectBytes, refusalOf, typeOf } from '../../../test-support/xdr.ts';
import { rankTypes } from '../src/guess/rank.ts';
import { compileSpec, decode, decodeJson, encode, encodeJson, inspect } from '../src/index.ts';
import { typeName } from '../src/schema/labels.ts';
import { reachableTypes, shapeOf } from '../src/schema/shape.ts';

/** Every type with its members and direct parts, in a form that compares quickly. */
function digest({ types }) {
  const shallow = (key, value) => (key && value?.kind && value.name ? typeName(value) : value);
  return Object.fromEntries(types.map((type) => [type.name, JSON.stringify(type, shallow)]));
}

describe.skipIf(!hasCorpus)('the corpus', () => {
  const families = corpusFolder('specs').filter((name) => !name.endsWith('.md'));
  const payloads = corpusJsonLines('stellar', 'payloads.jsonl');
  const cases = corpusJsonLines('cases.jsonl');
  const stellar = compileSpec(corpusSpec('stellar')).schema;

  test('is all there', () => {
    expect(families.length).toBeGreaterThanOrEqual(16);
    expect(payloads.length).toBeGreaterThanOrEqual(305);
  });

  test.each(families)(
    '%s compiles alike in any order of files, and as Windows saves them',
    (family) => {
      const files = corpusSpec(family);
      const compiled = compileSpec(files);
      expect(errorsIn(compiled)).toEqual([]);
      const onWindows = files.map(({ name, text }) => ({
        name,
        text: `\ufeff${text.replace(/\r?\n/g, '\r\n')}`,
      }));
      for (const variant of [files.toReversed(), [...onWindows.slice(1), onWindows[0]]]) {
        const other = compileSpec(variant);
        expect(errorsIn(other)).toEqual([]);
        expect(digest(other.schema)).toEqual(digest(compiled.schema));
      }
      expect(reachableTypes(compiled.schema.types).filter(({ hasError }) => hasError)).toEqual([]);
    },
  );

  test.each(cases.filter(({ hex, json }) => hex && json))(
    '$id converts both ways',
    ({ spec, hex, json }) => {
      const type = typeOf(spec);
      expect(JSON.stringify(decodeJson(type, fromHex(hex)))).toBe(JSON.stringify(json));
      expectBytes(encodeJson(type, json), fromHex(hex));
    },
  );

  test.each(cases.filter(({ problem }) => problem))(
    '$id has its problem',
    ({ spec, hex, problem }) => {
      const layout = inspect(typeOf(spec), fromHex(hex));
      expect(layout.problems[0]).toMatchObject(problem);
      expect(layout.complete).toBe(problem.severity === 'warning');
    },
  );

  test.each(cases.filter(({ refused }) => refused))('$id is refused', ({ spec, json, refused }) => {
    expect(refusalOf(() => encodeJson(typeOf(spec), json))).toMatchObject(refused);
  });

  function expectRoundTrips(type, bytes) {
    const text = nodeJson(new XdrDocument(bytes, { kind: 'value', type }).root);
    expect(Buffer.compare(encodeJson(type, JSON.parse(text)), bytes)).toBe(0);
    expect(Buffer.compare(encodeJson(type, decodeJson(type, bytes)), bytes)).toBe(0);
    expect(Buffer.compare(encode(type, decode(type, bytes)), bytes)).toBe(0);
  }

  test('Stellar payloads come back from JSON and from values', () => {
    for (const { type, xdr } of payloads) expectRoundTrips(stellar.type(type), fromBase64(xdr));
  });

  test('a whole ledger comes back from JSON and from values', () => {
    expectRoundTrips(
      stellar.type('LedgerCloseMeta'),
      corpusBytes('stellar', 'large', 'pubnet-ledger-63092996.xdr'),
    );
  });

  test('guessing puts the labelled type first for 90% and in the first three for 97%', () => {
    const types = [...stellar.types, ...stellar.nestedTypes];
    const places = payloads.map(({ type, xdr }) =>
      rankTypes(types, [fromBase64(xdr)]).findIndex(
        (guess) => shapeOf(guess.type) === shapeOf(stellar.type(type)),
      ),
    );
    const share = (count) => places.filter((place) => place < count).length / places.length;
    expect(share(1)).toBeGreaterThanOrEqual(0.9);
    expect(share(3)).toBeGreaterThanOrEqual(0.97);
  });
});
