import type { XdrType } from '@xdray/codec';
import { layOut } from '@xdray/codec/layout';
import { typeLabel } from '@xdray/codec/schema';
import { shorten } from '@xdray/codec/text';
import type { Facts, Quota } from '../facts.ts';
import { bodyOf, type Body } from '../message/body.ts';
import { readEnvelope, uidOf, type Envelope } from '../message/envelope.ts';
import { outlineOf } from '../message/outline.ts';
import type { RpcMessage } from '../scan/rpc-message.ts';
import type { RpcSpecs } from '../specs.ts';
import type { Message } from './exchange.ts';
import type { HeaderCheck } from './header-check.ts';
import { openRow } from './open-row.ts';
import { contextOf, rowProblems, worstOf } from './row.ts';

/** What one listing carries from message to message. */
export interface Listing {
  readonly specs: RpcSpecs;
  readonly quotas: Record<Envelope['kind'], Quota>;
  readonly headers: HeaderCheck;
  /** What hints open is checked only in a tree. */
  readonly hasHints: boolean;
}

const NONE: readonly never[] = [];
// A server need not answer the end of a context (RFC 2203 section 5.4).
const GSS_DESTROY = 3;
const LONGEST_SUBJECT = 512;

/** Whether all around the arguments or results is in order. */
function isWrappedWell(
  bytes: Uint8Array,
  envelope: Envelope,
  { wrapper }: Body,
  listing: Listing,
): boolean {
  const { end, refusal } = envelope;
  if (end === undefined || !listing.headers.isClean(bytes, envelope, end)) return false;
  if (wrapper) return !layOut(wrapper, bytes, { start: end }, false).walk.faults;
  return !refusal || end === bytes.length;
}

function subjectOf({ path, names }: Facts): string {
  if (path === undefined && names.length === 0) return '';
  return shorten(path ?? names.join(', '), LONGEST_SUBJECT);
}

const typeName = (type: XdrType | undefined): string | null =>
  type === undefined || type.kind === 'void' ? null : (type.name ?? typeLabel(type));

/** The row has its call's `op` and `path` until a tracker knows better. */
export function readRow(
  message: RpcMessage,
  bytes: Uint8Array,
  call: Message | undefined,
  listing: Listing,
): Message {
  const { specs, quotas } = listing;
  const { kind, xid, cut } = message;
  const envelope = readEnvelope(bytes) ?? { kind, xid, end: undefined };
  const context = contextOf(message);
  const body = bodyOf(bytes, envelope, specs, context);
  const { facts, status, summary } = outlineOf(envelope, body, specs, quotas[envelope.kind]);
  // Only a faulty message is opened as a tree, which takes far longer than these checks.
  const isClean =
    facts.clean && !cut && !listing.hasHints && isWrappedWell(bytes, envelope, body, listing);
  const problems = isClean ? NONE : openRow(message, bytes, specs).problems;
  const procedureLabel = body.labels?.procedureLabel ?? '';
  // Field by field: spreading or extending `message` is slower and takes more memory.
  const row = {
    index: message.index,
    frame: message.frame,
    time: message.time,
    elapsed: message.elapsed,
    transport: message.transport,
    source: message.source,
    destination: message.destination,
    xid,
    kind,
    program: message.program,
    version: message.version,
    procedure: message.procedure,
    gss: message.gss,
    call: message.call,
    latency: message.latency,
    earlyReply: message.earlyReply,
    retransmission: message.retransmission,
    original: message.original,
    length: message.length,
    cut,
    extents: message.extents,
    programLabel: body.labels?.programLabel ?? '',
    procedureLabel,
    expectsReply:
      kind === 'call' &&
      message.gss?.procedure !== GSS_DESTROY &&
      !specs.family.isOneWay(message.program, procedureLabel),
    operations: facts.operations,
    names: facts.names,
    subject: kind === 'call' ? subjectOf(facts) : (call?.row.subject ?? ''),
    type: typeName(body.type),
    op: call?.row.op ?? procedureLabel,
    path: call?.row.path ?? null,
    details: '',
    status: status ?? null,
    keys: facts.keys,
    summary: cut ? `${summary} (cut short)` : summary,
    problems: isClean ? NONE : rowProblems(problems),
  };
  const problem = isClean ? undefined : worstOf(problems);
  return {
    row,
    envelope,
    facts,
    protection: body.protection,
    uid: uidOf(bytes, envelope),
    problem,
    wasResent: false,
  };
}
