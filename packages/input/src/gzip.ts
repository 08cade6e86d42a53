import { ArchiveOutput, collect, damaged, type DecompressOptions } from './archive-output.ts';
import { bytesOf, littleEndian } from './bytes.ts';

const PIECE = 1 << 16;
/** Compressed data holds a member's first bytes by chance about once in 100 MB. */
const MOST_FALSE_STARTS = 12;
const LONGEST_PADDING = 1 << 20;
const SIZE_MODULUS = 2 ** 32;

interface Job extends DecompressOptions {
  source: Blob;
  output: ArchiveOutput;
  /** The last four bytes: the size of the last member modulo 2^32, or anything in a cut file. */
  declared: number;
}

/** The size that the output is heading for, when `read` bytes of the archive have gone in. */
function likelySize({ source, output, declared }: Job, read: number): number {
  const byRatio = (output.size * source.size) / read;
  const isPlausible = output.size <= declared && byRatio < declared + SIZE_MODULUS / 2;
  return isPlausible ? declared : byRatio;
}

/** Adds the output of the bytes from `start` to `end`, unless the platform rejects them. */
async function inflate(job: Job, start: number, end: number): Promise<boolean> {
  const { source, output } = job;
  const sizeBefore = output.size;
  const { readable, writable } = new DecompressionStream('gzip');
  const reader = readable.getReader();
  const writer = writable.getWriter();
  let read = start;
  const feed = async () => {
    while (read < end) {
      const piece = await bytesOf(source.slice(read, Math.min(read + PIECE, end)));
      read += piece.length;
      await writer.write(piece);
      job.onProgress?.(read / source.size);
    }
    await writer.close();
  };
  // Aborting makes the reader report whatever stopped the writer.
  feed().catch(() => writer.abort().catch(() => undefined));
  try {
    for (;;) {
      job.signal?.throwIfAborted();
      const next = await reader.read().catch(() => undefined);
      if (!next) break;
      if (next.done) return true;
      output.add(next.value);
      output.forecast(likelySize(job, read));
    }
  } finally {
    reader.cancel().catch(() => undefined);
  }
  output.truncate(sizeBefore);
  return false;
}

/** Where the zeros at the end begin, with which tapes and some writers fill their last block. */
async function paddingStart(source: Blob): Promise<number> {
  const tail = await bytesOf(source.slice(-LONGEST_PADDING));
  return source.size - tail.length + tail.findLastIndex((byte) => byte !== 0) + 1;
}

/** Each later place where a member could start, and then where the last could end. */
async function* memberEnds(source: Blob, padding: number): AsyncGenerator<number> {
  const step = PIECE * 16;
  for (let at = 1; at < source.size; at += step) {
    const bytes = await bytesOf(source.slice(at, at + step + 3));
    for (let i = bytes.indexOf(0x1f); i >= 0 && i < step; i = bytes.indexOf(0x1f, i + 1)) {
      if (bytes[i + 1] === 0x8b && bytes[i + 2] === 8 && bytes[i + 3]! < 32) yield at + i;
    }
  }
  // A member ends with its size, whose highest bytes are often zeros too.
  for (let end = padding; end < Math.min(source.size, padding + 5); end++) yield end;
  yield source.size;
}

/** Browsers stop at the end of the first member, so they are given the members one by one. */
async function inflateMembers(job: Job): Promise<boolean> {
  const { source } = job;
  let start = 0;
  let falseStarts = 0;
  const padding = await paddingStart(source);
  for await (const end of memberEnds(source, padding)) {
    if (start >= padding || (start === 0 && end === source.size)) break;
    if (await inflate(job, start, end)) start = end;
    else if (++falseStarts > MOST_FALSE_STARTS) break;
  }
  return start >= padding;
}

export async function gunzip(source: Blob, options: DecompressOptions): Promise<Blob> {
  const declared = littleEndian(await bytesOf(source.slice(-4)));
  return collect(options.limit, async (output) => {
    const job = { ...options, source, output, declared };
    const isWhole = (await inflate(job, 0, source.size)) || (await inflateMembers(job));
    if (isWhole) return;
    if (!options.onCut) throw damaged('gzip');
    output.truncate(0);
    await (await import('./gzip-cut.ts')).inflateToCut(source, output, options);
  });
}
