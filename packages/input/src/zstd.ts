import { Decompress } from 'fzstd';
import { ArchiveOutput, collect, tooLarge, type DecompressOptions } from './archive-output.ts';
import { InputError, sizeName } from './errors.ts';
import { Xxh64 } from './xxh64.ts';
import {
  corrupt,
  Cursor,
  frames,
  measureBlocks,
  readBlockHeader,
  type FrameHeader,
} from './zstd-frames.ts';

/** The zstd command refuses larger windows too, unless told otherwise. */
const LARGEST_WINDOW = 1 << 27;
const SMALL_WINDOW = 1 << 20;
const WRONG_SIZE = 'it is not the size it declares';

interface Job extends DecompressOptions {
  cursor: Cursor;
  output: ArchiveOutput;
  /** The most that the whole archive can hold. */
  most: number;
  /** The most that the part decoded so far could have held. */
  mostSoFar: number;
}

/** The most that the archive can hold. Refuses one whose headers prove it too large. */
async function survey(source: Blob, { limit, signal }: DecompressOptions): Promise<number> {
  const cursor = new Cursor(source);
  let least = 0;
  let most = 0;
  for await (const { size, hasChecksum } of frames(cursor)) {
    const blocks = await measureBlocks(cursor, signal);
    if (size !== undefined && (size < blocks.least || size > blocks.most))
      throw corrupt(WRONG_SIZE);
    least += size ?? blocks.least;
    most += size ?? blocks.most;
    if (least > limit) throw tooLarge(limit);
    if (hasChecksum) cursor.skip(4);
  }
  return most;
}

/** The decoder moves its whole window for each block, so a needlessly large one is slow. */
async function neededWindow({ cursor, signal }: Job, { window, size }: FrameHeader) {
  if (window <= SMALL_WINDOW) return window;
  const ahead = new Cursor(cursor.source, cursor.position);
  const needed = Math.min(window, size ?? (await measureBlocks(ahead, signal)).most);
  if (needed <= LARGEST_WINDOW) return needed;
  throw new InputError(
    `The zstd archive needs a window past the limit of ${sizeName(LARGEST_WINDOW)}`,
  );
}

/** A frame header that asks only for a window, so the decoder allocates no more than that. */
function headerFor(window: number): Uint8Array {
  const exponent = Math.ceil(Math.log2(Math.max(window, 1024))) - 10;
  return Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0, exponent << 3);
}

async function inflateFrame(job: Job, frame: FrameHeader): Promise<void> {
  const { cursor, output } = job;
  const sizeBefore = output.size;
  const checksum = new Xxh64();
  // Output that is only counted is verified if it is inflated again.
  const isVerified = () => frame.hasChecksum && output.isKept;
  const decoder = new Decompress((chunk) => {
    output.add(chunk);
    if (isVerified()) checksum.update(chunk);
  });
  decoder.push(headerFor(await neededWindow(job, frame)));
  for (let isLast = false; !isLast;) {
    job.signal?.throwIfAborted();
    const block = await readBlockHeader(cursor);
    const bytes = new Uint8Array(3 + block.stored);
    bytes.set(block.header);
    bytes.set(await cursor.take(block.stored), 3);
    isLast = block.isLast;
    const sizeBeforeBlock = output.size;
    try {
      decoder.push(bytes, isLast);
    } catch (error) {
      throw error instanceof InputError ? error : corrupt('a block cannot be decoded');
    }
    job.mostSoFar += frame.size === undefined ? block.most : output.size - sizeBeforeBlock;
    // Blocks are mostly full, so their share forecasts better than the share of bytes read.
    output.forecast((output.size * job.most) / job.mostSoFar);
    job.onProgress?.(cursor.position / cursor.source.size);
  }
  if (frame.size !== undefined && frame.size !== output.size - sizeBefore)
    throw corrupt(WRONG_SIZE);
  const stored = frame.hasChecksum && (await cursor.number(4));
  if (isVerified() && stored !== checksum.digest()) throw corrupt('its checksum is wrong');
}

export async function unzstd(source: Blob, options: DecompressOptions): Promise<Blob> {
  const most = await survey(source, options);
  return collect(options.limit, async (output) => {
    const job = { ...options, cursor: new Cursor(source), output, most, mostSoFar: 0 };
    for await (const frame of frames(job.cursor)) await inflateFrame(job, frame);
  });
}
