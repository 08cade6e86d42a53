import { ArchiveOutput, bytesOf, tooLarge, type DecompressOptions } from './archive-output.ts';
import { InputError } from './errors.ts';

const PIECE = 1 << 16;
/** Compressed data holds a member's first bytes by chance about once in 100 MB. */
const MOST_FALSE_STARTS = 8;

/** The output of `source` from `start` to `end`; undefined when the platform rejects it. */
async function inflate(source: Blob, start: number, end: number, options: DecompressOptions) {
  const output = new ArchiveOutput(options.limit);
  const { readable, writable } = new DecompressionStream('gzip');
  const reader = readable.getReader();
  const writer = writable.getWriter();
  const feed = async () => {
    for (let at = start; at < end; at += PIECE) {
      await writer.write(await bytesOf(source.slice(at, Math.min(at + PIECE, end))));
      options.onProgress?.(Math.min(at + PIECE, end) / source.size);
    }
    await writer.close();
  };
  // Aborting makes the reader report whatever stopped the writer.
  feed().catch(() => writer.abort().catch(() => undefined));
  try {
    for (;;) {
      options.signal?.throwIfAborted();
      const next = await reader.read().catch(() => undefined);
      if (!next) return undefined;
      if (next.done) return output.blob();
      output.add(next.value);
    }
  } finally {
    reader.cancel().catch(() => undefined);
  }
}

/** Each later place where a member could start, and then the end. */
async function* memberEnds(source: Blob): AsyncGenerator<number> {
  const step = PIECE * 16;
  for (let at = 1; at < source.size; at += step) {
    const bytes = await bytesOf(source.slice(at, at + step + 3));
    for (let i = bytes.indexOf(0x1f); i >= 0 && i < step; i = bytes.indexOf(0x1f, i + 1)) {
      if (bytes[i + 1] === 0x8b && bytes[i + 2] === 8 && bytes[i + 3]! < 32) yield at + i;
    }
  }
  yield source.size;
}

/** Browsers stop at the end of the first member, so they are given the members one by one. */
async function inflateMembers(source: Blob, options: DecompressOptions) {
  const members: Blob[] = [];
  let start = 0;
  let size = 0;
  let falseStarts = 0;
  for await (const end of memberEnds(source)) {
    if (start === 0 && end === source.size) break;
    const member = await inflate(source, start, end, options);
    if (member) {
      members.push(member);
      start = end;
      size += member.size;
      if (size > options.limit) throw tooLarge(options.limit);
    } else if (++falseStarts > MOST_FALSE_STARTS) break;
  }
  return start === source.size ? new Blob(members) : undefined;
}

export async function gunzip(source: Blob, options: DecompressOptions): Promise<Blob> {
  const output =
    (await inflate(source, 0, source.size, options)) ?? (await inflateMembers(source, options));
  if (!output) throw new InputError('The gzip archive is cut short or corrupt');
  return output;
}
