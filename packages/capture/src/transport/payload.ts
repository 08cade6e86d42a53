import { NO_BYTES } from '../bytes.ts';
import type { Chunk } from '../chunk.ts';
import type { CutReason } from '../types.ts';

/** What an IP datagram carries, up to its first absent byte: one chunk for each IP fragment. */
export interface Payload {
  chunks: Chunk[];
  missing: number;
  reason: CutReason;
}

export function joinChunks(chunks: Chunk[], head = NO_BYTES): Uint8Array {
  const total = chunks.reduce((sum, { bytes }) => sum + bytes.length, head.length);
  const target = new Uint8Array(total);
  target.set(head);
  let filled = head.length;
  for (const { bytes } of chunks) {
    target.set(bytes, filled);
    filled += bytes.length;
  }
  return target;
}
