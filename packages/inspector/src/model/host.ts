import { analyseSpec, type AnalysedSpec, type SpecSource } from '@xdray/codec/spec';
import type { Check } from '@xdray/document';
import type { TextResult } from '@xdray/input';
import type { Content } from '../content.ts';
import type { Detection, DetectOptionsWithSpec } from '../detect/detect.ts';
import type { Fix } from '../fixes/fix.ts';
import type { FixOptions } from '../fixes/suggest.ts';
import type { CaptureRow } from '@xdray/protocols/messages';
import type { ListExport } from '../list/print.ts';
import type { Query, QueryResult } from '../list/query.ts';
import type { CaptureSource, ItemSource, ScanOptions, ScanOutcome } from '../list/source.ts';
import type * as CoreJobs from './core-jobs.ts';
import type { Subject } from '../view.ts';

export interface Notice {
  readonly text: string;
  readonly tone: 'info' | 'error';
  readonly action?: { readonly label: string; readonly run: () => void };
}

/** Thrown by a job that was cancelled. That is no failure, so it is not reported. */
export class Cancelled extends Error {}

export function messageOf(error: unknown): string {
  if (error instanceof Error && error.name === 'NotReadableError')
    return 'the file has changed, or may not be read. If it is still being written, drop it on the page or open a copy.';
  if (error instanceof Error) return 'reason' in error ? String(error.reason) : error.message;
  return String(error);
}

/** Work that can take long. The page runs it in workers; any job may throw `Cancelled`. */
export interface Jobs {
  readFile(file: Blob, name: string): Promise<Content>;
  readText(text: string): Promise<TextResult>;
  compile(source: SpecSource, signal?: AbortSignal): Promise<AnalysedSpec>;
  detect(options: DetectOptionsWithSpec): Promise<Detection>;
  checkStream(subject: Subject, signal: AbortSignal): Promise<Check>;
  suggestFixes(subject: Subject, options: FixOptions, signal: AbortSignal): Promise<Fix[]>;
  /** Gives the rows in batches. `name` is for the progress that is shown. */
  listCapture(
    source: CaptureSource,
    onRows: ((rows: CaptureRow[]) => void) | undefined,
    options: ScanOptions & { name?: string },
  ): Promise<ScanOutcome>;
  queryList(source: ItemSource, query: Query, signal: AbortSignal): Promise<QueryResult>;
  exportList(source: ItemSource, job: ListExport): Promise<Blob>;
}

/** What an inspector needs from the program around it. */
export interface Host {
  readonly jobs: Jobs;
  notify(notice: Notice): void;
  /** Asks for a file of the spec to be shown; with undefined, for whichever suits. */
  showSpecFile(name: string | undefined): void;
}

// Kept, since even a second import takes a turn of the event loop, in which a page may be closed.
let imported: Promise<typeof CoreJobs> | undefined;
const coreJobs = () => (imported ??= import('./core-jobs.ts'));

/** Runs each job on the calling thread. */
export const inlineJobs: Jobs = {
  readFile: async (file, name) => (await coreJobs()).readContent(file, name),
  readText: async (text) => (await coreJobs()).readText(text),
  compile: (source) => Promise.resolve(analyseSpec(source.files, source)),
  detect: async (options) => (await coreJobs()).detect(options),
  checkStream: async ({ activeSpec, bytes, view }) =>
    (await coreJobs()).openView(activeSpec, bytes, view).check,
  suggestFixes: async (subject, options) =>
    (await import('../fixes/suggest.ts')).suggestFixes(subject, options),
  listCapture: async (...job) => (await import('../list/scan-capture.ts')).listCapture(...job),
  queryList: async (source, query, signal) =>
    (await import('../list/query.ts')).runQuery(source, query, { signal }),
  exportList: async (source, job) => (await import('../list/print.ts')).exportList(source, job, {}),
};
