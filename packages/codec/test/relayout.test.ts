import { applyChanges, invertChanges, planEdit, XdrDocument } from '@xdray/document';
import { expect, test } from 'vitest';
import { corpusBytes, corpusSpec, hasCorpus } from '../../../test-support/corpus.ts';
import { bytesOf, check, randomEdit, randomSpec } from '../../../test-support/model.ts';
import { typeOf, words } from '../../../test-support/xdr.ts';
import { compileSpec } from '../src/index.ts';
import { layOut } from '../src/layout/layout.ts';
import { PiecedLayout } from '../src/layout/pieces.ts';
import { layOutAgain } from '../src/layout/relayout.ts';
import { buildValue } from '../src/values/build-value.ts';

function numbersOf(layout) {
  const numbers = [layout.end, layout.limit, +layout.complete];
  for (let node = 0; node < layout.nodeCount; node++)
    numbers.push(
      layout.typeIdOf(node),
      layout.startOf(node),
      layout.endOf(node),
      layout.nextOf(node),
    );
  return numbers.join();
}

function expectSame(found, whole) {
  expect(numbersOf(found) === numbersOf(whole)).toBe(true);
  expect(found.problems).toEqual(whole.problems);
  const isWanted = whole.table.entries.map(({ id }) => id % 3 === 0);
  expect(found.nodesOfTypes(isWanted).join()).toBe(whole.nodesOfTypes(isWanted).join());
}

/** A random type in each kind of container, so that there is much to keep around an edit. */
function randomWhole(dice) {
  const { spec, model } = randomSpec(dice);
  const type = typeOf(`${spec.replace(/ t;$/, ' one;')}
    struct item { int n; one value; }; struct link { one value; link *next; };
    struct t { item counted<>; link *linked; item fixed[3]; };`);
  const values = dice.many(9, () => model.random(dice));
  const item = (index) => [words(1), bytesOf(model, values[index])];
  const parts = [words(3), [0, 1, 2, 3, 4, 5].map(item), words(0), [6, 7, 8].map(item)];
  return { type, model, values, bytes: new Uint8Array(Buffer.concat(parts.flat(2))) };
}

const ARRAYS = ['counted', 'linked', 'fixed'];

test('after any run of edits the kept layout is the one that a whole walk gives', () => {
  check((dice) => {
    const { type, model, bytes } = randomWhole(dice);
    const leastKept = dice.pick([1, 1, 4]);
    let layout = layOut(type, bytes, undefined);
    const apply = (changes) => {
      const whole = layOut(type, applyChanges(layout.bytes, changes), undefined);
      const again = layOutAgain(layout, whole.bytes, changes, leastKept);
      expect(!again).toBe(whole.table.hasEmptyElements);
      layout = again ?? whole;
      expectSame(layout, whole);
      const node = dice.below(whole.nodeCount);
      expect(buildValue(layout, node, true)).toEqual(buildValue(whole, node, true));
    };
    for (let step = 0; step < 8; step++) {
      const document = new XdrDocument(layout.bytes, { kind: 'value', type });
      const array = document.find([dice.pick(ARRAYS)]);
      const [index, to] = dice.many(2, () => dice.below(array.childCount));
      const kinds =
        array.label === 'fixed' ? [] : ['insert', 'duplicate', ...(index ? ['remove'] : [])];
      const value = array.childAt(index).child('value');
      const inner = randomEdit(model, value.json(), dice);
      const changes = dice.below(2)
        ? planEdit(array, { kind: dice.pick(['move', ...kinds]), index, to })
        : planEdit(document.find([...value.path, ...inner.path]), inner.edit);
      apply(changes);
      if (dice.below(4) === 0) apply(invertChanges(document.bytes, changes));
    }
  });
});

test('after any splices it is that too, or there is none', () => {
  check((dice) => {
    const { type, bytes } = randomWhole(dice);
    const start = dice.pick([0, 3]);
    let layout = layOut(type, new Uint8Array([...Array(start).fill(9), ...bytes]), { start });
    for (let step = 0; step < 12; step++) {
      const { length } = layout.bytes;
      const changes = [];
      for (let left = 1 + dice.below(2), at = 0; left > 0; left--) {
        const anywhere = at + dice.below(length - at + 1);
        const from = Math.max(at, dice.below(8) ? anywhere - ((anywhere - start) & 3) : anywhere);
        const added = dice.pick([
          words(0),
          words(1),
          words(2),
          words(1, 0),
          words(),
          dice.bytes(1),
        ]);
        at = Math.min(from + dice.pick([added.length, added.length, 0, 4]), length);
        changes.push({ from, to: at, bytes: added });
      }
      const edited = applyChanges(layout.bytes, changes);
      const again = layOutAgain(layout, edited, changes, 1);
      if (again) expectSame((layout = again), layOut(type, edited, { start }));
    }
  });
});

test('an edit that nests past the limit is left to a whole walk', () => {
  const type = typeOf('struct t { t *inner; int n; };');
  const nested = (levels) => words(...Array(levels).fill(1), 0, ...Array(levels + 1).fill(7));
  const old = layOut(type, nested(4999), undefined);
  const deeper = [{ from: 4 * 4999, to: 4 * 5000, bytes: words(1, 0, 7) }];
  expect([old.problems, layOut(type, nested(5000), undefined).problems[0].code]).toEqual([
    [],
    'limit',
  ]);
  expect(layOutAgain(old, nested(5000), deeper)).toBeUndefined();
});

test('edits in ever new places end in a whole walk, so that pieces do not pile up', () => {
  const type = typeOf('typedef int t<>;');
  const bytes = words(6000, ...Array(6000).fill(0));
  const every = (step) =>
    Array.from({ length: 6000 / step }, (_, i) => 4 + 4 * step * i).map((from) => ({
      from,
      to: from + 4,
      bytes: words(0),
    }));
  const old = layOut(type, bytes, undefined);
  expect([!!layOutAgain(old, bytes, every(100)), !!layOutAgain(old, bytes, every(2))]).toEqual([
    true,
    false,
  ]);
});

test.skipIf(!hasCorpus)('a document reads again only a sliver of a ledger', () => {
  const plan = {
    kind: 'value',
    type: compileSpec(corpusSpec('stellar')).schema.type('LedgerCloseMeta'),
  };
  const from = new XdrDocument(corpusBytes('stellar', 'large', 'pubnet-ledger-63092996.xdr'), plan);
  const changes = planEdit(from.find(['v2', 'txProcessing']), { kind: 'duplicate', index: 7 });
  const bytes = applyChanges(from.bytes, changes);
  const { layout } = new XdrDocument(bytes, plan, { edited: { from, changes } }).root;
  expectSame(layout, layOut(plan.type, bytes, undefined));
  const fresh = PiecedLayout.piecesOf(layout).filter(({ walk }) => walk !== from.root.layout.walk);
  expect(fresh.reduce((sum, { count }) => sum + count, 0)).toBeLessThan(layout.nodeCount / 50);
});
