import { bytesOf, littleEndian } from './bytes.ts';
import { InputError } from './errors.ts';

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const LARGEST_BLOCK = 1 << 17;
const [RLE, COMPRESSED, RESERVED] = [1, 2, 3];
const READ_AHEAD = 1 << 20;

export const corrupt = (cause: string) => new InputError(`The zstd archive is corrupt: ${cause}`);

export class Cursor {
  readonly source: Blob;
  #ahead = new Uint8Array();
  #aheadAt = 0;
  position: number;

  constructor(source: Blob, position = 0) {
    this.source = source;
    this.position = position;
  }

  skip(count: number): void {
    this.position += count;
    if (this.position > this.source.size) throw new InputError('The zstd archive is cut short');
  }

  async take(count: number): Promise<Uint8Array> {
    const start = this.position;
    this.skip(count);
    if (this.position > this.#aheadAt + this.#ahead.length) {
      this.#ahead = await bytesOf(this.source.slice(start, start + READ_AHEAD));
      this.#aheadAt = start;
    }
    return this.#ahead.subarray(start - this.#aheadAt, this.position - this.#aheadAt);
  }

  async number(size: number): Promise<number> {
    return littleEndian(await this.take(size));
  }
}

export interface FrameHeader {
  /** Of the output, if it is declared. */
  size: number | undefined;
  window: number;
  hasChecksum: boolean;
}

/** RFC 8878, section 3.1.1.1. */
async function readFrameHeader(cursor: Cursor): Promise<FrameHeader> {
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

/** Stops at the first block of each frame; the caller moves the cursor to the frame's end. */
export async function* frames(cursor: Cursor): AsyncGenerator<FrameHeader> {
  while (cursor.position < cursor.source.size) {
    const magic = await cursor.number(4);
    if (magic === FRAME_MAGIC) yield await readFrameHeader(cursor);
    else if (magic >>> 4 === SKIPPABLE_MAGIC) cursor.skip(await cursor.number(4));
    else throw corrupt(`no frame starts at byte ${cursor.position - 4}`);
  }
}

/** `least` and `most` bound the block's output; `stored` bytes follow the header. */
export async function readBlockHeader(cursor: Cursor) {
  const header = await cursor.take(3);
  const bits = littleEndian(header);
  const [type, size] = [(bits >> 1) & 3, bits >> 3];
  if (type === RESERVED || size > LARGEST_BLOCK) throw corrupt('a block has an impossible header');
  const [least, most] = type === COMPRESSED ? [0, LARGEST_BLOCK] : [size, size];
  return { header, isLast: (bits & 1) === 1, stored: type === RLE ? 1 : size, least, most };
}

/** Steps over the blocks of a frame, and bounds their output without decoding them. */
export async function measureBlocks(cursor: Cursor, signal?: AbortSignal) {
  const bounds = { least: 0, most: 0 };
  for (let isLast = false; !isLast;) {
    signal?.throwIfAborted();
    const block = await readBlockHeader(cursor);
    cursor.skip(block.stored);
    bounds.least += block.least;
    bounds.most += block.most;
    isLast = block.isLast;
  }
  return bounds;
}
