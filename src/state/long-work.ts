// What takes longer than a blink, and so goes to a worker. Each size is about a tenth of a second.
import type { Schema, SpecFile } from '@xdray/codec';
import { analyseSpec, type AnalysedSpec, type SpecSource } from '@xdray/codec/spec';
import type { CheckPace } from '@xdray/document';
import { readText, type TextResult } from '@xdray/input';
import type { ProtocolId } from '@xdray/protocols';

/** In bytes, by what is done with them. */
export const LONG_FROM = {
  guessing: 2 << 20,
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

/** How much of a stream is checked before it is drawn. */
export const FIRST_LOOK: CheckPace = (offset, index) => offset < 4 << 20 && index < 20_000;

export const reading = () => import('../workers/reading.ts');

export async function analyse(source: SpecSource, signal?: AbortSignal): Promise<AnalysedSpec> {
  return isLongSpec(source.files)
    ? (await reading()).analyseInWorker(source, signal)
    : analyseSpec(source.files, source);
}

export async function readAnyText(text: string): Promise<TextResult> {
  if (text.length <= LONG_TEXT) return readText(text);
  const { readFile } = await import('../workers/read-file.ts');
  const content = await readFile(new Blob([text]), 'the pasted text');
  return content.kind === 'text' ? content.result : readText(text);
}
