import type { Path } from '@xdray/codec';
import type { SpecData, SpecSource } from '@xdray/codec/spec';
import { compareWith, exportAs, type Check, type ExportFormat } from '@xdray/document';
import {
  detectPortable,
  dialectIn,
  exportList,
  openView,
  readPortableSpec,
  runQuery,
  suggestFixes,
  unpackActiveSpec,
  type CaptureSource,
  type FixOptions,
  type ItemSource,
  type ListExport,
  type PortableSpec,
  type Query,
  type View,
} from '@xdray/inspector';
import { expose } from 'comlink';

/** What is on the page, as data. */
export interface PortableSubject {
  readonly activeSpec: PortableSpec;
  readonly bytes: Uint8Array;
  readonly view: View;
}

export type PortableSource =
  | (Omit<CaptureSource, 'activeSpec'> & { readonly activeSpec: PortableSpec })
  | (PortableSubject & { readonly kind: 'stream' });

const unpack = async (source: PortableSource): Promise<ItemSource> => ({
  ...source,
  activeSpec: await unpackActiveSpec(source.activeSpec),
});

type OnProgress = (fraction: number) => unknown;

/** Each report is a message to the page, so only whole percents are passed on. */
function inPercents(onProgress: OnProgress): (fraction: number) => void {
  let next = 0;
  return (fraction) => {
    if (fraction < next) return;
    next = fraction + 0.01;
    onProgress(fraction);
  };
}

const jobs = {
  compile: (source: SpecSource, onProgress: OnProgress): SpecData =>
    readPortableSpec(source, inPercents(onProgress)),

  detect: detectPortable,

  async check(
    { activeSpec, bytes, view }: PortableSubject,
    onProgress: OnProgress,
  ): Promise<Check> {
    const report = inPercents(onProgress);
    const pace = (offset: number): boolean => {
      report(offset / bytes.length);
      return true;
    };
    return openView(await unpackActiveSpec(activeSpec), bytes, view, pace).check;
  },

  suggestFixes: async (subject: PortableSubject, options: FixOptions) =>
    suggestFixes({ ...subject, activeSpec: await unpackActiveSpec(subject.activeSpec) }, options),

  queryList: async (source: PortableSource, query: Query, onProgress: OnProgress) =>
    runQuery(await unpack(source), query, { onProgress: inPercents(onProgress) }),

  exportList: async (source: PortableSource, job: ListExport, onProgress: OnProgress) =>
    exportList(await unpack(source), job, { onProgress: inPercents(onProgress) }),

  async compare(subject: PortableSubject, others: readonly Uint8Array[], onProgress: OnProgress) {
    const { bytes, view } = subject;
    const activeSpec = await unpackActiveSpec(subject.activeSpec);
    const open = (some: Uint8Array) => openView(activeSpec, some, view);
    return compareWith(open(bytes), others.map(open), inPercents(onProgress));
  },

  async export(
    { bytes, view, ...subject }: PortableSubject,
    format: ExportFormat,
    path: Path | undefined,
    onProgress: OnProgress,
  ) {
    const activeSpec = await unpackActiveSpec(subject.activeSpec);
    const document = openView(activeSpec, bytes, view);
    const { fileName, content } = exportAs(format, {
      dialect: dialectIn(activeSpec),
      document,
      node: path && document.find(path),
      onProgress: inPercents(onProgress),
    });
    // A blob reaches the page without being copied there.
    return { fileName, content: new Blob([content as BlobPart]) };
  },
};

export type JobWorker = typeof jobs;

expose(jobs);
