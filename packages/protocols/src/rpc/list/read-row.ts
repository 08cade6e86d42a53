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
import type { Message, Writable } from './exchange.ts';
import type { HeaderCheck } from './header-check.ts';
import { openRow } from './open-row.ts';
import { contextOf, rowProblems, worstOf, type MessageRow } from './row.ts';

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

export function subjectOf({ path, names }: Pick<Facts, 'path' | 'names'>): string {
  if (path === undefined && names.length === 0) return '';
  return shorten(path ?? names.join(', '), LONGEST_SUBJECT);
}

const typeName = (type: XdrType | undefined): string | null =>
  type === undefined || type.kind === 'void' ? null : (type.name ?? typeLabel(type));

/** The cells of a row that its own bytes decide. A reply's subject is left to its call. */
export type Cells = Omit<MessageRow, keyof RpcMessage | 'op' | 'path' | 'details'>;

/** All that is read from the bytes of a message. */
export interface Content extends Omit<Message, 'row' | 'wasResent'> {
  readonly cells: Cells;
  readonly headline: string;
}

export function readContent(message: RpcMessage, bytes: Uint8Array, listing: Listing): Content {
  const { specs, quotas } = listing;
  const { kind, xid, cut } = message;
  const envelope = readEnvelope(bytes) ?? { kind, xid, end: undefined };
  const body = bodyOf(bytes, envelope, specs, contextOf(message));
  const outline = outlineOf(envelope, body, specs, quotas[envelope.kind]);
  const { facts, status, headline, summary } = outline;
  // Only a faulty message is opened as a tree, which takes far longer than these checks.
  const isClean =
    facts.clean && !cut && !listing.hasHints && isWrappedWell(bytes, envelope, body, listing);
  const problems = isClean ? NONE : openRow(message, bytes, specs).problems;
  const procedureLabel = body.labels?.procedureLabel ?? '';
  const cells: Cells = {
    programLabel: body.labels?.programLabel ?? '',
    procedureLabel,
    expectsReply:
      kind === 'call' &&
      message.gss?.procedure !== GSS_DESTROY &&
      !specs.family.isOneWay(message.program, procedureLabel),
    operations: facts.operations,
    names: facts.names,
    subject: kind === 'call' ? subjectOf(facts) : '',
    type: typeName(body.type),
    status: status ?? null,
    keys: facts.keys,
    summary: cut ? `${summary} (cut short)` : summary,
    problems: isClean ? NONE : rowProblems(problems),
  };
  const { protection } = body;
  const problem = isClean ? undefined : worstOf(problems);
  return { cells, headline, envelope, facts, protection, uid: uidOf(bytes, envelope), problem };
}

/** Field by field: spreading or extending `message` is slower and takes more memory. */
export const rowOf = (message: RpcMessage, cells: Cells): Writable<MessageRow> => ({
  index: message.index,
  frame: message.frame,
  time: message.time,
  elapsed: message.elapsed,
  transport: message.transport,
  source: message.source,
  destination: message.destination,
  xid: message.xid,
  kind: message.kind,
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
  cut: message.cut,
  extents: message.extents,
  programLabel: cells.programLabel,
  procedureLabel: cells.procedureLabel,
  expectsReply: cells.expectsReply,
  operations: cells.operations,
  names: cells.names,
  subject: cells.subject,
  type: cells.type,
  op: cells.procedureLabel,
  path: null,
  details: '',
  status: cells.status,
  keys: cells.keys,
  summary: cells.summary,
  problems: cells.problems,
});
