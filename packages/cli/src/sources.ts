// Turns the files of `messages` and `explain` into the sources of a list.
import { basename } from 'node:path';
import { isStream } from '@xdray/document';
import {
  decodeValues,
  detect,
  listedValue,
  readDialectJson,
  sectionsOf,
  valuesIn,
  type DecodedValue,
  type ItemSource,
  type ListedValue,
  type View,
} from '@xdray/inspector';
import { withCapture } from './capture.ts';
import { choicesOf, type ReadOptions } from './detect-input.ts';
import { DataError, UsageError } from './failure.ts';
import { captureIn, readFileContent, type FileContent } from './files.ts';
import { captureSource } from './flows.ts';
import { unreadableText } from './input.ts';
import { note } from './output.ts';
import { ownSchema } from './types.ts';

export interface OpenedSource {
  readonly source: ItemSource;
  /** For messages. */
  readonly name: string;
  /** What is missing from the files. */
  readonly warnings: readonly string[];
  /** The pasted response that the values are from. */
  readonly text?: string;
}

async function valuesOf(
  content: FileContent,
  type: string | undefined,
  warnings: string[],
): Promise<ListedValue[]> {
  const { name, path } = content.file;
  const origin = { fileName: path && basename(path) };
  if (content.kind === 'binary') {
    const sections = await sectionsOf(content.bytes);
    return sections?.map(listedValue) ?? [{ key: '', inputs: [content.bytes], origin }];
  }
  if (content.kind !== 'text')
    throw new DataError('this is a spec: give it with --spec', { place: name });
  const { result } = content;
  const encoded = await readDialectJson(result, type);
  const embedded = encoded ? [] : valuesIn(result);
  const readings = encoded?.readings ?? result.readings;
  const told = embedded.length > 0 ? (result.messages ?? []) : readings.slice(0, 1);
  for (const repair of new Set(told.flatMap(({ repairs }) => repairs))) note(`${name}: ${repair}`);
  warnings.push(...new Set(told.flatMap(({ cut }) => cut ?? [])));
  if (embedded.length > 0) return embedded.map(listedValue);
  if (readings.length === 0) throw unreadableText(name, result.error!);
  const inputs = readings.map(({ bytes }) => bytes);
  return [{ key: '', inputs, origin: { ...origin, key: readings[0]!.key, type: encoded?.type } }];
}

async function useValues(
  contents: readonly FileContent[],
  options: ReadOptions,
  use: Use,
): Promise<void> {
  if (options.port ?? options.flows) throw new UsageError('--port and --flows are for a capture');
  const { spec, userChoices } = await choicesOf(options, await ownSchema(options));
  const warnings = contents.flatMap((content) => content.warnings ?? []);
  const listed: ListedValue[] = [];
  for (const content of contents) {
    const prefix = contents.length > 1 ? content.file.name : '';
    for (const value of await valuesOf(content, options.type, warnings))
      listed.push({ ...value, key: value.key || prefix });
  }
  const values = await decodeValues(listed, (own) => {
    const choices: Partial<View> = { ...own.userChoices, ...userChoices };
    return detect({ ...own, spec, userChoices: choices, skipsOtherTypes: true });
  });
  const name = contents.map(({ file }) => file.name).join(', ');
  if (values.every(({ document }) => !document.root && document.bytes.length === 0))
    throw new DataError('the input is empty', { place: name });
  const areStreams =
    values.length === contents.length &&
    values.every(({ document: { root } }) => root && isStream(root));
  const [first] = contents;
  const text = contents.length === 1 && first!.kind === 'text' ? first!.text : undefined;
  if (!areStreams) return use({ source: { kind: 'values', values }, name, warnings, text }, values);
  for (const [i, { activeSpec, view, document }] of values.entries()) {
    const source = { kind: 'stream', activeSpec, view, bytes: document.bytes } as const;
    await use({ source, name: contents[i]!.file.name, warnings: contents[i]!.warnings ?? [] }, [
      values[i]!,
    ]);
  }
}

type Use = (opened: OpenedSource, values: readonly DecodedValue[]) => Promise<void>;

/** Captures are merged by time, and single values make one list. Each stream is a source of its own. */
export async function withSources(
  paths: readonly string[],
  options: ReadOptions,
  use: Use,
): Promise<void> {
  const contents: FileContent[] = [];
  for (const path of paths.length > 0 ? paths : ['-']) contents.push(await readFileContent(path));
  const captures = contents.filter(captureIn);
  if (captures.length === 0) return useValues(contents, options, use);
  if (captures.length < contents.length)
    throw new UsageError('captures cannot be listed together with other files');

  const own = await ownSchema(options);
  const name = contents.map(({ file }) => file.name).join(', ');
  const warnings = contents.flatMap((content) => content.warnings ?? []);
  await withCapture(contents, async (file) =>
    use({ source: await captureSource(file, own, options), name, warnings }, []),
  );
}
