import type { CaptureFile, FramedMessage, ScanOptions, ScanResult } from '@xdray/capture';
import { hasHints } from '@xdray/document';
import { FindingSet } from '../../findings/finding-set.ts';
import type { Report } from '../../report.ts';
import { cached } from '../cached.ts';
import { quotasFor } from '../message/outline.ts';
import { scanRpc, type OtherFlows } from '../scan/scan-rpc.ts';
import type { RpcSpecs } from '../specs.ts';
import { BriefRows } from './brief-rows.ts';
import type { Writable } from './exchange.ts';
import { HeaderCheck } from './header-check.ts';
import type { Listing } from './read-row.ts';
import type { CaptureRow, FlowRow, MessageRow } from './row.ts';
import { TrackedRows } from './tracked-rows.ts';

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
  const tracked = brief && !isReported ? undefined : new TrackedRows(listing, findings);
  const rows = tracked ?? new BriefRows(listing);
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
      const row = rows.read(scanned, bytes);
      onRow?.(row, bytes);
      if (onRows && batch.push(compact(row, texts)) >= LARGEST_BATCH) flush();
    },
    onProgress(done, total) {
      flush();
      onProgress?.(done, total);
    },
  });
  flush();
  const ownCount = own?.finish(result);
  const report = tracked?.finish(result, ownCount);
  return report ? { ...result, report } : result;
}
