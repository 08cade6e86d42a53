import { checkAnswer, startOf } from '@xdray/teach';
import { describe, expect, test } from 'vitest';
import { fromHex } from '../../../../test-support/bytes.ts';
import { check } from '../../../../test-support/model.ts';
import { STELLAR_EXAMPLES } from '../../../protocols/src/stellar/examples.ts';
import {
  exerciseOf,
  exerciseSeries,
  FormatError,
  inlineJobs,
  NewerFormatError,
  openSeries,
  readExerciseLink,
  readProgress,
  withProgress,
  writeExerciseLink,
} from '../../src/index.ts';
import { firstVisit, parcel, withSpec } from '../model/driver.ts';
import { fixture } from './samples.ts';

const OPTIONS = { title: 'Week 3', count: 10, seed: 1 };
const sample = (name) => String(fixture(`v1/${name}`));
const open = async (link) => exerciseSeries(await readExerciseLink(link), inlineJobs);
const tasksOf = (series) =>
  Array.from({ length: series.count }, (_, done) => series.taskAt({ ...startOf(0), done }));

describe('an exercise link', () => {
  test.each([
    ['own-spec', 'Week 3: parcels', ['40', '48', parcel(), '61874', 'uncount-padding']],
    [
      'nfs',
      'LOOKUP',
      ['8', '24', '00000004 726f6f74 00000009 6e6f7465 732e7478 74000000', '5 €', 'add-padding'],
    ],
  ])('of version 1 still has the same answers: %s', async (name, title, answers) => {
    const series = await open(sample(`${name}.exercise`));
    expect(series.title).toBe(title);
    const verdicts = tasksOf(series).map((task, i) => checkAnswer(task, answers[i]).kind);
    expect(verdicts).toEqual(answers.map(() => 'right'));
    expect(series.taskAt({ ...startOf(0), done: 5 })).toBeUndefined();
  });

  test('on a built-in spec holds its name, and not the user’s own spec', async () => {
    const app = await firstVisit();
    await app.typeText(STELLAR_EXAMPLES[0].base64);
    const exercise = exerciseOf(app.state, OPTIONS);
    const link = await writeExerciseLink(exercise);
    expect([exercise.builtIn, exercise.spec]).toEqual(['stellar', undefined]);
    expect(await readExerciseLink(link)).toEqual(exercise);
    expect(tasksOf(await open(link))).toHaveLength(10);
  });

  test('is refused with its cause if it is cut, newer, or has a task that does not fit', async () => {
    const link = sample('own-spec.exercise');
    await expect(open(link.slice(0, 200))).rejects.toThrow(/cut short: \d+ of its/);
    await expect(open(link.replace('=1.', '=2.'))).rejects.toThrow(NewerFormatError);
    const exercise = await readExerciseLink(link);
    const [first] = exercise.tasks;
    for (const change of [
      { type: 'nothing' },
      { path: ['nowhere'] },
      { bytes: fromHex('00') },
      { kind: 'read', path: ['via'] },
      { kind: 'mistake', sent: first.bytes, choices: ['add-flag'] },
    ]) {
      const changed = await writeExerciseLink({ ...exercise, tasks: [{ ...first, ...change }] });
      await expect(open(changed)).rejects.toThrow('its task 1 does not fit its spec');
    }
  });

  test('with a changed character opens the same or is refused', async () => {
    const link = sample('own-spec.exercise').trim();
    const links = [];
    check((dice) =>
      links.push([...link].with(dice.below(link.length), dice.pick([...'A_9.%'])).join('')),
    );
    const whole = await readExerciseLink(link);
    for (const changed of links) {
      const outcome = await readExerciseLink(changed).catch((error) => error);
      if (!(outcome instanceof FormatError)) expect(outcome).toEqual(whole);
    }
  });

  test('is not made of a spec with no small value, nor is that offered for practice', async () => {
    const { state } = await withSpec('struct page { opaque content[4096]; };');
    expect(() => exerciseOf(state, OPTIONS)).toThrow('256 bytes or less');
    expect(openSeries(state)).toBeUndefined();
  });
});

describe('progress', () => {
  const stored = sample('progress.json');

  test('of version 1 is read, and kept when another series is saved', () => {
    const text = withProgress(stored, 'topic unions', startOf(3));
    expect(readProgress(text, 'topic strings')).toMatchObject({
      seed: 4506,
      done: 9,
      right: 7,
      points: 6,
    });
    expect(readProgress(text, 'topic unions')).toMatchObject(startOf(3));
  });

  test('that is damaged starts afresh, and that of a newer xdray is left alone', () => {
    expect(readProgress(withProgress('{"ver', 'a', startOf(3)), 'a')).toMatchObject(startOf(3));
    const newer = stored.replace('"version":1', '"version":2');
    expect(withProgress(newer, 'a', startOf(3))).toBe(newer);
  });
});
