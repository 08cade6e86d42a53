import { badSchema } from '../code/checks.ts';
import { layOut } from '../layout/layout.ts';
import { compiled } from '../layout/table.ts';
import type { XdrType } from '../schema/types.ts';
import { decode, type DecodeOptions } from '../values/decode.ts';
import { encode } from '../values/encode.ts';
import { sizeLimit } from './arguments.ts';
import { located } from './errors.ts';
import { Gathered } from './gathered.ts';
import { prefixOf } from './prefix.ts';
import { RecordReader } from './record-reader.ts';
import { fragmentSizeOf, markRecord, type RecordOptions } from './record-writer.ts';
import { Scanner } from './scanner.ts';
import { Input, iteratorOf, type Source } from './source.ts';

export interface DecodeStreamOptions extends DecodeOptions {
  /** Whether each value is a marked record. Default: no, values follow one another directly. */
  readonly records?: boolean;
}

export interface EncodeStreamOptions extends RecordOptions {
  /** Whether each value becomes a marked record. Default: only if `fragmentSize` is given. */
  readonly records?: boolean;
}

/** Reads a value that the current chunk does not hold whole, taking no byte past its end. */
async function readAcrossChunks<T>(type: XdrType<T>, input: Input, maxBytes: number): Promise<T> {
  const start = input.offset;
  const place = (offset: number): number => start + offset;
  const scanner = new Scanner(type, maxBytes);
  const gathered = new Gathered();
  for (let missing = 1; missing > 0 && (await input.fill());) {
    gathered.append(input.rest.subarray(0, maxBytes - gathered.length));
    missing = located(place, () => scanner.missing(gathered.contents));
    if (missing < 0) gathered.length += missing;
    input.take(start + gathered.length - input.offset);
  }
  return located(place, () => decode(type, gathered.contents));
}

async function* readValues<T>(type: XdrType<T>, input: Input, maxBytes: number): AsyncGenerator<T> {
  if (compiled(type).entry.leastSize === 0) {
    throw badSchema('values that take no bytes cannot be told apart without record marks');
  }
  while (input.rest.length > 0 || (await input.fill())) {
    const layout = layOut(type, input.rest, { prefix: true, maxBytes });
    if (!layout.complete) {
      yield await readAcrossChunks(type, input, maxBytes);
      continue;
    }
    const { value, length } = located(
      (offset) => input.offset + offset,
      () => prefixOf<T>(layout),
    );
    input.take(length);
    yield value;
  }
}

/**
 * The values in a stream of bytes, each as soon as its last byte has come. The source is read only
 * as fast as values are taken. `maxBytes` limits each value, and is checked against the lengths
 * that the bytes announce. Offsets in errors are offsets in the stream.
 */
export async function* decodeStream<T>(
  type: XdrType<T>,
  source: Source<Uint8Array>,
  options: DecodeStreamOptions = {},
): AsyncGenerator<T, void, undefined> {
  const maxBytes = sizeLimit(options);
  const input = options.records ? new RecordReader(source, options) : new Input(source);
  try {
    if (input instanceof Input) yield* readValues(type, input, maxBytes);
    else while (!(await input.atEnd())) yield await input.readRecord(type);
  } finally {
    await input.close();
  }
}

/** The bytes of each value, made only as fast as they are taken. */
export async function* encodeStream<T>(
  type: XdrType<T>,
  values: Source<NoInfer<T>>,
  options: EncodeStreamOptions = {},
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  const { records = options.fragmentSize !== undefined } = options;
  const fragmentSize = fragmentSizeOf(options);
  const items = { [Symbol.asyncIterator]: () => iteratorOf(values) as AsyncIterator<T> };
  for await (const value of items) {
    const bytes = encode(type, value);
    yield records ? markRecord(bytes, { fragmentSize }) : bytes;
  }
}
