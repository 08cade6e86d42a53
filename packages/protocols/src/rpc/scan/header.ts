import { LAST_FRAGMENT, MARK_LENGTH, u32, type Verdict } from '@xdray/capture';
import type { Gss } from './rpc-message.ts';

export const CALL = 0;
export const REPLY = 1;
/** Enough to tell the xid, the direction and one word more. */
export const MIN_HEADER_LENGTH = 12;

const RPC_VERSION = 2;
const MAX_AUTH_LENGTH = 400;
const AUTH_NONE = 0;
const RPCSEC_GSS = 6;
/** The one AUTH_NONE verifier with a body: "STARTTLS" (RFC 9289). */
const STARTTLS = [0x53544152, 0x54544c53];

/** The registered flavors: a few small numbers, and some blocks given to vendors. */
const isFlavor = (flavor: number): boolean =>
  flavor <= 16 || (flavor >= 200_000 && flavor < 400_000);

export const padded = (length: number): number => (length + 3) & ~3;

/** Whether a message of `length` bytes, of which `bytes[at, end)` are at hand, is ONC RPC. */
export function judgeHeader(bytes: Uint8Array, at: number, end: number, length: number): Verdict {
  if (length < 20) return 'no';
  if (at + MIN_HEADER_LENGTH > end) return 'short';
  const type = u32(bytes, at + 4);
  const third = u32(bytes, at + 8);
  if (type === CALL && third === RPC_VERSION) return judgeCall(bytes, at, end, length);
  if (type === REPLY && third === 0) return judgeAccepted(bytes, at, end, length);
  if (type !== REPLY || third !== 1 || length > 24) return 'no';
  if (at + 20 > end) return 'short';
  const isMismatch = u32(bytes, at + 12) === 0 && length === 24;
  const isAuthError = u32(bytes, at + 12) === 1 && u32(bytes, at + 16) <= 32;
  return isMismatch || isAuthError ? 'yes' : 'no';
}

function judgeCall(bytes: Uint8Array, at: number, end: number, length: number): Verdict {
  if (length < 40 || (at + 16 <= end && u32(bytes, at + 12) === 0)) return 'no';
  let auth = at + 24;
  for (let i = 0; i < 2; i++) {
    if (auth + 8 > end) return 'short';
    const authLength = u32(bytes, auth + 4);
    if (!isFlavor(u32(bytes, auth)) || authLength > MAX_AUTH_LENGTH) return 'no';
    auth += 8 + padded(authLength);
    if (auth + (i === 0 ? 8 : 0) > at + length) return 'no';
  }
  return 'yes';
}

function judgeAccepted(bytes: Uint8Array, at: number, end: number, length: number): Verdict {
  if (at + 20 > end) return 'short';
  const flavor = u32(bytes, at + 12);
  const authLength = u32(bytes, at + 16);
  if (!isFlavor(flavor) || authLength > MAX_AUTH_LENGTH) return 'no';
  if (flavor === AUTH_NONE && authLength > 0 && !couldBeStartTls(bytes, at + 16, end)) return 'no';
  const statusEnd = at + 24 + padded(authLength);
  if (statusEnd > at + length) return 'no';
  if (statusEnd > end) return 'short';
  return u32(bytes, statusEnd - 4) <= 5 ? 'yes' : 'no';
}

const couldBeStartTls = (bytes: Uint8Array, at: number, end: number): boolean =>
  [8, ...STARTTLS].every((word, i) => at + 4 * i + 4 > end || u32(bytes, at + 4 * i) === word);

/** The far weaker test for a place where a message is due, so that a faulty one is still listed. */
export function couldBeMessage(bytes: Uint8Array, at: number): boolean {
  const type = u32(bytes, at + 4);
  const third = u32(bytes, at + 8);
  return type === CALL ? third > 0 && third < 256 : type === REPLY && third <= 1;
}

/** With part of the header missing, it takes a program number from a range that is in use. */
function isCutCall(bytes: Uint8Array, at: number): boolean {
  if (at + 16 > bytes.length || u32(bytes, at + 4) !== CALL) return false;
  const program = u32(bytes, at + 12);
  const isInUse = (program >= 100_000 && program < 101_000) || program >>> 24 === 0x20;
  return isInUse && judgeHeader(bytes, at, bytes.length, Infinity) === 'short';
}

/** Whether the bytes start with an ONC RPC call or reply, with or without a record mark. */
export function looksLikeRpc(bytes: Uint8Array): boolean {
  const startsAt = (at: number, length: number): boolean =>
    judgeHeader(bytes, at, bytes.length, length) === 'yes' || isCutCall(bytes, at);
  return startsAt(0, bytes.length) || startsAt(MARK_LENGTH, u32(bytes, 0) % LAST_FRAGMENT);
}

export function readGss(call: Uint8Array): Gss | null {
  if (call.length < 48 || u32(call, 24) !== RPCSEC_GSS || u32(call, 28) < 16) return null;
  return { procedure: u32(call, 36), service: u32(call, 44) };
}
