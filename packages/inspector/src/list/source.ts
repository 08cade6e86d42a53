// Three kinds of input give a list. Everything else here works on any of them.
import type { CaptureFile } from '@xdray/capture';
import type { Problem } from '@xdray/codec';
import type { XdrDocument } from '@xdray/document';
import { loadProtocol, MESSAGE_PROTOCOL, type Report } from '@xdray/protocols';
import type { MessageRow } from '@xdray/protocols/messages';
import { findType, messagesOf, type ActiveSpec } from '../active-spec.ts';
import { FieldCatalog } from '../filter/catalog.ts';
import { isMessage, openView, type Subject, type View } from '../view.ts';
import { itemOf } from './describe.ts';
import type { OpenItem } from './item.ts';
import type { DecodedValue } from './values.ts';

export interface CaptureSource {
  readonly kind: 'capture';
  readonly file: Blob | CaptureFile;
  /** The user's own spec, which may be empty. Its programs come before the built-in ones. */
  readonly activeSpec: ActiveSpec;
}

export type ItemSource =
  | CaptureSource
  | (Subject & { readonly kind: 'stream' })
  | { readonly kind: 'values'; readonly values: readonly DecodedValue[] };

export interface ScanOptions {
  /** Quicker, for a visitor that needs neither the names in replies nor the keys of handles. */
  readonly brief?: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
}

export interface ScanOutcome {
  /** What the input holds that could not be listed. */
  readonly warnings: readonly string[];
  readonly report?: Report;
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

/** Calls `visit` for each item in turn. An item's tree is valid only during that call. */
export async function scanItems(
  source: ItemSource,
  visit: (open: OpenItem) => void,
  { brief, signal, onProgress }: ScanOptions = {},
): Promise<ScanOutcome> {
  if (source.kind === 'capture') {
    const { listMessages, openMessage } = await import('@xdray/protocols/capture');
    const { schema } = source.activeSpec;
    return listMessages(source.file, schema, {
      brief,
      signal,
      onProgress: (done, total) => onProgress?.(done / total),
      onRow: (item, bytes) =>
        visit({ item, tree: once(() => openMessage(item, bytes, schema).root) }),
    });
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
  { file, activeSpec }: CaptureSource,
  onRows: ((rows: MessageRow[]) => void) | undefined,
  { signal, onProgress }: ScanOptions,
): Promise<ScanOutcome> {
  const { listMessages } = await import('@xdray/protocols/capture');
  const { warnings, report } = await listMessages(file, activeSpec.schema, {
    report: true,
    onRows,
    signal,
    onProgress: (done, total) => onProgress?.(done / total),
  });
  return { warnings, report };
}

/** The fields that the items of a source can hold. */
export async function catalogOf(source: ItemSource): Promise<FieldCatalog> {
  let uses: readonly Pick<Subject, 'activeSpec' | 'view'>[];
  if (source.kind === 'capture') {
    const { schema, protocols } = source.activeSpec;
    const activeSpec = {
      schema,
      protocols: [...protocols, await loadProtocol(MESSAGE_PROTOCOL.id)],
    };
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
    distinct(kinds.flatMap(({ activeSpec }) => activeSpec.protocols.map(({ lens }) => lens))),
    distinct(kinds.flatMap(typesOf)),
  );
}
