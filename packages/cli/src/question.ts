import type { Schema } from '@xdray/codec';
import { plural } from '@xdray/codec/text';
import {
  detect,
  type Detection,
  type DetectOptions,
  type Framing,
  type View,
} from '@xdray/inspector';
import { UsageError } from './failure.ts';
import { readSource } from './files.ts';
import { noteReading, readInput, type Input, type InputOptions } from './input.ts';
import { lookUpProcedure, rpcSchemas } from './procedures.ts';
import { lookUpType, ownSchema, protocolOf, type TypeOptions } from './types.ts';

export interface ReadOptions extends TypeOptions, InputOptions {
  readonly type?: string;
  readonly start?: number;
  readonly framing?: Framing;
  readonly procedure?: string;
  readonly frame?: number;
}

export interface Answer extends Detection {
  readonly bytes: Uint8Array;
  /** What was asked, for asking again about other bytes. */
  readonly question: DetectOptions;
}

/** The spec and the parts of the view that the options settle, whatever the input is. */
async function choicesOf(options: ReadOptions, own: Schema | undefined) {
  const { type, start, framing, procedure } = options;
  const protocol = protocolOf(options);
  const fixed: Partial<View> = { start, framing };
  if (type !== undefined) {
    if (framing === 'rpc') throw new UsageError('an RPC header gives the type: leave out --type');
    const found = await lookUpType(type, own, protocol);
    return {
      spec: found.activeSpec.builtIn?.id ?? own,
      fixed: { ...fixed, type },
    };
  }
  if (procedure === undefined) return { spec: own ?? protocol, fixed };
  const message = { call: lookUpProcedure(procedure, await rpcSchemas(own)) };
  return { spec: own ?? 'nfs', fixed: { ...fixed, framing: 'rpc', message } } as const;
}

function framingOf({ message, readings, steps }: Input): Partial<View> {
  if (message) return { framing: 'rpc', message };
  // An archive may hold a stream of no records, but a plain empty file is more likely a mistake.
  return readings[0]!.bytes.length === 0 && steps.length === 0 ? { framing: 'single' } : {};
}

export async function answer(question: DetectOptions): Promise<Answer> {
  const found = await detect(question);
  return { ...found, question, bytes: question.inputs[found.inputIndex]! };
}

/** Reads the spec and the input, and settles what the options leave open. A frame may give several. */
export async function* answersFor(
  file: string | undefined,
  options: ReadOptions,
): AsyncGenerator<Answer> {
  const own = await ownSchema(options);
  const { spec, fixed } = await choicesOf(options, own);
  const source = await readSource(file);
  const inputs =
    options.frame === undefined
      ? [await readInput(source, options)]
      : await (await import('./capture.ts')).readFrame(source, options.frame, own);
  for (const input of inputs) {
    const implied = framingOf(input);
    const found = await answer({
      spec: spec ?? (fixed.framing === 'rpc' || input.message ? 'nfs' : undefined),
      inputs: input.readings.map(({ bytes }) => bytes),
      origin: input.origin,
      fixed: { ...implied, ...fixed, framing: fixed.framing ?? implied.framing },
    });
    noteReading(input, found.inputIndex);
    const { length } = found.bytes;
    if ((fixed.start ?? 0) > length)
      throw new UsageError(`--start is past the end of the input, ${plural(length, 'byte')}`);
    yield found;
  }
}
