// The page's side of reading-worker.ts. Whether work is long enough to go there is in state/long-work.ts.
import {
  analyseSpec,
  analysisOf,
  type AnalysedSpec,
  type SpecSource,
} from '@xdray/codec/workbench';
import type { Understanding } from '@xdray/protocols';
import { packToolkit, understandThrough } from '@xdray/protocols/portable';
import type { PageQuestion } from '../state/interpret.ts';
import type { State } from '../state/store.ts';
import { Cancelled } from '../state/ui.ts';
import type { ReadingWorker, Subject } from './reading-worker.ts';
import { TaskWorker, type Job } from './run-task.ts';

/** Kept between jobs, for the spec that it has compiled. */
let spare: TaskWorker<ReadingWorker> | undefined;

/** Throws `Cancelled` at the user's wish or the signal. */
export async function inWorker<Result>(
  label: string,
  job: Job<ReadingWorker, Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const worker =
    spare ??
    new TaskWorker<ReadingWorker>(
      new Worker(new URL('./reading-worker.ts', import.meta.url), { type: 'module' }),
    );
  spare = undefined;
  try {
    const result = await worker.run(label, job, signal);
    if (spare) worker.end();
    spare ??= worker;
    return result;
  } catch (error) {
    worker.end();
    throw error;
  }
}

export function subjectOf({ toolkit, document, view }: State): Subject {
  return { toolkit: packToolkit(toolkit), bytes: document.bytes, view };
}

export async function analyseInWorker(
  source: SpecSource,
  signal?: AbortSignal,
): Promise<AnalysedSpec> {
  try {
    const compile: Job<ReadingWorker, Parameters<typeof analysisOf>[0]> = (jobs, onProgress) =>
      jobs.compile(source, onProgress);
    return analysisOf(await inWorker('Compiling the spec', compile, signal), source);
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    // A ring of thousands of types is too deep to be copied between threads.
    return analyseSpec(source.files, source);
  }
}

export function understandInWorker(question: PageQuestion): Promise<Understanding> {
  return understandThrough(
    (portable) => inWorker('Finding the type', (jobs) => jobs.understand(portable)),
    question,
  );
}
