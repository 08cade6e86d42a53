// The page's side of the workers. jobs.ts decides which work is long enough for one.
import { analyseSpec, analysisOf } from '@xdray/codec/spec';
import {
  Cancelled,
  detectRemotely,
  packActiveSpec,
  type Content,
  type ItemSource,
  type Jobs,
  type ScanOutcome,
  type Subject,
} from '@xdray/inspector';
import { proxy, transfer } from 'comlink';
import type { CaptureWorker } from './capture-worker.ts';
import type { FileWorker } from './file-worker.ts';
import type { JobWorker, PortableSource, PortableSubject } from './job-worker.ts';
import { runTask, TaskWorker, type Job } from './run-task.ts';

/** Kept between jobs, for the spec that it has compiled. */
let spare: TaskWorker<JobWorker> | undefined;

/** Throws `Cancelled` at the user's wish or the signal. */
export async function inWorker<Result>(
  label: string,
  job: Job<JobWorker, Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const worker =
    spare ??
    new TaskWorker<JobWorker>(
      new Worker(new URL('./job-worker.ts', import.meta.url), { type: 'module' }),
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

export function packSubject({ activeSpec, bytes: whole, view }: Subject): Promise<PortableSubject> {
  return withCopies([whole], ([bytes]) => ({
    activeSpec: packActiveSpec(activeSpec),
    bytes: bytes!,
    view,
  }));
}

async function packSource(source: ItemSource): Promise<PortableSource> {
  if (source.kind === 'values') throw new Error('decoded values stay on their thread');
  const activeSpec = packActiveSpec(source.activeSpec);
  if (source.kind === 'capture') return { ...source, activeSpec };
  return withCopies([source.bytes], ([bytes]) => ({
    kind: 'stream',
    activeSpec,
    bytes: bytes!,
    view: source.view,
  }));
}

export const workerJobs: Omit<Jobs, 'readText'> = {
  readFile(file, name) {
    const worker = new Worker(new URL('./file-worker.ts', import.meta.url), { type: 'module' });
    return runTask<FileWorker, Content>(worker, `Reading ${name}`, (read, onProgress) =>
      read(file, name, onProgress),
    );
  },

  async compile(source, signal) {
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
  },

  detect: (options) =>
    detectRemotely(
      (portable) =>
        inWorker('Finding the type', async (jobs) =>
          jobs.detect(await withCopies(portable.inputs, (inputs) => ({ ...portable, inputs }))),
        ),
      options,
    ),

  checkStream: (subject, signal) =>
    inWorker(
      'Checking the stream',
      async (jobs, onProgress) => jobs.check(await packSubject(subject), onProgress),
      signal,
    ),

  suggestFixes: (subject, options, signal) =>
    inWorker(
      'Looking for the cause',
      async (jobs) => jobs.suggestFixes(await packSubject(subject), options),
      signal,
    ),

  listCapture(given, onRows, { name, signal }) {
    const worker = new Worker(new URL('./capture-worker.ts', import.meta.url), { type: 'module' });
    const source = { ...given, activeSpec: packActiveSpec(given.activeSpec) };
    return runTask<CaptureWorker, ScanOutcome>(
      worker,
      `Reading ${name}`,
      (list, onProgress) => list(source, proxy(onRows!), onProgress),
      signal,
    );
  },

  queryList: (source, query, signal) =>
    inWorker(
      'Filtering',
      async (jobs, onProgress) => jobs.queryList(await packSource(source), query, onProgress),
      signal,
    ),

  exportList: (source, job) =>
    inWorker('Exporting', async (jobs, onProgress) =>
      jobs.exportList(await packSource(source), job, onProgress),
    ),
};
