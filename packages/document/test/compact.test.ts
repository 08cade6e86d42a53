import { formatPath } from '@xdray/codec/schema';
import { describe, expect, test } from 'vitest';
import { bytesOf, check, randomSpec } from '../../../test-support/model.ts';
import { documentOf, PARCEL, PARCEL_BYTES, words } from '../../../test-support/xdr.ts';
import { optionsOf } from '../src/edit/options.ts';
import { compactText } from '../src/tree/compact.ts';
import { failureOf } from '../src/tree/main-part.ts';
import { NONE_OPEN, revealing, unfoldBelow, withOpenRows } from '../src/tree/open-rows.ts';
import { TreeRows } from '../src/tree/tree-rows.ts';

const listed = (rows) => Array.from({ length: rows.count }, (_, row) => rows.at(row));
const allRows = ({ root }, isCompact) => new TreeRows(root, unfoldBelow(root, true), isCompact);
const pathOf = (node) => formatPath(node.path);

const linesOf = (document) =>
  listed(allRows(document, true)).map(({ depth, labels, node, unfolded }) =>
    `${'  '.repeat(depth)}${labels.join(' › ')} ${compactText(node, unfolded).text}`.trimEnd(),
  );

describe('the compact tree', () => {
  test('shows a union on one row, with the fields of its arm below it', () => {
    const spec = `enum kind { KIND_NONE = 0, KIND_TEXT = 1, KIND_PAIR = 2 };
      struct pair { int a; int b; };
      union memo switch (kind k) { case KIND_NONE: void; case KIND_TEXT: string text<>; case KIND_PAIR: pair both; };
      typedef memo t[3];`;
    expect(linesOf(documentOf(spec, words(0, 1, 1, '78000000', 2, 5, 6)))).toEqual([
      't 3 items',
      '  [0] NONE',
      '  [1] TEXT',
      '    text "x"',
      '  [2] PAIR',
      '    a 5',
      '    b 6',
    ]);
  });

  test('joins a chain of single fields, and names the version of an arm', () => {
    const spec = `struct inner { int n; }; struct outer { inner in; }; struct body { outer tx; bool b; };
      union t switch (int v) { case 1: body v1; };`;
    expect(linesOf(documentOf(spec, words(1, 7, 1)))).toEqual([
      't 1',
      '  v1 › tx › in › n 7',
      '  v1 › b true',
    ]);
  });

  test('keeps the name of a status', () => {
    const spec =
      'union res switch (int status) { case 0: int n; case 2: void; }; struct t { res read; };';
    expect(linesOf(documentOf(spec, words(2)))).toEqual(['t', '  read › status 2']);
  });

  test('keeps the rows that have something of their own to edit', () => {
    const spec = `struct one { int n; }; union any switch (int code) { case 0: void; default: int why; };
      struct t { one *maybe; any result; };`;
    expect(linesOf(documentOf(spec, words(1, 7, 9, 3)))).toEqual([
      't',
      '  maybe',
      '    n 7',
      '  result 9',
      '    code 9',
      '    why 3',
    ]);
  });

  test.each([
    ['NFS_OK = 0, NFSERR_IO = 1', 'NFS_OK'],
    ['SIZE_8 = 0, SIZE_16 = 1', 'SIZE_8'],
    ['ONLY_ONE = 0', 'ONLY_ONE'],
    ['A_B_TX = 0, A_B_TX_V0 = 1', 'TX'],
  ])('of %s the first case is shown as %s', (members, shown) => {
    const spec = `enum e { ${members} }; union t switch (e k) { case 0: void; };`;
    expect(linesOf(documentOf(spec, words(0)))).toEqual([`t ${shown}`]);
  });

  test('gives the case after a form that is a bare number', () => {
    const lenses = [{ form: (node) => (node.label === 'via' ? { text: '417' } : undefined) }];
    const via = documentOf(PARCEL, PARCEL_BYTES, { lenses }).find(['via']);
    expect(compactText(via, false)).toEqual({ text: '417', detail: 'air' });
  });

  test('does not repeat a case that the summary begins with', () => {
    const lenses = [{ summary: (node) => (node.label === 'via' ? 'AIR: by plane' : undefined) }];
    const via = documentOf(PARCEL, PARCEL_BYTES, { lenses }).find(['via']);
    expect(compactText(via, true)).toEqual({ text: 'AIR', detail: 'by plane' });
  });
});

/** A random value, which in one case of three is cut short. */
function randomDocument(dice) {
  const { spec, model } = randomSpec(dice);
  const bytes = bytesOf(model, model.random(dice));
  return documentOf(spec, dice.below(3) ? bytes : bytes.subarray(0, dice.below(bytes.length + 1)));
}

describe('for any value, the compact tree', () => {
  test('has each node on a row, in order, and leaves out only what that row can edit', () => {
    check((dice) => {
      const document = randomDocument(dice);
      const compact = allRows(document, true);
      const reached = listed(allRows(document, false)).map(({ node }) => {
        const row = compact.rowOf(node);
        const shown = compact.at(row).node;
        if (pathOf(shown) === pathOf(node)) return row;
        if (node.isDiscriminant) {
          expect(pathOf(shown)).toBe(pathOf(node.owner));
          expect(optionsOf(shown)).toEqual(optionsOf(node));
        } else {
          expect([node.shape.kind, node.present]).toEqual(['struct', undefined]);
        }
        return row;
      });
      expect(reached).toEqual(reached.toSorted((a, b) => a - b));
      expect(new Set(reached).size).toBe(compact.count);
    });
  });

  test('shows a node that is revealed on the row it has when all is unfolded', () => {
    check((dice) => {
      const document = randomDocument(dice);
      const { node } = dice.pick(listed(allRows(document, false)));
      const shownIn = (rows) => pathOf(rows.at(rows.rowOf(node)).node);
      const revealed = new TreeRows(document.root, revealing(NONE_OPEN, node.path), true);
      expect(shownIn(revealed)).toBe(shownIn(allRows(document, true)));
    });
  });

  test('folds just the rows within a row, and selecting that row leaves it folded', () => {
    check((dice) => {
      const { root } = randomDocument(dice);
      const open = unfoldBelow(root, true);
      const before = new TreeRows(root, open, true);
      if (before.count === 1) return;
      const row = 1 + dice.below(before.count - 1);
      const { path } = before.at(row).node;
      const after = new TreeRows(root, revealing(withOpenRows(open, path, undefined), path), true);
      const paths = (rows) => listed(rows).map(({ node, depth }) => `${depth} ${pathOf(node)}`);
      expect(paths(after)).toEqual(
        paths(before).toSpliced(row + 1, before.lastRowWithin(row) - row),
      );
    });
  });
});

test('a value reports failure by its main part, or else by itself', () => {
  const failing = (...labels) => {
    const lens = {
      mainPart: (root) => root.child('via'),
      reportsFailure: ({ label }) => labels.includes(label),
    };
    return failureOf(documentOf(PARCEL, PARCEL_BYTES, { lenses: [lens] }).root)?.label;
  };
  expect([failing('t', 'via'), failing('t'), failing('grams')]).toEqual(['via', 't', undefined]);
});
