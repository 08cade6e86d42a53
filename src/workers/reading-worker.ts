import type { Check, Path, SpecData, SpecSource } from '@xdray/codec/workbench';
import { findRemedies, openView, type Circumstances, type View } from '@xdray/protocols';
import {
  answerPortably,
  readPortableSpec,
  unpackToolkit,
  type PortableToolkit,
} from '@xdray/protocols/portable';
import { compareWith } from '@xdray/tools/compare';
import { exportAs, type ExportFormat } from '@xdray/tools/export';
import { expose } from 'comlink';

/** What is on the page, as data. */
export interface Subject {
  readonly toolkit: PortableToolkit;
  readonly bytes: Uint8Array;
  readonly view: View;
}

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

  understand: answerPortably,

  async check({ toolkit, bytes, view }: Subject, onProgress: OnProgress): Promise<Check> {
    const report = inPercents(onProgress);
    const pace = (offset: number): boolean => {
      report(offset / bytes.length);
      return true;
    };
    return openView(await unpackToolkit(toolkit), bytes, view, pace).check;
  },

  remedies: async ({ toolkit, bytes, view }: Subject, circumstances: Circumstances) =>
    findRemedies(await unpackToolkit(toolkit), bytes, view, circumstances),

  async compare(subject: Subject, others: readonly Uint8Array[], onProgress: OnProgress) {
    const { bytes, view } = subject;
    const toolkit = await unpackToolkit(subject.toolkit);
    const open = (some: Uint8Array) => openView(toolkit, some, view);
    return compareWith(open(bytes), others.map(open), inPercents(onProgress));
  },

  async export(
    { bytes, view, ...subject }: Subject,
    format: ExportFormat,
    path: Path | undefined,
    onProgress: OnProgress,
  ) {
    const toolkit = await unpackToolkit(subject.toolkit);
    const document = openView(toolkit, bytes, view);
    const { fileName, content } = exportAs(format, {
      toolkit,
      document,
      node: path && document.find(path),
      onProgress: inPercents(onProgress),
    });
    // A blob reaches the page without being copied there.
    return { fileName, content: new Blob([content as BlobPart]) };
  },
};

export type ReadingWorker = typeof jobs;

expose(jobs);
