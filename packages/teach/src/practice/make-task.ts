import type { XdrType } from '@xdray/codec';
import { Op } from '@xdray/codec/layout';
import type { ValueNode } from '@xdray/document';
import { findMistakes } from '../mistakes/find.ts';
import { makeMistake } from '../mistakes/make.ts';
import { MISTAKE_NAMES } from '../mistakes/names.ts';
import { isSame } from '../mistakes/reread.ts';
import { diceFor, type Dice } from './dice.ts';
import { randomValue } from './random-value.ts';
import { documentOf, nodesOf, rootOf, suitsATask, type Question, type Task } from './task.ts';

type Value = Pick<Task, 'type' | 'bytes'>;

/** The size in bytes that the values of each level aim at. */
const SIZES = [12, 20, 32, 48, 72];
export const TOP_LEVEL = SIZES.length;

const KINDS = ['size', 'read', 'write', 'offset', 'mistake'] as const;
const VALUES_TRIED = 24;
const CHOICES = 4;
// A length that is simply wrong could be any of the other mistakes too.
const ASKED_MISTAKES = MISTAKE_NAMES.filter((name) => name !== 'correct-length');

function isReadable({ entry: { op }, data }: ValueNode): boolean {
  if (data) return data.length > 0;
  return [Op.int, Op.uint, Op.hyper, Op.uhyper, Op.bool, Op.enum].some((one) => one === op);
}

// Whether a list's entry begins at its flag is a matter of taste, so that is not asked.
const hasOffset = ({ from, size, owner }: ValueNode): boolean =>
  from > 0 && size > 0 && owner?.shape.kind !== 'list';

function aboutField(kind: 'read' | 'offset', value: Value, dice: Dice): Question | undefined {
  const nodes = nodesOf(rootOf(value)).filter(kind === 'read' ? isReadable : hasOffset);
  // The later the field, the more there is to work out.
  const node = nodes[Math.max(dice.below(nodes.length), dice.below(nodes.length))];
  return node && { kind, path: node.path };
}

/** A mistake that no other could be taken for, among some that were not made. */
function aboutMistake(value: Value, dice: Dice): Question | undefined {
  const { type, bytes: expected } = value;
  const { layout } = rootOf(value);
  const all = dice
    .shuffled(ASKED_MISTAKES)
    .map((name) => ({ name, sent: makeMistake(layout, name) }));
  const possible = all.filter(({ sent }) => !isSame(sent, expected));
  // Nearly any value can be little-endian, so that would be the answer too often.
  const rarer = possible.filter(({ name }) => !name.startsWith('swap-') || dice.below(3) === 0);
  for (const { name, sent } of [...rarer, ...possible]) {
    const fits = ASKED_MISTAKES.filter((only) => findMistakes(type, sent, { expected, only })[0]);
    if (fits.length !== 1 || fits[0] !== name || sent.length === 0) continue;
    const choices = [...new Set([name, ...[...possible, ...all].map((one) => one.name)])];
    return { kind: 'mistake', sent, choices: dice.shuffled(choices.slice(0, CHOICES)) };
  }
  return undefined;
}

function ask(kind: Task['kind'], value: Value, dice: Dice): Task | undefined {
  if (kind === 'write' || kind === 'size') return { ...value, kind };
  const question = kind === 'mistake' ? aboutMistake(value, dice) : aboutField(kind, value, dice);
  return question && { ...value, ...question };
}

/** Values of some of the types, those nearest to the level's size first. */
function valuesFor(types: readonly XdrType[], level: number, dice: Dice): Value[] {
  const wanted = SIZES[level - 1]!;
  // A handicap for each type, so that the one of the best size does not come up every time.
  const order = dice.shuffled(types).map((type) => ({ type, handicap: dice.fraction() }));
  const values: (Value & { distance: number })[] = [];
  for (let i = 0; i < Math.max(order.length, VALUES_TRIED) && values.length < VALUES_TRIED; i++) {
    const { type, handicap = 0 } = order[i % order.length] ?? {};
    const bytes = type && randomValue(type, dice, level, wanted);
    if (!bytes || !suitsATask(type, bytes)) continue;
    values.push({
      type,
      bytes,
      distance: Math.abs(Math.log(bytes.length / wanted)) + handicap + dice.fraction() / 3,
    });
  }
  return values.sort((a, b) => a.distance - b.distance).map(({ type, bytes }) => ({ type, bytes }));
}

/** Task number `index` of the series that `seed` begins. Undefined if no type has a small value. */
export function makeTask(
  types: readonly XdrType[],
  seed: number,
  index: number,
  level: number,
  wanted: Task['kind'] = KINDS[index % KINDS.length]!,
): Task | undefined {
  const dice = diceFor(seed, index);
  const values = valuesFor(types, level, dice);
  for (const kind of [wanted, 'write'] as const) {
    for (const value of values) {
      const task = ask(kind, value, dice);
      if (task) return task;
    }
  }
  return undefined;
}

/** Tasks that rise through the levels. With a value of the teacher's, the first few are about that. */
export function makeExercise(
  types: readonly XdrType[],
  seed: number,
  count: number,
  own?: Value,
): Task[] {
  const dice = diceFor(seed, -1);
  // Any task that shows its bytes would answer these, and these show what its fields hold.
  const first = (['offset', 'size', 'write'] as const).flatMap(
    (kind) => (own && ask(kind, own, dice)) ?? [],
  );
  const kinds = [...new Set([...first.map(({ kind }) => kind), ...KINDS])];
  const rest = Array.from({ length: Math.max(count - first.length, 0) }, (_, i) => {
    const index = first.length + i;
    const level = 1 + Math.floor((TOP_LEVEL * index) / count);
    return makeTask(types, seed, index, level, kinds[index % kinds.length]) ?? [];
  });
  return [...first, ...rest.flat()];
}

/** Whether a task from elsewhere, such as a link, can be posed and has one answer. */
export function isSoundTask(task: Task): boolean {
  const { type, bytes: expected } = task;
  if (!suitsATask(type, expected)) return false;
  if (task.kind === 'mistake')
    return (
      task.choices.filter((only) => findMistakes(type, task.sent, { expected, only })[0]).length ===
      1
    );
  if (!('path' in task)) return true;
  const node = documentOf(task).find(task.path);
  return node?.kind === 'value' && (task.kind === 'offset' || isReadable(node));
}
