import { basename } from 'node:path';
import { plural, shorten } from '@xdray/codec/text';
import { originOf, readDialectJson, valuesIn, type View } from '@xdray/inspector';
import {
  bytesOf,
  isWasm,
  type InputProblem,
  readText,
  type EmbeddedValue,
  type FormId,
  type Reading,
} from '@xdray/input';
import type { Origin } from '@xdray/protocols';
import { asPhrase, DataError, placeText, UsageError } from './failure.ts';
import { readSource, withPlace, type FileContent, type InputFile } from './files.ts';
import { note, warn } from './output.ts';

export interface InputOptions {
  readonly input?: FormId | 'binary';
  readonly key?: string;
  readonly type?: string;
}

type Candidate = Pick<Reading, 'bytes' | 'label' | 'repairs' | 'cut'> & { readonly form?: FormId };

export interface Input {
  /** The ways to read it, the most likely first. */
  readonly readings: readonly Candidate[];
  /** What was undone or picked to get at them: "gzip", "UTF-16". */
  readonly steps: readonly string[];
  readonly origin: Origin;
  /** For a message from a capture, what the capture knows of it. */
  readonly choices?: Partial<View>;
}

const MOST_KEYS = 40;
const LARGEST_BINARY = 2 ** 30;

export const binary = (bytes: Uint8Array): Candidate => ({ bytes, label: 'binary', repairs: [] });

function pickValue(values: readonly EmbeddedValue[], wanted: string | undefined): EmbeddedValue {
  const byPath = values.filter(({ path }) => path === wanted);
  const byKey = values.filter(({ key }) => wanted === undefined || key === wanted);
  const named = byPath.length > 0 ? byPath : byKey;
  if (named.length === 1) return named[0]!;
  const choices = named.length > 0 ? named : values;
  const details = choices
    .slice(0, MOST_KEYS)
    .map(({ path, text }) => `${path}  ${shorten(text, 25)}`);
  if (choices.length > MOST_KEYS) details.push(`and ${choices.length - MOST_KEYS} more`);
  const message =
    named.length > 0
      ? `the document holds ${plural(named.length, 'encoded value')}; choose one with --key`
      : `the input has no encoded value under the key ${wanted}`;
  throw new UsageError(message, { details });
}

export function unreadableText(name: string, error: InputProblem, form?: FormId): DataError {
  const details = error.partial || form ? [] : ['to take the bytes as they are: --input binary'];
  return new DataError(asPhrase(error.message), { place: placeText(name, error), details });
}

function readAsText(text: string, name: string, form: FormId | undefined): Reading[] {
  const { readings, error } = readText(text, { form });
  if (error) throw unreadableText(name, error, form);
  return readings;
}

async function readBinary({ blob, name }: InputFile): Promise<Uint8Array> {
  if (blob.size > LARGEST_BINARY)
    throw new DataError('the input is past the limit of 1 GiB for binary', { place: name });
  return bytesOf(blob);
}

/** The bytes of a file as they are. */
export async function readBinaryInput(path: string | undefined): Promise<Input> {
  const file = await readSource(path);
  const bytes = await withPlace(file, () => readBinary(file));
  return {
    readings: [binary(bytes)],
    steps: [],
    origin: { fileName: file.path && basename(file.path) },
  };
}

/** The bytes that a file or a paste stands for. A paste of several messages gives them all. */
export async function inputsIn(
  content: FileContent,
  { key, type }: InputOptions,
  form: FormId | undefined,
): Promise<Input[]> {
  const {
    steps,
    file: { name, path },
  } = content;
  const origin = { fileName: path && basename(path) };
  if (content.kind === 'capture')
    throw new UsageError(`${name} is a capture: see "xdray messages", then give --frame`);
  if (content.kind === 'spec') throw new UsageError(`${name} is a spec: give it with --spec`);
  if (content.kind === 'binary') {
    if (content.bytes.length > 0 && (form ?? key) !== undefined)
      throw new DataError('the input is binary, not text', { place: name });
    if (isWasm(content.bytes))
      throw new UsageError(
        `${name} is WebAssembly: see "xdray messages", or "xdray explain --contract"`,
      );
    return [{ readings: [binary(content.bytes)], steps, origin }];
  }

  const { text, result } = content;
  const { readings, embedded, messages } = result;
  const encoded = (form ?? key) === undefined && (await readDialectJson(result, type));
  if (encoded) return [{ readings: encoded.readings, steps, origin: { type: encoded.type } }];
  if (messages && (form ?? key) === undefined && embedded.length === 0)
    return messages.map((message, i) => ({
      readings: [message],
      steps: [...steps, `message ${i + 1}`],
      origin: {},
    }));
  if (key === undefined && (readings.length > 0 || embedded.length === 0)) {
    const read = readings.length > 0 && !form ? readings : readAsText(text, name, form);
    return [{ readings: read, steps, origin: { ...origin, key: read[0]?.key } }];
  }
  const value = pickValue(embedded.length > 0 ? embedded : valuesIn(result), key);
  const read = readAsText(value.text, `${name}, ${value.path}`, form);
  return [{ readings: read, steps: [...steps, `key ${value.path}`], origin: originOf(value) }];
}

/** Says how the input was read, unless it is plain binary, hex or base64. */
export function noteReading({ readings, steps }: Input, index: number): void {
  const { label, form, bytes, repairs, cut } = readings[index]!;
  if (cut) warn(cut);
  const isPlain = index === 0 && ['binary', 'hex', 'base64'].includes(form ?? label);
  if (isPlain && steps.length + repairs.length === 0) return;
  const way = steps.length > 0 ? ` (${steps.join(', ')})` : '';
  note([`read as ${label}${way}, ${plural(bytes.length, 'byte')}`, ...repairs].join('; '));
  const others = readings.filter((_, i) => i !== index);
  if (others.length === 0) return;
  const labels = others.slice(0, 3).map((other) => other.label);
  const flag = others[0]!.form === form ? '' : `; see --input`;
  note(`the text also reads as ${labels.join('; ')}${others.length > 3 ? '; …' : ''}${flag}`);
}
