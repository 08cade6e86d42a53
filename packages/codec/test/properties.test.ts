import { applyChanges, invertChanges, nodeJson, planEdit, XdrDocument } from '@xdray/document';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../../test-support/bytes.ts';
import {
  bytesOf,
  check,
  randomEdit,
  randomRecord,
  randomSpec,
  recordBodies,
} from '../../../test-support/model.ts';
import { expectBytes, schemaOf, typeOf, words } from '../../../test-support/xdr.ts';
import { decode, decodeJson, encode, encodeJson, inspect } from '../src/index.ts';
import { layOut, reusable, steeringBits } from '../src/layout/index.ts';
import { defaultBytes } from '../src/values/defaults.ts';

test('random values of random specs match the reference encoder, both ways', () => {
  check((dice) => {
    const { spec, model } = randomSpec(dice);
    const type = typeOf(spec);
    const json = model.random(dice);
    const bytes = bytesOf(model, json);
    expectBytes(encodeJson(type, json), bytes);
    expect(decodeJson(type, bytes)).toEqual(json);
    expectBytes(encode(type, decode(type, bytes)), bytes);
    expectBytes(defaultBytes(type), bytesOf(model, model.zero));
    const { root } = new XdrDocument(bytes, { kind: 'value', type });
    expect(JSON.parse(nodeJson(root, 2))).toEqual(json);
  });
});

test('a value cut anywhere is an error, and every node is found again by its path', () => {
  check((dice) => {
    const { spec, model } = randomSpec(dice);
    const type = typeOf(spec);
    const bytes = bytesOf(model, model.random(dice));
    const layout = inspect(type, bytes);
    for (let node = 0; node < layout.nodeCount; node++)
      expect(layout.endOf(layout.find(layout.pathOf(node)))).toBe(layout.endOf(node));
    if (bytes.length === 0) return;
    const cut = inspect(type, bytes.subarray(0, dice.below(bytes.length)));
    expect(cut.problems.map(({ code }) => code)).toEqual(['truncated']);
  });
});

test('bytes with the same steering bits have the same layout, whatever their other bits', () => {
  const nodesOf = (layout) =>
    Array.from({ length: layout.nodeCount }, (_, node) => [
      layout.pathOf(node),
      layout.startOf(node),
      layout.endOf(node),
    ]);
  check((dice) => {
    const { spec, model } = randomSpec(dice);
    const type = typeOf(spec);
    const bytes = Buffer.from(bytesOf(model, model.random(dice)));
    const layout = layOut(type, bytes, undefined, false);
    const layoutOf = reusable(layout);
    const other = Buffer.from(bytes.map((byte) => ~byte));
    steeringBits(layout, (at, mask) =>
      other.writeInt32BE((other.readInt32BE(at) & ~mask) | (bytes.readInt32BE(at) & mask), at),
    );
    const walked = layOut(type, other, undefined, false);
    expect(walked.problems).toEqual([]);
    expect(nodesOf(layoutOf(other))).toEqual(nodesOf(walked));
  });
});

const boxed = (bytes) => Buffer.concat([words(bytes.length), bytes, words(7)]);
const readValue = (type) => (parts) => parts.value('body', type);
const BOX = 'struct box { opaque inside<>; int after; };';
const joined = (bodies) => Buffer.concat(bodies);

// Each holds `count` values. `unframe` gives what must equal the same of a fresh `frame`.
const SETTINGS = {
  'one value': {
    count: 1,
    frame: joined,
    open: (bytes, schema) => new XdrDocument(bytes, { kind: 'value', type: schema.type('t') }),
    pathTo: () => [],
  },
  'an opaque opened inside an opened opaque': {
    count: 1,
    frame: ([body]) => boxed(boxed(body)),
    open: (bytes, schema) =>
      new XdrDocument(
        bytes,
        { kind: 'value', type: schema.type('box') },
        {
          decodeAs: [
            { path: ['inside'], type: schema.type('box') },
            { path: ['inside', 'box', 'inside'], type: schema.type('t') },
          ],
        },
      ),
    pathTo: () => ['inside', 'box', 'inside', 't'],
  },
  'values back to back, after a header of odd size': {
    count: 3,
    frame: (bodies) => joined([Uint8Array.of(9), ...bodies.flatMap((body) => [words(5), body])]),
    open: (bytes, schema) =>
      new XdrDocument(bytes, { kind: 'values', type: schema.type('numbered') }, { start: 1 }),
    pathTo: (index) => [index, 'value'],
  },
  'records of several fragments': {
    count: 2,
    frame: (bodies, dice) => joined(bodies.map((body) => randomRecord(body, dice))),
    unframe: recordBodies,
    open: (bytes, schema) =>
      new XdrDocument(bytes, {
        kind: 'records',
        title: 'stream',
        read: readValue(schema.type('t')),
      }),
    pathTo: (index) => [index, 'body'],
  },
  'an opaque that a lens opens, in a record of several fragments': {
    count: 1,
    frame: ([body], dice) => randomRecord(boxed(body), dice),
    unframe: recordBodies,
    open: (bytes, schema) =>
      new XdrDocument(
        bytes,
        { kind: 'record', title: 'record', read: readValue(schema.type('box')) },
        {
          lenses: [{ contents: { 'box.inside': () => readValue(schema.type('t')) } }],
        },
      ),
    pathTo: () => ['body', 'inside', 'body'],
  },
};

describe('after random edits the bytes equal a fresh encoding, and undo restores them', () => {
  test.each(Object.entries(SETTINGS))(
    '%s',
    (_, { count, frame, unframe = toHex, open, pathTo }) => {
      check((dice) => {
        const { spec, model } = randomSpec(dice);
        const schema = schemaOf(`${spec} ${BOX} struct numbered { int number; t value; };`);
        const values = dice.many(count, () => model.random(dice));
        const fresh = () =>
          new Uint8Array(
            frame(
              values.map((json) => bytesOf(model, json)),
              dice,
            ),
          );
        const original = fresh();
        const undos = [];
        let bytes = original;
        for (let step = 0; step < 6; step++) {
          const index = dice.below(count);
          const { path, edit, json } = randomEdit(model, values[index], dice);
          const document = open(bytes, schema);
          expect(document.problems).toEqual([]);
          const changes = planEdit(document.find([...pathTo(index), ...path]), edit);
          undos.push(invertChanges(bytes, changes));
          bytes = applyChanges(bytes, changes);
          values[index] = json;
          expect(unframe(bytes)).toEqual(unframe(fresh()));
        }
        expectBytes(undos.reduceRight(applyChanges, bytes), original);
      });
    },
  );
});
