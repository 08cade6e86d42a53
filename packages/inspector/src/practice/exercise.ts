// A teacher's exercise: made from what is open, and opened again from its link.
import { typeName } from '@xdray/codec/schema';
import { loadProtocol } from '@xdray/protocols';
import { isSoundTask, makeExercise, suitsATask, type Task } from '@xdray/teach';
import { builtInSpec, findType, type ActiveSpec } from '../active-spec.ts';
import { damaged, FormatError } from '../formats/errors.ts';
import type { StoredExercise } from '../formats/exercise.ts';
import type { Jobs } from '../model/host.ts';
import { isSpecStale } from '../model/selectors.ts';
import type { State } from '../model/state.ts';
import { openValue, typesToPractise, type Series } from './series.ts';

export interface ExerciseOptions {
  readonly title: string;
  readonly count: number;
  readonly seed: number;
}

/** The open value, if tasks can be made of it. */
export function exerciseValue(state: State): Pick<Task, 'type' | 'bytes'> | undefined {
  const value = openValue(state);
  return value && suitsATask(value.type, value.bytes) ? value : undefined;
}

export function exerciseOf(state: State, { title, count, seed }: ExerciseOptions): StoredExercise {
  if (isSpecStale(state)) throw new FormatError('The spec has errors. Correct them first.');
  const tasks = makeExercise(typesToPractise(state), seed, count, exerciseValue(state));
  if (tasks.length === 0)
    throw new FormatError('Open a spec first, with a type whose values can be 256 bytes or less.');
  const builtIn = state.activeSpec.builtIn?.id;
  return {
    title,
    seed,
    ...(builtIn ? { builtIn } : { spec: state.spec }),
    tasks: tasks.map((task) => ({ ...task, type: typeName(task.type) })),
  };
}

async function specOf(
  { builtIn, spec }: StoredExercise,
  jobs: Pick<Jobs, 'compile'>,
): Promise<ActiveSpec> {
  if (builtIn) return builtInSpec(await loadProtocol(builtIn));
  if (!spec) throw damaged('link', 'it has no spec');
  return { schema: (await jobs.compile(spec)).schema, protocols: [] };
}

export async function exerciseSeries(
  exercise: StoredExercise,
  jobs: Pick<Jobs, 'compile'>,
): Promise<Series> {
  const activeSpec = await specOf(exercise, jobs);
  const tasks = exercise.tasks.map((stored, i) => {
    const type = findType(activeSpec, stored.type);
    const task = type && { ...stored, type };
    if (task && isSoundTask(task)) return task;
    throw damaged('link', `its task ${i + 1} does not fit its spec`);
  });
  return {
    key: `exercise ${exercise.seed} ${tasks.length}`,
    title: exercise.title,
    count: tasks.length,
    taskAt: ({ done }) => tasks[done],
  };
}
