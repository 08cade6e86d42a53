import { basename } from 'node:path';
import { plural, shorten } from '@xdray/codec/text';
import { bytesOf, readText, type EmbeddedValue, type FormId, type Reading } from '@xdray/input';
import type { MessageContext, Origin } from '@xdray/protocols';
import { asPhrase, DataError, placeText, UsageError } from './failure.ts';
import { openSource, withPlace, type InputFile } from './files.ts';
import { note } from './output.ts';

export interface InputOptions {
  readonly input?: FormId | 'binary';
  readonly key?: string;
}

type Candidate = Pick<Reading, 'bytes' | 'label' | 'repairs'> & { readonly form?: FormId };

export interface Input {
  /** The ways to read it, the most likely first. */
  readonly readings: readonly Candidate[];
  /** What was undone or picked to get at them: "gzip", "UTF-16". */
  readonly steps: readonly string[];
  readonly origin: Origin;
  /** For a message from a capture, what the capture knows of it. */
  readonly message?: MessageContext;
}

const MOST_KEYS = 40;
const LARGEST_BINARY = 2 ** 30;

export const binary = (bytes: Uint8Array): Candidate => ({ bytes, label: 'binary', repairs: [] });

function pickValue(values: EmbeddedValue[], wanted: string | undefined): EmbeddedValue {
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

function readAsText(text: string, name: string, form: FormId | undefined): Reading[] {
  const { readings, error } = readText(text, { form });
  if (!error) return readings;
  const details = error.partial || form ? [] : ['to take the bytes as they are: --input binary'];
  throw new DataError(asPhrase(error.message), { place: placeText(name, error), details });
}

async function readBinary({ blob, name }: InputFile): Promise<Uint8Array> {
  if (blob.size > LARGEST_BINARY)
    throw new DataError('the input is past the limit of 1 GiB for binary', { place: name });
  return bytesOf(blob);
}

/** The bytes that a file or a paste stands for. */
export async function readInput(source: InputFile, { input, key }: InputOptions): Promise<Input> {
  const { name, path } = source;
  const origin = { fileName: path && basename(path) };
  if (input === 'binary')
    return {
      readings: [binary(await withPlace(source, () => readBinary(source)))],
      steps: [],
      origin,
    };

  const opened = await openSource(source);
  const { steps } = opened;
  if (opened.kind === 'capture')
    throw new UsageError(`${name} is a capture: see "xdray messages", then give --frame`);
  if (opened.kind === 'spec') throw new UsageError(`${name} is a spec: give it with --spec`);
  if (opened.kind === 'binary') {
    if (opened.bytes.length > 0 && (input ?? key) !== undefined)
      throw new DataError('the input is binary, not text', { place: name });
    return { readings: [binary(opened.bytes)], steps, origin };
  }

  const { readings, embedded } = readText(opened.text);
  if (key === undefined && (readings.length > 0 || embedded.length === 0)) {
    const isRead = readings.length > 0 && !input;
    return { readings: isRead ? readings : readAsText(opened.text, name, input), steps, origin };
  }
  const value = pickValue(embedded, key);
  return {
    readings: readAsText(value.text, `${name}, ${value.path}`, input),
    steps: [...steps, `key ${value.path}`],
    origin: { key: value.key, keyPath: value.path },
  };
}

/** Says how the input was read, unless it is plain binary, hex or base64. */
export function noteReading({ readings, steps }: Input, index: number): void {
  const { label, form, bytes, repairs } = readings[index]!;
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
