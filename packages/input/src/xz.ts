import xz from 'xz-decompress';
import {
  collect,
  damaged,
  endAtCut,
  type ArchiveOutput,
  type DecompressOptions,
} from './archive-output.ts';
import { bytesOf, magicOf } from './bytes.ts';
import { InputError } from './errors.ts';

const PIECE = 1 << 16;
const MAGIC = 'fd377a585a00';
/** A stream ends in "YZ", and may be padded with words of zeros. */
const FOOTER = /595a(?:0{8})*$/;
const LONGEST_FOOTER = 256;

const endsStream = async (source: Blob, end: number) =>
  FOOTER.test(
    magicOf(await bytesOf(source.slice(Math.max(0, end - LONGEST_FOOTER), end)), LONGEST_FOOTER),
  );

/** The decoder stops without a word after one stream, so it is given them one by one. */
async function* streamEnds(source: Blob): AsyncGenerator<number> {
  const step = PIECE * 16;
  for (let at = 4; at < source.size; at += step) {
    const bytes = await bytesOf(source.slice(at, at + step + 6));
    for (let i = 0; i < Math.min(step, bytes.length); i += 4) {
      const mayStart = bytes[i] === 0xfd && magicOf(bytes.subarray(i), 6) === MAGIC;
      if (mayStart && (await endsStream(source, at + i))) yield at + i;
    }
  }
  yield source.size;
}

/** Whether the stream from `start` to `end` was whole. */
async function inflate(
  source: Blob,
  [start, end]: [number, number],
  output: ArchiveOutput,
  { signal, onProgress }: DecompressOptions,
): Promise<boolean> {
  let read = start;
  const pieces = new ReadableStream<Uint8Array>({
    async pull(controller) {
      if (read === end) return controller.close();
      controller.enqueue(await bytesOf(source.slice(read, (read = Math.min(read + PIECE, end)))));
      onProgress?.(read / source.size);
    },
  });
  const reader = new xz.XzReadableStream(pieces).getReader();
  const failed = (error: unknown) => {
    if (error instanceof WebAssembly.CompileError)
      throw new InputError('WebAssembly is turned off here: unpack the xz archive first');
  };
  try {
    for (;;) {
      signal?.throwIfAborted();
      const next = await reader.read().catch(failed);
      if (!next || next.done) return next !== undefined;
      output.add(next.value);
      output.forecast((output.size * source.size) / read);
    }
  } finally {
    // This also frees the decoder for the next archive.
    await reader.cancel().catch(() => undefined);
  }
}

export function unxz(source: Blob, options: DecompressOptions): Promise<Blob> {
  return collect(options.limit, async (output) => {
    let start = 0;
    for await (const end of streamEnds(source)) {
      if (!(await inflate(source, [start, end], output, options))) {
        if (await endsStream(source, end)) throw damaged('xz');
        return endAtCut('xz', output, options);
      }
      start = end;
    }
  });
}
