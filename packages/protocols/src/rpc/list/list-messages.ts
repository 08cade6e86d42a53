import {
  RecentMap,
  type CaptureFile,
  type FramedMessage,
  type ScanOptions,
  type ScanResult,
} from '@xdray/capture';
import { FindingSet } from '../../findings/finding-set.ts';
import type { Report } from '../../report.ts';
import { cached } from '../cached.ts';
import { quotasFor } from '../message/outline.ts';
import { RpcReport } from '../report/rpc-report.ts';
import { scanRpc, type OtherFlows } from '../scan/scan-rpc.ts';
import type { RpcSpecs } from '../specs.ts';
import type { Message, OpenCall, Writable } from './exchange.ts';
import { HeaderCheck } from './header-check.ts';
import { readRow, type Listing } from './read-row.ts';
import type { CaptureRow, FlowRow, MessageRow } from './row.ts';
import { hasHints } from '@xdray/document';

export interface OwnFlows extends Pick<OtherFlows, 'framerFor'> {
  read(message: FramedMessage, time: number, index: number): FlowRow | undefined;
  /** Adds the last findings, and gives the number of rows. */
  finish(scan: ScanResult): number;
}

export interface ListOptions extends ScanOptions {
  /** Quicker, and enough for a table: rows have no keys, paths or details, and replies few names. */
  readonly brief?: boolean;
  /** Whether to work out what went wrong as well. */
  readonly report?: boolean;
  /** The rows since the last batch, in the order of their `index`. */
  readonly onRows?: (rows: CaptureRow[]) => void;
  /** Makes the reader of the flows that are not left to RPC. */
  readonly ownFlows?: (findings: FindingSet | undefined) => OwnFlows;
  /** Each row at once, with its bytes: they have no record marks and are valid only in the call. */
  readonly onRow?: (row: MessageRow, bytes: Uint8Array) => void;
}

export interface ListResult extends ScanResult {
  /** Present when it was asked for. */
  readonly report?: Report;
}

const NONE: readonly never[] = [];
const LARGEST_BATCH = 4096;
const MAX_OPEN_CALLS = 2 ** 16;

/** A copy, since an array that grew by pushing holds spare room. */
const kept = <T>(items: readonly T[]): readonly T[] => (items.length > 0 ? items.slice() : NONE);

/** Makes a row small, for those who keep them all. Most texts recur, so they are shared. */
function compact(row: Writable<MessageRow>, texts: Map<string, string>): MessageRow {
  row.extents = row.extents.slice();
  row.operations = kept(row.operations);
  row.names = kept(row.names);
  row.keys = kept(row.keys);
  row.summary = cached(texts, row.summary, (text) => text);
  row.details = cached(texts, row.details, (text) => text);
  return row;
}

/** Keeps a call, under the index of its first copy, until each copy has had a reply. */
function noteExchange(
  calls: RecentMap<number, OpenCall>,
  message: Message,
  open: OpenCall | undefined,
): void {
  const { kind, index, original, call, earlyReply } = message.row;
  if (kind === 'reply') {
    if (!open) return;
    open.isAnswered = true;
    if (--open.repliesDue === 0) calls.delete(call!);
  } else if (open) open.repliesDue++;
  else {
    const isAnswered = original !== null || earlyReply !== null;
    calls.set(original ?? index, { call: message, repliesDue: 1, isAnswered });
  }
}

/** Lists the RPC messages of a capture. */
export async function listRpcMessages(
  file: Blob | CaptureFile,
  specs: RpcSpecs,
  {
    brief = false,
    report: isReported = false,
    ownFlows,
    onRows,
    onRow,
    onProgress,
    signal,
  }: ListOptions,
): Promise<ListResult> {
  const listing: Listing = {
    specs,
    quotas: quotasFor(brief, isReported),
    headers: new HeaderCheck(specs),
    hasHints: specs.schemas.length > 1 && hasHints(specs.schemas[0]!),
  };
  const findings = isReported ? new FindingSet() : undefined;
  const tracker = specs.family.tracker(findings);
  const report = findings && new RpcReport(findings, specs.family, tracker);
  const isTracked = isReported || !brief;
  const calls = new RecentMap<number, OpenCall>(MAX_OPEN_CALLS);
  const texts = new Map<string, string>();
  let batch: CaptureRow[] = [];
  const flush = (): void => {
    if (batch.length > 0) onRows?.(batch);
    batch = [];
  };
  const own = ownFlows?.(findings);
  const result = await scanRpc(file, {
    signal,
    others: own && {
      framerFor: own.framerFor,
      onMessage(...message) {
        const row = own.read(...message);
        if (row && onRows && batch.push(row) >= LARGEST_BATCH) flush();
        return !!row;
      },
    },
    onMessage(scanned, bytes) {
      const first = scanned.kind === 'reply' ? scanned.call : scanned.original;
      const open = first === null ? undefined : calls.get(first);
      const call = scanned.kind === 'reply' ? open?.call : undefined;
      const message = readRow(scanned, bytes, call, listing);
      const isExplained = isTracked && tracker.add(message, call);
      report?.add(message, open, isExplained);
      noteExchange(calls, message, open);
      onRow?.(message.row, bytes);
      if (onRows && batch.push(compact(message.row, texts)) >= LARGEST_BATCH) flush();
    },
    onProgress(done, total) {
      flush();
      onProgress?.(done, total);
    },
  });
  flush();
  const ownCount = own?.finish(result);
  return report ? { ...result, report: report.finish(result, calls.values(), ownCount) } : result;
}
