import { markRecord } from '@xdray/codec';
import { formatPath } from '@xdray/codec/schema';
import { explain } from '@xdray/teach';
import { describe, expect, test } from 'vitest';
import { check, randomRecord } from '../../../test-support/model.ts';
import { edited, expectBytes, schemaOf, words } from '../../../test-support/xdr.ts';
import { planEdit } from '../src/edit/edit.ts';
import { markChanges } from '../src/edit/splice.ts';
import { XdrDocument } from '../src/tree/document.ts';
import { Words } from '../src/tree/words.ts';
import { addRecord } from '../src/tree/record.ts';

const schema = schemaOf(`
  struct pair { int a; int b; };
  struct box { opaque inside<>; int after; };
  union choice switch (int k) { case 1: int v; case 2: hyper h; };
  typedef int numbers<>;
  typedef bool flag;
  typedef opaque blob<>;`);
const LAST = 2 ** 31;

const body = (name) => (parts) => parts.value('body', schema.type(name));
const lenses = [{ contents: { 'box.inside': () => body('pair') } }];
const recordOf = (read, bytes) =>
  new XdrDocument(bytes, { kind: 'record', title: 'record', read }, { lenses });
const linesOf = ({ problems }) =>
  problems.map(({ path, offset, message }) => `${path} ${offset}: ${message}`);

describe('one cut is one error', () => {
  test.each([
    [
      'in a value',
      'pair',
      [LAST + 8, 1, '00'],
      'body.b 8: expected 4 bytes for int, found only 1 byte; the record mark says 8 bytes, 3 more than there are',
    ],
    [
      'in an opened opaque',
      'box',
      [LAST + 16, 8, 1],
      'body.inside.body.b 12: expected 4 bytes for int, found the end of the input; the length of inside says 8 bytes; the record mark says 16 bytes, 8 more than there are',
    ],
    [
      'between fragments',
      'pair',
      [4, 1],
      'body.b 8: expected 4 bytes for int, found the end of the input; the record mark says that another fragment follows',
    ],
    [
      'after the value',
      'pair',
      [LAST + 12, 1, 2],
      ' 0: expected 12 bytes, as the record mark says, found only 8 bytes',
    ],
    [
      'in the first mark',
      'pair',
      ['8000'],
      ' 0: expected a 4-byte record mark, found only 2 bytes',
    ],
    ['at a mark of zeros', 'pair', [4, 1, 0], ' 8: expected a record mark, found zeros'],
  ])('%s', (_, type, items, line) => {
    expect(linesOf(recordOf(body(type), words(...items)))).toEqual([line]);
  });

  test('wherever it falls, in records inside records', () => {
    const read = (parts) => addRecord(parts, 'inner', body('box'));
    check((dice) => {
      const whole = randomRecord(randomRecord(words(8, 1, 2, 3), dice), dice);
      const document = recordOf(read, whole.subarray(0, dice.below(whole.length)));
      expect(linesOf(document)).toHaveLength(1);
    });
  });

  test('with the reason that the reading knows', () => {
    const read = (parts) => {
      body('pair')(parts);
      parts.reportCut({ expected: 'the rest', found: 'no more', aside: 'the capture ends' });
    };
    expect(linesOf(recordOf(read, words(LAST + 8, 1)))).toEqual([
      expect.stringMatching(/^body\.b 8: .*4 more than there are; the capture ends$/),
    ]);
  });

  test('but a whole opaque that is too short for its contents is another', () => {
    const { problems } = recordOf(body('box'), words(LAST + 12, 4, 1));
    expect(problems.map(({ path }) => path)).toEqual(['body.after', 'body.inside.body.b']);
    expect(problems[1].found).toBe('the end of the input');
  });
});

describe('a length that counts missing bytes', () => {
  const set = { kind: 'set', json: 7 };
  const inside = ['inside', 'body', 'b'];
  test.each([
    ['stays when a number is completed', 'pair', [LAST + 8, 1, '00'], ['b'], set, [LAST + 8, 1, 7]],
    ['stays around an opaque', 'box', [LAST + 16, 8, 1, '00'], inside, set, [LAST + 16, 8, 1, 7]],
    ['grows by what it did not count', 'pair', [LAST + 6, 1, '00'], ['b'], set, [LAST + 8, 1, 7]],
    ['grows with a whole opaque', 'box', [LAST + 12, 4, 1], inside, set, [LAST + 16, 8, 1, 7]],
    [
      'stays when a discriminant is completed',
      'choice',
      [LAST + 8, '00'],
      [],
      { kind: 'choose', value: 1 },
      [LAST + 8, 1, 0],
    ],
    [
      'grows with a new item',
      'numbers',
      [LAST + 12, 2, 5],
      [],
      { kind: 'insert', index: 1 },
      [LAST + 16, 3, 5, 0],
    ],
  ])('%s', (_, type, before, path, edit, after) => {
    const document = recordOf(body(type), words(...before));
    expectBytes(edited(document, ['body', ...path], edit), words(...after));
  });
});

describe('a fragmented record inside another', () => {
  const nested = (name) => (parts) => addRecord(parts, 'inner', body(name));
  const twice = (bytes) => markRecord(markRecord(bytes, { fragmentSize: 4 }), { fragmentSize: 8 });

  test('has offsets true to the input', () => {
    const document = recordOf(nested('pair'), twice(words(1, 2)));
    expect([0, 4, 8, 12, 16, 20].map((at) => formatPath(document.nodeAt(at).path))).toEqual([
      'mark 1',
      'inner.mark 1',
      'inner.body.a',
      'mark 2',
      'inner.mark 2',
      'inner.body.b',
    ]);
    expectBytes(
      edited(document, ['inner', 'body', 'b'], { kind: 'set', json: 9 }),
      twice(words(1, 9)),
    );
  });

  test('has its problems there too', () => {
    const { problems } = recordOf(nested('flag'), words(8, 4, 1, LAST + 4, LAST + 4));
    expect(problems).toMatchObject([{ offset: 16, length: 4, path: 'inner' }]);
  });
});

test('bytes left over reach across the marks between them', () => {
  const { problems } = recordOf(body('flag'), words(8, 1, 5, LAST + 4, 6));
  expect(problems).toMatchObject([{ code: 'left-over', offset: 8, length: 12 }]);
});

test('a record of 100,000 fragments can be opened, listed and edited', () => {
  const size = 400_000;
  const blob = Buffer.concat([words(size - 4), Buffer.alloc(size - 4)]);
  const document = recordOf(body('blob'), markRecord(blob, { fragmentSize: 4 }));
  const rows = new Words(document);
  let found = 0;
  for (let row = 0; row < rows.count; row += 2)
    if (document.find(rows.at(row).node.path).start === 4 * row) found++;
  expect(found).toBe(100_000);
  const json = 'ff'.repeat(size - 4);
  const changes = planEdit(document.find(['body']), { kind: 'set', json });
  expect(markChanges(markChanges([], changes), changes)).toHaveLength(99_999);
});

test('marks of changes follow the bytes that they were on', () => {
  check((dice) => {
    let isMarked = new Array(24).fill(false);
    let marks = [];
    for (let round = 0; round < 3; round++) {
      const bounds = dice.many(6, () => dice.below(isMarked.length + 1)).sort((a, b) => a - b);
      const changes = [0, 2, 4].map((i) => ({
        from: bounds[i],
        to: bounds[i + 1],
        bytes: new Uint8Array(dice.below(4)),
      }));
      marks = markChanges(marks, changes);
      for (const { from, to, bytes } of changes.toReversed())
        isMarked = isMarked.toSpliced(from, to - from, ...Array.from(bytes, () => true));
    }
    const covered = marks.flatMap(({ start, end }) =>
      Array.from({ length: end - start }, (_, i) => start + i),
    );
    expect(covered).toEqual(isMarked.flatMap((is, at) => (is ? at : [])));
  });
});

test('a caption does not make a part a record mark or a stream', () => {
  const read = (parts) => {
    parts.raw('word', 4, { typeLabel: 'record mark' });
    parts.group('rest', body('flag'), { typeLabel: 'stream' });
  };
  const document = new XdrDocument(words(LAST, 1), { kind: 'parts', title: 'parts', read });
  const ruleOf = (name) => explain(document, document.find([name]))[0].sentence[0];
  expect(['word', 'rest'].map(ruleOf)).toEqual([
    'This part is not read as XDR',
    'These parts lie one after another',
  ]);
});
