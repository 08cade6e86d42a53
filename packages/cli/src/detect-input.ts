import type { Schema } from '@xdray/codec';
import { plural } from '@xdray/codec/text';
import {
  detect,
  isMessage,
  type Detection,
  type DetectOptions,
  type FlowFraming,
  type Framing,
  type View,
} from '@xdray/inspector';
import { MESSAGE_PROTOCOL, type MessageContext } from '@xdray/protocols';
import { identifyMessage } from '@xdray/protocols/messages';
import { DataError, UsageError } from './failure.ts';
import { captureIn, readFileContent } from './files.ts';
import type { FlowOptions } from './flows.ts';
import { inputsIn, noteReading, readBinaryInput, type Input, type InputOptions } from './input.ts';
import { say, warn } from './output.ts';
import { lookUpProcedure, messageSchemas } from './procedures.ts';
import { lookUpType, ownSchema, protocolOf, type TypeOptions } from './types.ts';

export interface ReadOptions extends TypeOptions, InputOptions, FlowOptions {
  readonly start?: number;
  readonly framing?: Framing | FlowFraming;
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
export async function choicesOf(options: ReadOptions, own: Schema | undefined) {
  const { type, start, framing, procedure } = options;
  if (framing === 'length' || framing === 'length-rest')
    throw new UsageError(
      `--framing ${framing} is for a capture; in a stream, mark the field with @length`,
    );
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

function framingOf({ choices, readings, steps }: Input): Partial<View> {
  if (choices) return choices;
  // An archive may hold a stream of no records, but a plain empty file is more likely a mistake.
  return readings[0]!.bytes.length === 0 && steps.length === 0 ? { framing: 'single' } : {};
}

export async function detectInput(detectOptions: DetectOptions): Promise<DetectedInput> {
  const found = await detect({ ...detectOptions, skipsOtherTypes: true });
  return { ...found, detectOptions, bytes: detectOptions.inputs[found.inputIndex]! };
}

async function readInputs(
  file: string | undefined,
  options: ReadOptions,
  own: Schema | undefined,
): Promise<Input[]> {
  const { input: form, frame, key, type, start, framing } = options;
  if (form === 'binary') return [await readBinaryInput(file)];
  const content = await readFileContent(file);
  const { name } = content.file;
  for (const warning of content.warnings ?? []) warn(warning, name);
  if (frame !== undefined && !captureIn(content)) {
    const details = ['for a single message, leave out --frame'];
    throw new DataError('this is not a capture', { place: name, details });
  }
  const isPackets =
    content.kind === 'text' &&
    content.result.messages &&
    captureIn(content) &&
    (form ?? key ?? type ?? start ?? framing) === undefined;
  const messages =
    frame !== undefined || isPackets
      ? await (await import('./capture.ts')).readFrame(content, own, options)
      : [];
  return messages.length > 0 ? messages : inputsIn(content, options, form);
}

/** Reads the spec and the input, and detects what the options leave open. A frame may give several. */
export async function* detectInputs(
  file: string | undefined,
  options: ReadOptions,
): AsyncGenerator<DetectedInput> {
  const own = await ownSchema(options);
  // Of a capture, these two tell how to read its flows.
  const ofBytes =
    options.frame === undefined ? options : { ...options, type: undefined, framing: undefined };
  if (options.port && options.frame === undefined) throw new UsageError('--port goes with --frame');
  const { spec, userChoices } = await choicesOf(ofBytes, own);
  const calls = new Map<number, MessageContext>();
  const inputs = await readInputs(file, options, own);
  let isCutShort = false;
  for (const input of inputs) {
    const header = identifyMessage(input.readings[0]!.bytes);
    if (header?.kind === 'call') calls.set(header.xid, header.context);
    const call = header?.kind === 'reply' ? calls.get(header.xid) : undefined;
    const implied = { ...(call && { message: call }), ...framingOf(input) };
    const found = await detectInput({
      spec:
        spec ??
        (isMessage(userChoices) || isMessage(input.choices) ? MESSAGE_PROTOCOL.id : undefined),
      inputs: input.readings.map(({ bytes }) => bytes),
      origin: input.origin,
      userChoices: {
        ...implied,
        ...userChoices,
        framing: userChoices.framing ?? implied.framing,
        start: userChoices.start ?? implied.start,
      },
    });
    noteReading(input, found.inputIndex);
    const { length } = found.bytes;
    if ((userChoices.start ?? 0) > length)
      throw new UsageError(`--start is past the end of the input, ${plural(length, 'byte')}`);
    isCutShort ||= found.guess?.fit === 'cut-short' && !input.readings[0]!.cut;
    yield found;
  }
  const form = inputs.length > 1 && inputs[0]!.readings[0]!.form;
  if (isCutShort && form)
    say(`hint: One value may be spread over these messages. Join them: --input ${form}`);
}
