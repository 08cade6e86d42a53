// The page's side of reading-worker.ts. Whether work is long enough to go there is in state/long-work.ts.
import { analyseSpec, analysisOf, type AnalysedSpec, type SpecSource } from '@xdray/codec/spec';
import {
  detectRemotely,
  packActiveSpec,
  type Detection,
  type DetectOptionsWithSpec,
} from '@xdray/inspector';
import { transfer } from 'comlink';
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

const PIECE = 8 << 20;

/** A message would copy them too, but all at once, and hold the page meanwhile. */
async function copyInPieces(bytes: Uint8Array): Promise<Uint8Array> {
  const copy = new Uint8Array(bytes.length);
  for (let at = 0; at < bytes.length; at += PIECE) {
    if (at > 0) await new Promise((resume) => setTimeout(resume));
    copy.set(bytes.subarray(at, at + PIECE), at);
  }
  return copy;
}

/** An argument for a job, made of copies of the bytes that are handed over whole. */
export async function withCopies<Argument>(
  inputs: readonly Uint8Array[],
  make: (copies: Uint8Array[]) => Argument,
): Promise<Argument> {
  const copies = await Promise.all(inputs.map(copyInPieces));
  return transfer(
    make(copies),
    copies.map(({ buffer }) => buffer),
  );
}

export function subjectOf({ activeSpec, document, view }: State): Promise<Subject> {
  return withCopies([document.bytes], ([bytes]) => ({
    activeSpec: packActiveSpec(activeSpec),
    bytes: bytes!,
    view,
  }));
}

export async function analyseInWorker(
  source: SpecSource,
  signal?: AbortSignal,
): Promise<AnalysedSpec> {
  try {
    const data = await inWorker(
      'Compiling the spec',
      (jobs, onProgress) => jobs.compile(source, onProgress),
      signal,
    );
    return analysisOf(data, source);
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    // A ring of thousands of types is too deep to be copied between threads.
    return analyseSpec(source.files, source);
  }
}

export function understandInWorker(question: DetectOptionsWithSpec): Promise<Detection> {
  return detectRemotely(
    (portable) =>
      inWorker('Finding the type', async (jobs) =>
        jobs.understand(await withCopies(portable.inputs, (inputs) => ({ ...portable, inputs }))),
      ),
    question,
  );
}
