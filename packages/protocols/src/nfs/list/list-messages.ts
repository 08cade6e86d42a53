import { scanCapture, type RpcMessage, type ScanOptions, type ScanResult } from '@xdray/capture';
import { layOut, shorten, type Schema } from '@xdray/codec/workbench';
import { bodyOf, type Body } from '../message/body.ts';
import { digestOf } from '../message/digest.ts';
import { readEnvelope, type Envelope } from '../message/envelope.ts';
import { headerType, outlineOf } from '../message/outline.ts';
import { openRow } from './open-row.ts';
import { contextOf, type MessageRow, type RowProblem } from './row.ts';

export interface ListOptions extends Omit<ScanOptions, 'onMessage'> {
  /** The rows since the last batch, in the order of their `index`. */
  readonly onRows?: (rows: MessageRow[]) => void;
  /** Each row at once, with its bytes: they have no record marks and are valid only in the call. */
  readonly onRow?: (row: MessageRow, bytes: Uint8Array) => void;
}

const NONE: readonly never[] = [];
const MOST_PROBLEMS = 8;
const LONGEST_SUBJECT = 512;
const LARGEST_BATCH = 4096;

/** A copy, since an array that grew by pushing holds spare room. */
const kept = <T>(items: T[]): readonly T[] => (items.length > 0 ? items.slice() : NONE);

function problemsOf(
  message: RpcMessage,
  bytes: Uint8Array,
  schemas: readonly Schema[],
): RowProblem[] {
  const { problems } = openRow(message, bytes, schemas);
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
  schemas: readonly Schema[],
): boolean {
  const header = layOut(headerType(bytes, envelope, schemas), bytes, { prefix: true });
  if (!digestOf(header, schemas).clean) return false;
  if (wrapper) return !layOut(wrapper, bytes, { start: header.end }, false).walk.faults;
  return !envelope.refusal || header.end === bytes.length;
}

function rowOf(
  message: RpcMessage,
  bytes: Uint8Array,
  schemas: readonly Schema[],
  callSubject: string,
): MessageRow {
  const { kind, xid, cut } = message;
  const envelope = readEnvelope(bytes) ?? { kind, xid, end: undefined };
  const context = contextOf(message);
  const body = bodyOf(bytes, envelope, schemas, context);
  const { digest, status, summary } = outlineOf(envelope, body, schemas);
  // Only a faulty message is opened as a tree, which takes far longer than these checks.
  const isClean = digest.clean && !cut && isWrappedWell(bytes, envelope, body, schemas);
  const subject = kind === 'call' ? (digest.path ?? digest.names.join(', ')) : callSubject;
  return Object.assign(message, {
    programLabel: body.labels?.programLabel ?? '',
    procedureLabel: body.labels?.procedureLabel ?? '',
    operations: kept(digest.operations),
    names: kept(digest.names),
    subject: shorten(subject, LONGEST_SUBJECT),
    status: status ?? null,
    handles: kept(digest.handles),
    summary: cut ? `${summary} (cut short)` : summary,
    problems: isClean ? NONE : problemsOf(message, bytes, schemas),
  });
}

/** Lists the RPC messages of a capture. `schemas` are searched in order, the built-in one last. */
export async function listMessages(
  file: Blob,
  schemas: readonly Schema[],
  { onRows, onRow, onProgress, signal }: ListOptions,
): Promise<ScanResult> {
  const subjects: string[] = [];
  let batch: MessageRow[] = [];
  const flush = (): void => {
    if (batch.length > 0) onRows?.(batch);
    batch = [];
  };
  const result = await scanCapture(file, {
    signal,
    onMessage(message, bytes) {
      const callSubject = message.call === null ? '' : subjects[message.call]!;
      const row = rowOf(message, bytes, schemas, callSubject);
      subjects.push(row.subject);
      onRow?.(row, bytes);
      if (batch.push(row) >= LARGEST_BATCH) flush();
    },
    onProgress(done, total) {
      flush();
      onProgress?.(done, total);
    },
  });
  flush();
  return result;
}
