/** A run of captured bytes and where it came from. */
export interface Chunk {
  bytes: Uint8Array;
  fileOffset: number;
  frame: number;
  elapsed: number;
}

/** The file offset of zeros that the file does not hold: padding that a transport leaves out. */
export const ZEROS = -4;

/** Roughly what it costs to remember a chunk, beyond its bytes. */
export const CHUNK_OVERHEAD = 200;

export const subChunk = (chunk: Chunk, start: number, end = chunk.bytes.length): Chunk => ({
  bytes: chunk.bytes.subarray(start, end),
  fileOffset: chunk.fileOffset + start,
  frame: chunk.frame,
  elapsed: chunk.elapsed,
});

/** A chunk that is kept for long must not pin the piece of the file it was read from. */
export const copyChunk = ({ bytes, fileOffset, frame, elapsed }: Chunk): Chunk => ({
  bytes: bytes.slice(),
  fileOffset,
  frame,
  elapsed,
});

export function addExtent(extents: number[], offset: number, length: number): void {
  const last = extents.length - 1;
  const lastLength = extents[last] ?? 0;
  if (last > 0 && (extents[last - 1] ?? 0) + lastLength === offset) {
    extents[last] = lastLength + length;
  } else if (length > 0) extents.push(offset, length);
}
