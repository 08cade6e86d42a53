import {
  addRecord,
  applyChanges,
  commentsOfRow,
  draftsOf,
  invertChanges,
  nodeJson,
  optionsOf,
  placeOfRow,
  planEdit,
  rowText,
  rowType,
  TreeRows,
  unfoldBelow,
  Words,
  XdrDocument,
} from '@xdray/document';
import { expect, test } from 'vitest';
import { damaged, mutated, mutatedJson } from '../../../test-support/damage.ts';
import { bytesOf, check, randomRecord, randomSpec } from '../../../test-support/model.ts';
import {
  compile,
  expectBytes,
  PARCEL,
  refusalOf,
  typeOf,
  words,
} from '../../../test-support/xdr.ts';
import { rankTypes } from '../src/guess/rank.ts';
import { decodeJson, encodeJson, inspect } from '../src/index.ts';
import { defaultBytes } from '../src/values/defaults.ts';

function anyEdit(node, dice) {
  const index = dice.below(4) - 1;
  return dice.pick([
    { kind: 'set', json: node.json() ?? 0 },
    { kind: 'set', json: dice.pick([0, '1', '', [], {}, null, true]) },
    { kind: 'replace', bytes: words(0) },
    { kind: 'choose', value: dice.pick([5, ...optionsOf(node).map(({ value }) => value)]) },
    { kind: 'presence', present: index > 0 },
    { kind: dice.pick(['insert', 'remove', 'duplicate']), index },
    { kind: 'move', index, to: dice.below(3) },
  ]);
}

function tryEditing(node, bytes, dice) {
  for (const { text, parse, hint } of draftsOf(node)) refusalOf(() => [hint(text), parse(text)]);
  refusalOf(() => {
    const changes = planEdit(node, anyEdit(node, dice));
    const bounds = [0, ...changes.flatMap(({ from, to }) => [from, to]), bytes.length];
    expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
    expectBytes(applyChanges(applyChanges(bytes, changes), invertChanges(bytes, changes)), bytes);
  });
}

/** Does all that the page would do with a document. */
function exercise(document, dice) {
  const { bytes, root } = document;
  const texts = [];
  for (const { offset, length, message, segments } of document.problems) {
    expect(offset >= 0 && length >= 0 && offset + length <= bytes.length, message).toBe(true);
    expect(document.find(segments), message).toBeDefined();
    texts.push(message);
  }
  const wordRows = new Words(document);
  let covered = 0;
  for (let row = 0; row < wordRows.count; row++) {
    const { start, end, roles, meaning } = wordRows.at(row);
    expect([start, roles.length, wordRows.rowOf(end - 1)]).toEqual([covered, end - start, row]);
    texts.push(meaning);
    covered = end;
  }
  expect(covered).toBe(bytes.length);

  const rows = new TreeRows(root, unfoldBelow(root, true));
  for (let row = 0; row < Math.min(rows.count, 60); row++) {
    const { node, unfolded } = rows.at(row);
    expect(rows.rowOf(document.find(node.path))).toBe(row);
    expect(node.start <= node.end && node.end <= bytes.length).toBe(true);
    texts.push(
      ...Object.values(rowText(node, unfolded && row % 2 === 0)).map((part) => part ?? ''),
      rowType(node),
    );
    placeOfRow(node);
    commentsOfRow(node);
    if (node.kind === 'value') tryEditing(node, bytes, dice);
  }
  expect(texts.join('|')).not.toMatch(/undefined|\[object|[\p{Cc}\p{Cf}]/u);
  JSON.parse(nodeJson(root));
}

const PLANS = {
  value: (type) => ({ kind: 'value', type }),
  values: (type) => ({ kind: 'values', type }),
  record: (type) => ({
    kind: 'record',
    title: 'record',
    read: (parts) => parts.value('body', type),
  }),
  records: (type) => ({ ...PLANS.record(type), kind: 'records' }),
};

test.each(Object.keys(PLANS))('damaged bytes read as "%s" can be shown and edited', (kind) => {
  check((dice) => {
    const { spec, model } = randomSpec(dice);
    const type = typeOf(spec);
    const frame = (body) => (kind.startsWith('record') ? randomRecord(body, dice) : body);
    const values = dice.many(kind.endsWith('s') ? 2 : 1, () =>
      frame(bytesOf(model, model.random(dice))),
    );
    exercise(new XdrDocument(damaged(Buffer.concat(values), dice), PLANS[kind](type)), dice);
  });
});

test('damaged bytes in a record inside a record can be shown and edited', () => {
  check((dice) => {
    const { spec, model } = randomSpec(dice);
    const plan = PLANS.record(typeOf(spec));
    const read = (parts) => addRecord(parts, 'inner', plan.read);
    const bytes = randomRecord(randomRecord(bytesOf(model, model.random(dice)), dice), dice);
    exercise(new XdrDocument(damaged(bytes, dice), { ...plan, read }), dice);
  });
});

test('damaged bytes in an opened opaque can be shown and edited', () => {
  check((dice) => {
    const { spec, model } = randomSpec(dice);
    const { schema } = compile(`${spec} struct box { opaque inside<>; int after; };`);
    const body = bytesOf(model, model.random(dice));
    const bytes = damaged(Buffer.concat([words(body.length), body, words(7)]), dice);
    const decodeAs = [{ path: ['inside'], type: schema.type('t') }];
    exercise(new XdrDocument(bytes, PLANS.value(schema.type('box')), { decodeAs }), dice);
  });
});

test('damaged bytes are refused, or else go through JSON unchanged', () => {
  check((dice) => {
    const { spec, model } = randomSpec(dice);
    const type = typeOf(spec);
    const bytes = damaged(bytesOf(model, model.random(dice)), dice);
    const [problem] = inspect(type, bytes).problems;
    if (problem)
      expect(refusalOf(() => decodeJson(type, bytes))).toMatchObject({
        offset: problem.offset,
        path: problem.path,
      });
    else expectBytes(encodeJson(type, JSON.parse(JSON.stringify(decodeJson(type, bytes)))), bytes);
  });
});

const DIALECT = `namespace n { #define N (2 + 1)
#if defined(A) || N > 2
%#define M N*2
struct *chain { struct { enum { X, Y = 4 } e<M>; } s[N]; chain next; };
#endif
}
program P { version V { chain F(int, string) = 1; } = 2; } = 9;`.replace('#define', '\n#define');
const SPEC_NOISE =
  `{ } ( ) [ ] < > ; , : :: * = - " ' /* */ // \\ \n \n# \n#if \n#else \n#define \n% 0 -1 4294967296 t n0 n1 k RED X N é \u200b \u2013 @
  struct union enum typedef const case default void switch unsigned string opaque namespace program version import`.split(
    ' ',
  );

test('a mutated spec gives diagnostics with places, and types that are safe to use', () => {
  check((dice) => {
    const tokens = [
      randomSpec(dice).spec,
      dice.pick([DIALECT, PARCEL.replace('struct t', 'struct p')]),
    ]
      .join('\n')
      .match(/\w+|\S|\s+/g);
    const noise = () =>
      dice.pick([
        [],
        [' ', dice.pick(SPEC_NOISE), ' '],
        [dice.pick(SPEC_NOISE)],
        [dice.pick(tokens)],
      ]);
    const text = mutated(tokens, noise, dice).join('');
    const { schema, diagnostics } = compile(text);
    const lines = text.split('\n');
    for (const { file, line, column, hint, message } of diagnostics) {
      expect(
        file === 'test.x' && column >= 1 && column <= lines[line - 1].length + 2 && !!hint,
        message,
      ).toBe(true);
    }
    const bytes = damaged(words(1, 1, 0, 3, 0, 0), dice);
    expect(rankTypes(schema.types, [bytes])).toHaveLength(schema.types.length);
    for (const type of schema.types)
      refusalOf(() => expect(inspect(type, defaultBytes(type)).problems).toEqual([]));
    if (schema.types.length > 0)
      exercise(new XdrDocument(bytes, PLANS.value(dice.pick(schema.types))), dice);
  });
});

test('mutated JSON is refused with an XdrError, or gives bytes that read to their end', () => {
  check((dice) => {
    const { spec, model } = randomSpec(dice);
    const type = typeOf(spec);
    const json = mutatedJson(model.random(dice), dice);
    refusalOf(() => {
      const { problems } = inspect(type, encodeJson(type, json));
      expect(problems.filter(({ code }) => code !== 'unknown-enum')).toEqual([]);
    });
  });
});
