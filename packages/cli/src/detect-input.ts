import type { Schema } from '@xdray/codec';
import { plural } from '@xdray/codec/text';
import {
  detect,
  isMessage,
  type Detection,
  type DetectOptions,
  type Framing,
  type View,
} from '@xdray/inspector';
import { MESSAGE_PROTOCOL } from '@xdray/protocols';
import { UsageError } from './failure.ts';
import { readSource } from './files.ts';
import { noteReading, readInput, type Input, type InputOptions } from './input.ts';
import { lookUpProcedure, messageSchemas } from './procedures.ts';
import { lookUpType, ownSchema, protocolOf, type TypeOptions } from './types.ts';

export interface ReadOptions extends TypeOptions, InputOptions {
  readonly type?: string;
  readonly start?: number;
  readonly framing?: Framing;
  readonly procedure?: string;
  readonly frame?: number;
}

export interface DetectedInput extends Detection {
  readonly bytes: Uint8Array;
  /** What was asked, for asking again about other bytes. */
  readonly detectOptions: DetectOptions;
}

const MESSAGE_FRAMING = MESSAGE_PROTOCOL.messageFormat.framing;

/** The spec and the parts of the view that the options fix, whatever the input is. */
async function choicesOf(options: ReadOptions, own: Schema | undefined) {
  const { type, start, framing, procedure } = options;
  const protocol = protocolOf(options);
  const userChoices: Partial<View> = { start, framing };
  if (type !== undefined) {
    if (isMessage({ framing }))
      throw new UsageError('an RPC header gives the type: leave out --type');
    const found = await lookUpType(type, own, protocol);
    return {
      spec: found.activeSpec.builtIn?.id ?? own,
      userChoices: { ...userChoices, type },
    };
  }
  if (procedure === undefined) return { spec: own ?? protocol, userChoices };
  const message = { call: lookUpProcedure(procedure, await messageSchemas(own)) };
  return {
    spec: own ?? MESSAGE_PROTOCOL.id,
    userChoices: { ...userChoices, framing: MESSAGE_FRAMING, message },
  } as const;
}

function framingOf({ message, readings, steps }: Input): Partial<View> {
  if (message) return { framing: MESSAGE_FRAMING, message };
  // An archive may hold a stream of no records, but a plain empty file is more likely a mistake.
  return readings[0]!.bytes.length === 0 && steps.length === 0 ? { framing: 'single' } : {};
}

export async function detectInput(detectOptions: DetectOptions): Promise<DetectedInput> {
  const found = await detect(detectOptions);
  return { ...found, detectOptions, bytes: detectOptions.inputs[found.inputIndex]! };
}

/** Reads the spec and the input, and detects what the options leave open. A frame may give several. */
export async function* detectInputs(
  file: string | undefined,
  options: ReadOptions,
): AsyncGenerator<DetectedInput> {
  const own = await ownSchema(options);
  const { spec, userChoices } = await choicesOf(options, own);
  const source = await readSource(file);
  const inputs =
    options.frame === undefined
      ? [await readInput(source, options)]
      : await (await import('./capture.ts')).readFrame(source, options.frame, own);
  for (const input of inputs) {
    const implied = framingOf(input);
    const found = await detectInput({
      spec: spec ?? (isMessage(userChoices) || input.message ? MESSAGE_PROTOCOL.id : undefined),
      inputs: input.readings.map(({ bytes }) => bytes),
      origin: input.origin,
      userChoices: { ...implied, ...userChoices, framing: userChoices.framing ?? implied.framing },
    });
    noteReading(input, found.inputIndex);
    const { length } = found.bytes;
    if ((userChoices.start ?? 0) > length)
      throw new UsageError(`--start is past the end of the input, ${plural(length, 'byte')}`);
    yield found;
  }
}
