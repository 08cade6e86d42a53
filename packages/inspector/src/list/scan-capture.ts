import type { TreeNode } from '@xdray/document';
import type { ListOptions, MessageIndex, RowReader } from '@xdray/protocols/capture';
import type { CaptureRow, FlatVisitor, MessageRow } from '@xdray/protocols/messages';
import type { ActiveSpec } from '../active-spec.ts';
import type { OpenItem } from './item.ts';
import type { CaptureSource, ScanOptions, ScanOutcome } from './source.ts';

interface CaptureOptions extends ScanOptions, Pick<ListOptions, 'report' | 'onRows'> {
  /** `bytes` are without the framing, and valid only in the call. */
  readonly onRow?: (open: OpenItem<CaptureRow>, bytes: Uint8Array) => void;
}

/** A class, since making closures for each message would be a part of a listing's time. */
class OpenMessage implements OpenItem<MessageRow> {
  readonly item: MessageRow;
  readonly #bytes: Uint8Array;
  readonly #reader: RowReader;
  #tree: TreeNode | undefined;

  constructor(item: MessageRow, bytes: Uint8Array, reader: RowReader) {
    this.item = item;
    this.#bytes = bytes;
    this.#reader = reader;
  }

  tree(): TreeNode | undefined {
    return (this.#tree ??= this.#reader.tree(this.item, this.#bytes));
  }

  visitFlat(visitor: FlatVisitor): boolean {
    return this.#reader.visitFlat(this.item, this.#bytes, visitor);
  }
}

/** Gives the function that makes an item of a built-in message's row and bytes. */
async function messageOpener({ schema }: ActiveSpec) {
  const reader = (await import('@xdray/protocols/capture')).rowReader(schema);
  return (row: MessageRow, bytes: Uint8Array) => new OpenMessage(row, bytes, reader);
}

/** Surveys a capture, if that has not been done and there is a spec or a choice to go by. */
export async function withFlows(
  source: CaptureSource,
  { signal, onProgress }: ScanOptions = {},
): Promise<CaptureSource> {
  const { file, activeSpec, flowChoices, found } = source;
  if (found || !(flowChoices ?? activeSpec.schema.types.length)) return source;
  const { findFlows } = await import('../flows/find-flows.ts');
  const isForBuiltIn =
    !flowChoices && (!!source.isSpecExample || activeSpec.schema.programs.length > 0);
  const options = {
    isForBuiltIn,
    signal,
    onProgress: (done: number, all: number) => onProgress?.(done / all),
  };
  return { ...source, found: await findFlows(file, activeSpec, flowChoices ?? [], options) };
}

export async function scanCaptureRows(
  given: CaptureSource,
  { onRow, onProgress, ...options }: CaptureOptions,
): Promise<ScanOutcome> {
  const { listMessages } = await import('@xdray/protocols/capture');
  const { file, activeSpec, found } = await withFlows(given, { signal: options.signal });
  const { schema } = activeSpec;
  const open = await messageOpener(activeSpec);
  const taken = found?.flows.filter(({ rule, isLeftOut }) => rule ?? isLeftOut) ?? [];
  const reading = taken.length > 0 ? await import('../flows/read-flows.ts') : undefined;
  const { warnings, report } = await listMessages(file, schema, {
    ...options,
    onProgress: (done, total) => onProgress?.(done / total),
    onRow: onRow && ((row, bytes) => onRow(open(row, bytes), bytes)),
    ownFlows: reading && ((findings) => reading.ownFlows(activeSpec, taken, findings, onRow)),
  });
  return { warnings: [...warnings, ...(found?.warnings ?? [])], report, found };
}

/** Visits the messages of a listed capture again, for a visitor that reads only fields and indexes. */
export async function rereadCapture(
  { file, index, activeSpec }: CaptureSource & { file: Blob; index: MessageIndex },
  visit: (open: OpenItem) => void,
  { signal, onProgress }: ScanOptions,
): Promise<void> {
  const { rereadMessages } = await import('@xdray/protocols/capture');
  const open = await messageOpener(activeSpec);
  return rereadMessages(file, index, (row, bytes) => visit(open(row, bytes)), {
    signal,
    onProgress: (done, total) => onProgress?.(done / total),
  });
}

/** All rows of a capture, in batches and made small for keeping, and its report. */
export async function listCapture(
  source: CaptureSource,
  onRows: ((rows: CaptureRow[]) => void) | undefined,
  { signal, onProgress }: ScanOptions,
): Promise<ScanOutcome> {
  let isEmpty = true;
  const outcome = await scanCaptureRows(source, {
    ...{ report: true, signal, onProgress },
    onRows:
      onRows &&
      ((rows) => {
        isEmpty = false;
        onRows(rows);
      }),
  });
  if (!onRows || !isEmpty || outcome.found?.isWhole) return outcome;
  // With no message to show, the flows are shown.
  const { found } = await withFlows({ ...source, flowChoices: [], found: undefined }, { signal });
  return { ...outcome, found };
}
