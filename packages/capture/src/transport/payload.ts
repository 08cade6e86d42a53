import { NO_BYTES } from '../bytes.ts';
import { addExtent, type Chunk } from '../chunk.ts';
import type { FramedMessage } from '../framing/framer.ts';
import type { CutReason, Route } from '../types.ts';

/** What a datagram or an RDMA transfer carries, up to its first absent byte: a chunk a packet. */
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

/** A payload as one message. It is listed at its latest frame, or if it is cut, at `first`. */
export function messageOf(
  route: Route,
  { chunks, missing, reason }: Payload,
  first: Chunk,
): FramedMessage {
  const bytes = chunks.length === 1 ? chunks[0]!.bytes : joinChunks(chunks);
  const extents: number[] = [];
  for (const chunk of chunks) addExtent(extents, chunk.fileOffset, chunk.bytes.length);
  const { frame, elapsed } =
    missing > 0 ? first : chunks.reduce((a, b) => (b.frame > a.frame ? b : a), first);
  return {
    route,
    connection: 0,
    frame,
    elapsed,
    bytes,
    borrowed: undefined,
    length: bytes.length + missing,
    cut: missing > 0 ? { reason, missing } : null,
    extents: extents.slice(),
  };
}
