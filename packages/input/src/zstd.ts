import { Decompress } from 'fzstd';
import { ArchiveOutput, bytesOf, tooLarge, type DecompressOptions } from './archive-output.ts';
import { InputError, sizeName } from './errors.ts';
import { Xxh64 } from './xxh64.ts';

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const LARGEST_BLOCK = 1 << 17;
/** The zstd command refuses larger windows too, unless told otherwise. */
const LARGEST_WINDOW = 1 << 27;
const READ_AHEAD = 1 << 20;

const corrupt = (cause: string) => new InputError(`The zstd archive is corrupt: ${cause}`);
const littleEndian = (bytes: Uint8Array) => bytes.reduceRight((sum, byte) => sum * 256 + byte, 0);

class Cursor {
  readonly #source: Blob;
  #ahead = new Uint8Array();
  #aheadAt = 0;
  position = 0;

  constructor(source: Blob) {
    this.#source = source;
  }

  skip(count: number): void {
    this.position += count;
    if (this.position > this.#source.size) throw new InputError('The zstd archive is cut short');
  }

  async take(count: number): Promise<Uint8Array> {
    const start = this.position;
    this.skip(count);
    if (this.position > this.#aheadAt + this.#ahead.length) {
      this.#ahead = await bytesOf(this.#source.slice(start, start + READ_AHEAD));
      this.#aheadAt = start;
    }
    return this.#ahead.subarray(start - this.#aheadAt, this.position - this.#aheadAt);
  }

  async number(size: number): Promise<number> {
    return littleEndian(await this.take(size));
  }
}

/** RFC 8878, section 3.1.1.1. */
async function readFrameHeader(cursor: Cursor) {
  const flags = await cursor.number(1);
  const isSingleSegment = (flags & 0x20) !== 0;
  const descriptor = isSingleSegment ? 0 : await cursor.number(1);
  if (await cursor.number([0, 1, 2, 4][flags & 3]!)) {
    throw new InputError('The zstd archive needs a dictionary');
  }
  const sizeBytes = [Number(isSingleSegment), 2, 4, 8][flags >> 6]!;
  const size = sizeBytes
    ? (await cursor.number(sizeBytes)) + (sizeBytes === 2 ? 256 : 0)
    : undefined;
  const window = 2 ** (10 + (descriptor >> 3)) * (1 + (descriptor & 7) / 8);
  return { size, window: isSingleSegment ? size! : window, hasChecksum: (flags & 4) !== 0 };
}

/** A frame header that asks only for a window, so the decoder allocates no more than that. */
function headerFor(window: number): Uint8Array {
  const exponent = Math.ceil(Math.log2(Math.max(window, 1024))) - 10;
  return Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0, exponent << 3);
}

/** Finds the blocks of a frame, and the most they can hold, without decoding them. */
async function mostOutput(source: Blob, start: number): Promise<number> {
  const cursor = new Cursor(source);
  cursor.position = start;
  let most = 0;
  for (let isLast = false; !isLast;) {
    const block = await readBlockHeader(cursor);
    cursor.skip(block.stored);
    most += block.most;
    isLast = block.isLast;
  }
  return most;
}

async function readBlockHeader(cursor: Cursor) {
  const header = await cursor.take(3);
  const bits = littleEndian(header);
  const [type, size] = [(bits >> 1) & 3, bits >> 3];
  if (type === 3 || size > LARGEST_BLOCK) throw corrupt('a block has an impossible header');
  const most = type === 2 ? LARGEST_BLOCK : size;
  return { header, isLast: (bits & 1) === 1, stored: type === 1 ? 1 : size, most };
}

async function inflateFrame(
  source: Blob,
  cursor: Cursor,
  output: ArchiveOutput,
  options: DecompressOptions,
) {
  const { size, window, hasChecksum } = await readFrameHeader(cursor);
  if (size !== undefined && size > options.limit) throw tooLarge(options.limit);
  // The decoder moves its whole window for each block, so a needlessly large one is slow.
  const needed =
    window > READ_AHEAD ? Math.min(window, await mostOutput(source, cursor.position)) : window;
  if (needed > LARGEST_WINDOW) {
    throw new InputError(
      `The zstd archive needs a window past the limit of ${sizeName(LARGEST_WINDOW)}`,
    );
  }

  const checksum = new Xxh64();
  let length = 0;
  const decoder = new Decompress((chunk) => {
    output.add(chunk);
    if (hasChecksum) checksum.update(chunk);
    length += chunk.length;
  });
  decoder.push(headerFor(needed));
  for (let isLast = false; !isLast;) {
    options.signal?.throwIfAborted();
    const block = await readBlockHeader(cursor);
    const bytes = new Uint8Array(3 + block.stored);
    bytes.set(block.header);
    bytes.set(await cursor.take(block.stored), 3);
    isLast = block.isLast;
    try {
      decoder.push(bytes, isLast);
    } catch (error) {
      throw error instanceof InputError ? error : corrupt('a block cannot be decoded');
    }
    options.onProgress?.(cursor.position / source.size);
  }
  if (size !== undefined && size !== length) throw corrupt('it is not the size it declares');
  if (hasChecksum && (await cursor.number(4)) !== checksum.digest())
    throw corrupt('its checksum is wrong');
}

export async function unzstd(source: Blob, options: DecompressOptions): Promise<Blob> {
  const cursor = new Cursor(source);
  const output = new ArchiveOutput(options.limit);
  while (cursor.position < source.size) {
    const magic = await cursor.number(4);
    if (magic === FRAME_MAGIC) await inflateFrame(source, cursor, output, options);
    else if (magic >>> 4 === SKIPPABLE_MAGIC) cursor.skip(await cursor.number(4));
    else throw corrupt(`no frame starts at byte ${cursor.position - 4}`);
  }
  return output.blob();
}
