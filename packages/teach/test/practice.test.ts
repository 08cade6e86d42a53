import { decodeJson } from '@xdray/codec';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../../test-support/bytes.ts';
import { check, randomSpec } from '../../../test-support/model.ts';
import { PARCEL, PARCEL_BYTES, schemaOf, typeOf } from '../../../test-support/xdr.ts';
import {
  advance,
  checkAnswer,
  isSoundTask,
  levelOf,
  makeExercise,
  makeTask,
  pose,
  startOf,
  TOP_LEVEL,
  TOPICS,
  walkthroughOf,
} from '../src/index.ts';

const textOf = ({ statements }) =>
  statements.map(({ sentence }) => sentence.map((piece) => piece.text ?? piece).join('')).join(' ');

const parcel = { type: typeOf(PARCEL), bytes: PARCEL_BYTES };
const HEX = toHex(PARCEL_BYTES);

test('a task on a random spec is sound, and the reference encoder writes its bytes', () => {
  check((dice) => {
    const { spec, model } = randomSpec(dice);
    const type = typeOf(spec);
    const task = makeTask([type], dice.below(1000), dice.below(5), 1 + dice.below(TOP_LEVEL));
    // Only a type whose values take no bytes, or many, has no task.
    if (!task) return expect(model.hex(model.zero)).not.toMatch(/^.{1,400}$/);
    expect(isSoundTask(task)).toBe(true);
    // The reference knows only one value for a default arm.
    const json = decodeJson(type, task.bytes);
    if (!spec.includes('default'))
      expect(checkAnswer({ ...task, kind: 'write' }, model.hex(json)).kind).toBe('right');
    expect(walkthroughOf(task).steps.at(-1).statements).not.toEqual([]);
    // The excerpt is a spec by which the bytes mean the same.
    const shown = typeOf(pose(task).spec);
    expect(decodeJson(shown, task.bytes)).toEqual(json);
    expect(pose(task).spec).not.toContain('undefined');
    if (task.kind === 'mistake') {
      const verdicts = task.choices.map((name) => checkAnswer(task, name).kind);
      expect(verdicts.sort()).toEqual(['right', 'wrong', 'wrong', 'wrong']);
    }
  });
});

describe.each(Object.entries(TOPICS))('the tasks on %s', (_, { spec }) => {
  const { types } = schemaOf(spec);
  const tasksAt = (level, seed = 1) =>
    Array.from({ length: 10 }, (_, i) => makeTask(types, seed, i, level));
  const sizeAt = (level) => tasksAt(level).reduce((sum, { bytes }) => sum + bytes.length, 0);

  test('follow from the seed, and grow with the level', () => {
    expect(tasksAt(2)).toEqual(tasksAt(2));
    expect(tasksAt(2, 2)).not.toEqual(tasksAt(2));
    expect(sizeAt(3)).toBeGreaterThan(1.5 * sizeAt(1));
    expect(sizeAt(5)).toBeGreaterThan(1.5 * sizeAt(3));
  });
});

test('a type with no small value has no task', () => {
  for (const spec of ['typedef opaque t[4000];', 'struct e {}; struct t { e a[60000]; int b; };'])
    expect(makeTask([typeOf(spec)], 1, 0, 1)).toBeUndefined();
});

test.each([
  [{ kind: 'write' }, HEX.replace(/.{2}/g, '0x$&, ').toUpperCase(), 'right', '= 48 bytes'],
  [
    { kind: 'write' },
    HEX.replace('74000000', '74'),
    'wrong',
    'word 5, at 0x10. The padding after recipient',
  ],
  [
    { kind: 'write' },
    `00000001 00200000 ${HEX.slice(16)}`,
    'wrong',
    'word 1, at 0x00. The two halves of id',
  ],
  [{ kind: 'write' }, HEX.replace('00000005', '00000006'), 'wrong', 'counts a NUL'],
  [
    { kind: 'write' },
    HEX.replace('000001a1', '00000417'),
    'wrong',
    'word 7, at 0x18. It should hold flight',
  ],
  [
    { kind: 'write' },
    HEX.slice(0, 16),
    'wrong',
    'end too soon, in word 3, at 0x08. It should hold the length of',
  ],
  [{ kind: 'write' }, `${HEX}00000009`, 'wrong', 'complete before it'],
  [{ kind: 'write' }, '0 1', 'unreadable', 'two hex digits'],
  [{ kind: 'write' }, 'depot', 'unreadable', '“p” is no hex digit'],
  [{ kind: 'size' }, '48 bytes', 'right', '= 48 bytes'],
  [{ kind: 'size' }, '45', 'wrong', 'if padding is left out, or if a bool'],
  [{ kind: 'size' }, '12', 'wrong', 'counts words'],
  [{ kind: 'offset', path: ['via'] }, '0x14', 'right', 'begins at 20'],
  [{ kind: 'offset', path: ['via'] }, '8', 'wrong', 'lies the length of recipient'],
  [{ kind: 'offset', path: ['via'] }, 'far', 'unreadable', 'Write a number'],
  [{ kind: 'read', path: ['via', 'flight'] }, '0x1A1', 'right', 'is 417'],
  [{ kind: 'read', path: ['via', 'flight'] }, '1,200', 'wrong', 'That is grams[0], in word 9'],
  [{ kind: 'read', path: ['via', 'flight'] }, '101', 'wrong', 'begins in word 7'],
  [{ kind: 'read', path: ['via', 'by'] }, 'air', 'right', 'is AIR'],
  [{ kind: 'read', path: ['recipient'] }, '"depot"', 'right', 'lies at 0x08'],
  [{ kind: 'read', path: ['recipient'] }, '64 65 70 6f 74', 'right', 'lies at 0x08'],
  [{ kind: 'read', path: ['signed_for'] }, 'TRUE', 'right', 'is true'],
])('%j answered with %s is %s', (question, answer, kind, remark) => {
  const verdict = checkAnswer({ ...parcel, ...question }, answer);
  expect([verdict.kind, textOf(verdict)]).toEqual([kind, expect.stringContaining(remark)]);
});

test('a task shows the value or its bytes, never both', () => {
  for (const kind of ['write', 'size', 'offset', 'read']) {
    const { value, bytes } = pose({ ...parcel, kind, path: ['via', 'flight'] });
    expect([!!value, !!bytes]).toEqual([kind !== 'read', kind === 'read']);
  }
});

test('a large spec is cut to what the value needs', () => {
  const members = Array.from({ length: 30 }, (_, i) => `M${i} = ${i}`);
  const arms = members.map((_, i) => `case M${i}: s${i} a${i};`);
  const structs = members.map((_, i) => `struct s${i} { int x; };`);
  const type = typeOf(
    `enum e { ${members} }; ${structs.join('')} union t switch (e k) { ${arms.join('')} };`,
  );
  const { spec } = pose({ type, bytes: Uint8Array.of(0, 0, 0, 20, 0, 0, 0, 1), kind: 'size' });
  expect(spec.match(/^\w+ \w+(?= [{s])/gm)).toEqual(['union t', 'enum e', 'struct s20']);
  expect(spec).toContain('M20 = 20,\n    M21 = 21');
  expect(spec).not.toContain('M24');
});

test('an exercise begins with the teacher’s value, and never shows its bytes', () => {
  const tasks = makeExercise([parcel.type], 7, 10, parcel);
  const kinds = ['offset', 'size', 'write', 'read', 'mistake'];
  expect(tasks.map(({ kind }) => kind)).toEqual([...kinds, ...kinds]);
  expect(tasks.map(({ bytes }) => toHex(bytes) === HEX)).toEqual(tasks.map((_, i) => i < 3));
});

test('three right answers raise the level, and giving up lowers it', () => {
  const after = (...outcomes) => levelOf(outcomes.reduce(advance, startOf(1)));
  const three = Array(3).fill('right at once');
  expect(after('given up', ...three.slice(1), 'right in the end')).toBe(1);
  expect(after(...three)).toBe(2);
  expect(after(...three, 'given up')).toBe(1);
  expect(after(...Array(40).fill('right at once'))).toBe(TOP_LEVEL);
});
