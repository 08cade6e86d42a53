// Decides which work goes to a worker. Each size takes about a tenth of a second.
import type { Schema, SpecFile } from '@xdray/codec';
import { inlineJobs, isVisibleSpec, type ItemSource, type Jobs } from '@xdray/inspector';
import type { ProtocolId } from '@xdray/protocols';

/** In bytes, by what is done with them. */
export const LONG_FROM = {
  guessing: 2 << 20,
  findingMistakes: 4 << 10,
  printingBytes: 1 << 20,
  printingValues: 128 << 10,
  comparing: 256 << 10,
};

const LONG_SPEC = 400_000;
const MANY_TYPES = 3000;
const LONG_TEXT = 3_000_000;

export const isLongSpec = (files: readonly SpecFile[]): boolean =>
  files.reduce((sum, { text }) => sum + text.length, 0) > LONG_SPEC;

/** Whether trying every type on these bytes takes long. */
export function isLongGuess(spec: Schema | ProtocolId, inputs: readonly Uint8Array[]): boolean {
  const hasManyTypes = typeof spec !== 'string' && spec.types.length > MANY_TYPES;
  return hasManyTypes || inputs.some((bytes) => bytes.length > LONG_FROM.guessing);
}

const isLongList = (source: ItemSource): boolean =>
  source.kind === 'capture' ||
  (source.kind === 'stream' && source.bytes.length > LONG_FROM.printingValues);

export const loadWorkerClient = () => import('./job-client.ts');

async function jobsFor(isLong: boolean): Promise<Omit<Jobs, 'readText'>> {
  return isLong ? (await loadWorkerClient()).workerJobs : inlineJobs;
}

export const pageJobs: Jobs = {
  async readFile(file, name) {
    // A folder of small specs is read sooner than a worker for each could start.
    const content = isVisibleSpec(name) ? await inlineJobs.readFile(file, name) : undefined;
    return content?.kind === 'spec' ? content : (await jobsFor(true)).readFile(file, name);
  },
  async readText(text) {
    const content =
      text.length > LONG_TEXT && (await pageJobs.readFile(new Blob([text]), 'the pasted text'));
    return content && content.kind === 'text' ? content.result : inlineJobs.readText(text);
  },
  compile: async (source, signal) =>
    (await jobsFor(isLongSpec(source.files))).compile(source, signal),
  detect: async (options) =>
    (await jobsFor(isLongGuess(options.spec, options.inputs))).detect(options),
  async suggestFixes(subject, ...rest) {
    const { activeSpec, bytes } = subject;
    const isLong = bytes.length > LONG_FROM.findingMistakes || isLongGuess(activeSpec.schema, []);
    return (await jobsFor(isLong)).suggestFixes(subject, ...rest);
  },
  checkStream: async (...job) => (await jobsFor(true)).checkStream(...job),
  listCapture: async (...job) => (await jobsFor(true)).listCapture(...job),
  queryList: async (source, ...rest) =>
    (await jobsFor(isLongList(source))).queryList(source, ...rest),
  exportList: async (source, job) => (await jobsFor(isLongList(source))).exportList(source, job),
};
