import { subChunk, u32, ZEROS, type Chunk, type Payload } from '@xdray/capture';
import { padded } from './header.ts';

/** Data that travelled apart from its message, and where it belongs in the part that was sent. */
export interface Insertion {
  at: number;
  data: Payload;
}

const [OP_READ, OP_READLINK] = [25, 27];

const capturedLength = ({ chunks }: Payload): number =>
  chunks.reduce((sum, { bytes }) => sum + bytes.length, 0);
export const lengthOf = (payload: Payload): number => capturedLength(payload) + payload.missing;

export function slicePayload(payload: Payload, start: number, end = lengthOf(payload)): Payload {
  const chunks: Chunk[] = [];
  let position = 0;
  for (const chunk of payload.chunks) {
    const from = Math.max(0, start - position);
    const to = Math.min(chunk.bytes.length, end - position);
    if (from < to) chunks.push(subChunk(chunk, from, to));
    position += chunk.bytes.length;
  }
  const missing = Math.max(0, end - Math.max(start, position));
  return { chunks, missing, reason: payload.reason };
}

/** What follows the first absent byte counts as missing too. */
export function joinPayloads(parts: readonly Payload[]): Payload {
  const joined: Payload = { chunks: [], missing: 0, reason: 'missing-chunk' };
  for (const part of parts) {
    if (joined.missing > 0) {
      joined.missing += lengthOf(part);
      continue;
    }
    for (const chunk of part.chunks) joined.chunks.push(chunk);
    joined.missing = part.missing;
    joined.reason = part.reason;
  }
  return joined;
}

/** Puts the data back, with the XDR padding that a chunk leaves out (RFC 8166, section 3.4.5). */
export function restore(reduced: Payload, insertions: readonly Insertion[]): Payload {
  const parts: Payload[] = [];
  let done = 0;
  for (const { at, data } of insertions) {
    parts.push(slicePayload(reduced, done, at), data);
    const padding = new Uint8Array(padded(lengthOf(data) % 4) - (lengthOf(data) % 4));
    const zeros = { bytes: padding, fileOffset: ZEROS, frame: 0, elapsed: 0 };
    if (padding.length > 0) parts.push({ ...data, chunks: [zeros], missing: 0 });
    done = at;
  }
  return joinPayloads([...parts, slicePayload(reduced, done)]);
}

/**
 * Where the data of a write chunk belongs in a reply: after the word that gives its length. The
 * header does not say. By RFC 8267 it is the result of a READ or a READLINK, which ends an NFSv3
 * reply and may stand anywhere in an NFSv4 one. For other programs only one word may fit.
 */
export function placeWriteChunk(
  reply: Uint8Array,
  from: number,
  length: number,
): number | undefined {
  // Some servers count the padding in the chunk.
  const fits = (word: number): boolean =>
    word === length || (word < length && word > length - 4 && length % 4 === 0);
  const places: number[] = [];
  for (let at = from + 4; at <= reply.length; at += 4)
    if (fits(u32(reply, at - 4))) places.push(at);

  const before = (at: number, words: number): number => u32(reply, at - 4 * words);
  const isReadV3 = (at: number): boolean =>
    at === reply.length && before(at, 2) <= 1 && before(at, 3) === before(at, 1);
  const isResultV4 = (at: number): boolean =>
    (before(at, 4) === OP_READ && before(at, 3) === 0 && before(at, 2) <= 1) ||
    (before(at, 3) === OP_READLINK && before(at, 2) === 0);
  const isLast = (at: number): boolean => at === reply.length;
  const only = places.length === 1 ? places[0] : undefined;
  return places.find(isReadV3) ?? places.find(isResultV4) ?? places.find(isLast) ?? only;
}
