// Three kinds of input give a list. Everything else here works on any of them.
import type { CaptureFile } from '@xdray/capture';
import type { Problem } from '@xdray/codec';
import type { XdrDocument } from '@xdray/document';
import { loadProtocol, MESSAGE_PROTOCOL, type Report } from '@xdray/protocols';
import type { ListOptions, MessageIndex } from '@xdray/protocols/capture';
import {
  contextOf,
  indexMessages,
  type CaptureRow,
  type MessageRow,
} from '@xdray/protocols/messages';
import { findType, lensesOf, messagesOf, type ActiveSpec } from '../active-spec.ts';
import { FieldCatalog } from '../filter/catalog.ts';
import type { FlowChoice, FoundFlows } from '../flows/flow.ts';
import { isMessage, openView, type Subject, type View } from '../view.ts';
import { itemOf } from './describe.ts';
import type { OpenItem } from './item.ts';
import type { DecodedValue } from './values.ts';

export interface CaptureSource {
  readonly kind: 'capture';
  readonly file: Blob | CaptureFile;
  /** The user's own spec, which may be empty. Its programs come before the built-in ones. */
  readonly activeSpec: ActiveSpec;
  /** The spec is one that came with the page, and so may have nothing to do with the capture. */
  readonly isSpecExample?: boolean;
  /** What the user has chosen for its flows. With any, even none, all of it is surveyed. */
  readonly flowChoices?: readonly FlowChoice[];
  /** How its flows are read, once `withFlows` has found that. */
  readonly found?: FoundFlows;
  /** Where its messages lie, once it has been listed. */
  readonly index?: MessageIndex;
}

export type ItemSource =
  | CaptureSource
  | (Subject & { readonly kind: 'stream' })
  | { readonly kind: 'values'; readonly values: readonly DecodedValue[] };

export interface ScanOptions {
  /** Quicker, for a visitor that needs only the fields, the summary and the peers. */
  readonly brief?: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
}

export interface ScanOutcome {
  /** What the input holds that could not be listed. */
  readonly warnings: readonly string[];
  readonly report?: Report;
  readonly found?: FoundFlows;
}

export const hasOwnFlows = (source: ItemSource): boolean =>
  source.kind === 'capture' && !!source.found?.flows.some(({ rule }) => rule);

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

/** How to read a captured message, as it is on the wire. */
export const viewOfRow = (row: CaptureRow): Partial<View> =>
  'view' in row
    ? row.view
    : { type: undefined, framing: MESSAGE_PROTOCOL.messageFormat.framing, message: contextOf(row) };

interface CaptureOptions extends ScanOptions, Pick<ListOptions, 'report' | 'onRows'> {
  /** `bytes` are without the framing, and valid only in the call. */
  readonly onRow?: (
    row: CaptureRow,
    bytes: Uint8Array,
    tree: OpenItem['tree'],
    visitFlat?: OpenItem['visitFlat'],
  ) => void;
}

/** Gives the function that makes an item of a built-in message's row and bytes. */
async function messageOpener({ schema }: ActiveSpec) {
  const { openMessage, visitMessage } = await import('@xdray/protocols/capture');
  return (item: MessageRow, bytes: Uint8Array): OpenItem => ({
    item,
    tree: once(() => openMessage(item, bytes, schema).root),
    visitFlat: (visitor) => visitMessage(item, bytes, schema, visitor),
  });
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
    onRow:
      onRow &&
      ((row, bytes) => {
        const { tree, visitFlat } = open(row, bytes);
        onRow(row, bytes, tree, visitFlat);
      }),
    ownFlows: reading && ((findings) => reading.ownFlows(activeSpec, taken, findings, onRow)),
  });
  return { warnings: [...warnings, ...(found?.warnings ?? [])], report, found };
}

/** Gives the item at an index of a stream. */
export function streamItems(document: XdrDocument, view: View): (index: number) => OpenItem {
  let known: { of: readonly Problem[]; byItem: Map<unknown, Problem[]> } | undefined;
  const problemsOf = (index: number): readonly Problem[] => {
    if (known?.of !== document.problems) {
      known = { of: document.problems, byItem: new Map() };
      for (const problem of known.of)
        known.byItem.set(problem.segments[0], [
          ...(known.byItem.get(problem.segments[0]) ?? []),
          problem,
        ]);
    }
    return known.byItem.get(index) ?? [];
  };
  return (index) => {
    const node = document.root!.childAt(index);
    return {
      item: itemOf(index, node, isMessage(view), () => problemsOf(index)),
      tree: () => node,
    };
  };
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** As `scanItems`, for a visitor that reads only fields and each item's index. */
export async function scanFields(
  source: ItemSource,
  visit: (open: OpenItem) => void,
  { signal, onProgress }: ScanOptions,
): Promise<unknown> {
  if (source.kind !== 'capture' || !source.index || !(source.file instanceof Blob))
    return scanItems(source, visit, { brief: true, signal, onProgress });
  const { rereadMessages } = await import('@xdray/protocols/capture');
  const open = await messageOpener(source.activeSpec);
  return rereadMessages(source.file, source.index, (item, bytes) => visit(open(item, bytes)), {
    signal,
    onProgress: (done, total) => onProgress?.(done / total),
  });
}

/** The source with an index of its rows, if they are all of the built-in kind. */
export function withIndex(source: CaptureSource, rows: readonly CaptureRow[]): CaptureSource {
  if (!rows.every((row): row is MessageRow => !('view' in row))) return source;
  return { ...source, index: indexMessages(rows) };
}

/** Calls `visit` for each item in turn. An item's tree is valid only during that call. */
export async function scanItems(
  source: ItemSource,
  visit: (open: OpenItem) => void,
  { brief, signal, onProgress }: ScanOptions = {},
): Promise<ScanOutcome> {
  if (source.kind === 'capture') {
    const onRow: CaptureOptions['onRow'] = (item, _, tree, visitFlat) =>
      visit({ item, tree, visitFlat });
    return scanCaptureRows(source, { brief, signal, onProgress, onRow });
  }
  if (source.kind === 'values') {
    for (const { item, document } of source.values) visit({ item, tree: () => document.root });
    return { warnings: [] };
  }
  const document = openView(source.activeSpec, source.bytes, source.view);
  const itemAt = streamItems(document, source.view);
  for (let index = 0, count = document.root?.childCount ?? 0; index < count; index++) {
    signal?.throwIfAborted();
    onProgress?.(index / count);
    visit(itemAt(index));
  }
  return { warnings: [] };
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

/** The fields that the items of a source can hold. */
export async function catalogOf(source: ItemSource): Promise<FieldCatalog> {
  let uses: readonly Pick<Subject, 'activeSpec' | 'view'>[];
  if (source.kind === 'capture') {
    const { schema, protocols } = source.activeSpec;
    const isOwn = hasOwnFlows(source);
    const more =
      !isOwn || source.found!.hasBuiltIn ? [await loadProtocol(MESSAGE_PROTOCOL.id)] : [];
    const activeSpec = { schema, protocols: [...protocols, ...more] };
    // This view stands for every type of the specs.
    uses = [{ activeSpec, view: { framing: MESSAGE_PROTOCOL.messageFormat.framing, start: 0 } }];
  } else {
    uses = source.kind === 'stream' ? [source] : source.values;
  }
  const schemasOf = ({ activeSpec, view }: (typeof uses)[number]) =>
    (isMessage(view) && messagesOf(activeSpec)?.schemas) || [activeSpec.schema];
  const typesOf = (use: (typeof uses)[number]) => {
    const { activeSpec, view } = use;
    if (!isMessage(view)) return (view.type !== undefined && findType(activeSpec, view.type)) || [];
    return schemasOf(use).flatMap(({ types, programs }) => [
      ...types,
      ...programs.flatMap(({ versions }) =>
        versions.flatMap(({ procedures }) => procedures.map(({ argument }) => argument)),
      ),
    ]);
  };
  const distinct = <T>(all: T[]): T[] => [...new Set(all)];
  const kinds = [
    ...new Map(uses.map((use) => [`${use.activeSpec.builtIn?.id} ${use.view.type}`, use])).values(),
  ];
  return new FieldCatalog(
    distinct(kinds.flatMap(schemasOf)),
    distinct(kinds.flatMap(({ activeSpec }) => lensesOf(activeSpec))),
    distinct(kinds.flatMap(typesOf)),
  );
}
