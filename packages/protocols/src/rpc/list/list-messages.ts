import { type CaptureFile, type ScanOptions, type ScanResult } from '@xdray/capture';
import { layOut } from '@xdray/codec/layout';
import { shorten } from '@xdray/codec/text';
import { bodyOf, type Body } from '../message/body.ts';
import type { Facts } from '../facts.ts';
import { readEnvelope, type Envelope } from '../message/envelope.ts';
import { outlineOf } from '../message/outline.ts';
import { cached } from '../cached.ts';
import type { RpcMessage } from '../scan/rpc-message.ts';
import { scanRpc } from '../scan/scan-rpc.ts';
import type { RpcSpecs } from '../specs.ts';
import { HeaderCheck } from './header-check.ts';
import { openRow } from './open-row.ts';
import { contextOf, type MessageRow, type RowProblem } from './row.ts';

export interface ListOptions extends ScanOptions {
  /** Quicker, and enough for a table: rows have no handles, and replies only their first names. */
  readonly brief?: boolean;
  /** The rows since the last batch, in the order of their `index`. */
  readonly onRows?: (rows: MessageRow[]) => void;
  /** Each row at once, with its bytes: they have no record marks and are valid only in the call. */
  readonly onRow?: (row: MessageRow, bytes: Uint8Array) => void;
}

/** What one listing carries from message to message. */
interface Listing {
  readonly specs: RpcSpecs;
  readonly brief: boolean;
  readonly headers: HeaderCheck;
  /** By the index of the message. */
  readonly subjects: string[];
}

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

const NONE: readonly never[] = [];
const MOST_PROBLEMS = 8;
const LONGEST_SUBJECT = 512;
const LARGEST_BATCH = 4096;

/** A copy, since an array that grew by pushing holds spare room. */
const kept = <T>(items: readonly T[]): readonly T[] => (items.length > 0 ? items.slice() : NONE);

/** Makes a row small, for those who keep them all. Most summaries recur, so they are shared. */
function compact(row: Writable<MessageRow>, summaries: Map<string, string>): MessageRow {
  row.extents = row.extents.slice();
  row.operations = kept(row.operations);
  row.names = kept(row.names);
  row.handles = kept(row.handles);
  row.summary = cached(summaries, row.summary, (text) => text);
  return row;
}

function problemsOf(message: RpcMessage, bytes: Uint8Array, specs: RpcSpecs): RowProblem[] {
  const { problems } = openRow(message, bytes, specs);
  // The last says why a cut message stops.
  const shown = [
    ...problems.slice(0, MOST_PROBLEMS - 1),
    ...problems.slice(MOST_PROBLEMS - 1).slice(-1),
  ];
  return shown.map(({ severity, code, offset, path, message }) => ({
    severity,
    code,
    offset,
    path,
    message,
  }));
}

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

function rowOf(message: RpcMessage, bytes: Uint8Array, listing: Listing): MessageRow {
  const { specs, subjects } = listing;
  const { kind, xid, cut } = message;
  const envelope = readEnvelope(bytes) ?? { kind, xid, end: undefined };
  const context = contextOf(message);
  const body = bodyOf(bytes, envelope, specs, context);
  const { facts, status, summary } = outlineOf(envelope, body, specs, listing.brief);
  // Only a faulty message is opened as a tree, which takes far longer than these checks.
  const isClean = facts.clean && !cut && isWrappedWell(bytes, envelope, body, listing);
  const callSubject = message.call === null ? '' : subjects[message.call]!;
  // Field by field: spreading or extending `message` is slower and takes more memory.
  return {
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
    procedureLabel: body.labels?.procedureLabel ?? '',
    operations: facts.operations,
    names: facts.names,
    subject: kind === 'call' ? subjectOf(facts) : callSubject,
    status: status ?? null,
    handles: facts.handles,
    summary: cut ? `${summary} (cut short)` : summary,
    problems: isClean ? NONE : problemsOf(message, bytes, specs),
  };
}

/** Lists the RPC messages of a capture. */
export async function listRpcMessages(
  file: Blob | CaptureFile,
  specs: RpcSpecs,
  { brief = false, onRows, onRow, onProgress, signal }: ListOptions,
): Promise<ScanResult> {
  const headers = new HeaderCheck(specs);
  const listing: Listing = { specs, brief, headers, subjects: [] };
  const summaries = new Map<string, string>();
  let batch: MessageRow[] = [];
  const flush = (): void => {
    if (batch.length > 0) onRows?.(batch);
    batch = [];
  };
  const result = await scanRpc(file, {
    signal,
    onMessage(message, bytes) {
      const row = rowOf(message, bytes, listing);
      listing.subjects.push(row.subject);
      onRow?.(row, bytes);
      if (onRows && batch.push(compact(row, summaries)) >= LARGEST_BATCH) flush();
    },
    onProgress(done, total) {
      flush();
      onProgress?.(done, total);
    },
  });
  flush();
  return result;
}
