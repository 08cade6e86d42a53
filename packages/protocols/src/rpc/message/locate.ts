import { locatePayload, type PayloadLocation } from '@xdray/capture';
import { looksRecordMarked, readRecord, recordBody } from '@xdray/document';
import { looksLikeRpc } from '../scan/header.ts';
import { readEnvelope, unsignedAt } from './envelope.ts';

/** How far the words look like a header. */
const LIKE = { not: 0, inItsStart: 1, toItsEnd: 2 };
const RPC_VERSION = 2;
const SMALL_PROGRAM = 256;
const LAST_FRAGMENT_BYTE = 0x80;

function likeness(bytes: Uint8Array): number {
  const envelope = readEnvelope(bytes);
  if (!envelope || (envelope.kind === 'call' && unsignedAt(bytes, 8) !== RPC_VERSION))
    return LIKE.not;
  const { end, refusal } = envelope;
  return end === undefined || (refusal && end < bytes.length) ? LIKE.inItsStart : LIKE.toItsEnd;
}

/** Lenient, so that a message stays what it was when an edit breaks its header. */
export function isMarked(bytes: Uint8Array): boolean {
  const first = readRecord(bytes, 0, bytes.length);
  const bare = likeness(bytes);
  const marked = likeness(recordBody(bytes, first));
  return marked === bare
    ? looksRecordMarked(bytes) || (bare === LIKE.inItsStart && bytes[0] === LAST_FRAGMENT_BYTE)
    : marked > bare;
}

/** The messages in the bytes, without their marks. */
export function* messagesIn(bytes: Uint8Array): Generator<Uint8Array, void, void> {
  if (!isMarked(bytes)) return yield bytes;
  for (let at = 0, whole = true; whole && at < bytes.length;) {
    const record = readRecord(bytes, at, bytes.length);
    yield recordBody(bytes, record);
    ({ end: at, whole } = record);
  }
}

function startsWithRpc(bytes: Uint8Array): boolean {
  if (looksLikeRpc(bytes)) return true;
  // The header may be spread over several fragments.
  const record = readRecord(bytes, 0, bytes.length);
  return record.whole && record.fragments.length > 1 && looksLikeRpc(recordBody(bytes, record));
}

export const payloadOf = (bytes: Uint8Array, { offset, length }: PayloadLocation): Uint8Array =>
  bytes.subarray(offset, offset + length);

/** Where the message lies, if the bytes are a frame or packet and not a message themselves. */
export function packetAround(bytes: Uint8Array): PayloadLocation | undefined {
  const location = locatePayload(bytes);
  const isPacket = location && (startsWithRpc(payloadOf(bytes, location)) || !startsWithRpc(bytes));
  return isPacket ? location : undefined;
}

export function withoutPacket(bytes: Uint8Array): Uint8Array {
  const location = packetAround(bytes);
  return location ? payloadOf(bytes, location) : bytes;
}

export const holdsRpc = (bytes: Uint8Array): boolean => startsWithRpc(withoutPacket(bytes));

/**
 * A reply's header is a 1 and a few small numbers, so without a record mark other data can look like one.
 * A call has more that is fixed, unless its program too is a small number, as none in use is.
 */
export function mayOnlySeemAMessage(bytes: Uint8Array): boolean {
  const direction = unsignedAt(bytes, 4);
  const isSmallCall = direction === 0 && unsignedAt(bytes, 12) < SMALL_PROGRAM;
  return (direction === 1 || isSmallCall) && !looksRecordMarked(bytes);
}
