import { readWord } from '@xdray/codec/layout';
import type { MessageContext, ProcedureId } from '../../protocol.ts';

export const AUTH_SYS = 1;
export const RPCSEC_GSS = 6;

export type Gss = NonNullable<MessageContext['gss']>;

/** What the header of a message says, read by position so that it needs no spec. */
export interface Envelope {
  readonly kind: 'call' | 'reply';
  readonly xid: number;
  readonly call?: ProcedureId;
  readonly gss?: Gss;
  /** Of a call's credential or a reply's verifier. */
  readonly flavor?: number;
  /** Why a reply has no results: a code, and the enum that has its name. */
  readonly refusal?: { readonly type: string; readonly code: number };
  /** The versions on offer, after a mismatch. */
  readonly versions?: readonly [low: number, high: number];
  /** Where the header ends; undefined if the bytes end first. */
  readonly end: number | undefined;
}

const PROG_MISMATCH = 2;
const RPC_MISMATCH = 0;

export const unsignedAt = (bytes: Uint8Array, at: number): number => readWord(bytes, at) >>> 0;

/** The offset after the variable-length opaque at `at`; past the end if it is cut. */
export const afterOpaque = (bytes: Uint8Array, at: number): number =>
  at + 4 + Math.ceil(unsignedAt(bytes, at) / 4) * 4;

const within = (bytes: Uint8Array, end: number): number | undefined =>
  end <= bytes.length ? end : undefined;

function readCall(bytes: Uint8Array, xid: number): Envelope {
  if (bytes.length < 24) return { kind: 'call', xid, end: undefined };
  const call = {
    program: unsignedAt(bytes, 12),
    version: unsignedAt(bytes, 16),
    procedure: unsignedAt(bytes, 20),
  };
  const flavor = bytes.length < 28 ? undefined : unsignedAt(bytes, 24);
  const hasGss = flavor === RPCSEC_GSS && bytes.length >= 48 && unsignedAt(bytes, 28) >= 16;
  const gss = hasGss
    ? { procedure: unsignedAt(bytes, 36), service: unsignedAt(bytes, 44) }
    : undefined;
  const end = within(bytes, afterOpaque(bytes, afterOpaque(bytes, 28) + 4));
  return { kind: 'call', xid, call, gss, flavor, end };
}

function readMismatch(
  bytes: Uint8Array,
  xid: number,
  refusal: Envelope['refusal'],
  at: number,
): Envelope {
  const end = within(bytes, at + 8);
  const versions = end ? ([unsignedAt(bytes, at), unsignedAt(bytes, at + 4)] as const) : undefined;
  return { kind: 'reply', xid, refusal, versions, end };
}

function readAccepted(bytes: Uint8Array, xid: number): Envelope {
  const end = within(bytes, afterOpaque(bytes, 16) + 4);
  const code = end ? unsignedAt(bytes, end - 4) : 0;
  const refusal = code ? { type: 'accept_stat', code } : undefined;
  if (code === PROG_MISMATCH) return readMismatch(bytes, xid, refusal, end!);
  return { kind: 'reply', xid, flavor: unsignedAt(bytes, 12), refusal, end };
}

function readDenied(bytes: Uint8Array, xid: number): Envelope {
  if (bytes.length < 20)
    return { kind: 'reply', xid, refusal: { type: 'reply_stat', code: 1 }, end: undefined };
  const code = unsignedAt(bytes, 12);
  if (code === RPC_MISMATCH) return readMismatch(bytes, xid, { type: 'reject_stat', code }, 16);
  const refusal = { type: 'auth_stat', code: unsignedAt(bytes, 16) };
  return { kind: 'reply', xid, refusal, end: 20 };
}

/** Undefined when the bytes are neither a call nor a reply. They have no record mark. */
export function readEnvelope(bytes: Uint8Array): Envelope | undefined {
  if (bytes.length < 12) return undefined;
  const xid = unsignedAt(bytes, 0);
  const direction = unsignedAt(bytes, 4);
  if (direction === 0) return readCall(bytes, xid);
  const verdict = unsignedAt(bytes, 8);
  if (direction !== 1 || verdict > 1) return undefined;
  return verdict ? readDenied(bytes, xid) : readAccepted(bytes, xid);
}

/** The user that a call's AUTH_SYS credential names. It follows a stamp and the host's name. */
export function uidOf(bytes: Uint8Array, { kind, flavor, end }: Envelope): number | undefined {
  if (kind !== 'call' || flavor !== AUTH_SYS || end === undefined) return undefined;
  const at = afterOpaque(bytes, 36);
  return at + 4 <= afterOpaque(bytes, 28) ? unsignedAt(bytes, at) : undefined;
}
