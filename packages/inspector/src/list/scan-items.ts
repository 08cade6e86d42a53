import type { Problem } from '@xdray/codec';
import type { XdrDocument } from '@xdray/document';
import { isMessage, openView, type View } from '../view.ts';
import { itemOf } from './describe.ts';
import type { OpenItem } from './item.ts';
import { rereadCapture, scanCaptureRows } from './scan-capture.ts';
import type { ItemSource, ScanOptions, ScanOutcome } from './source.ts';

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

/** Calls `visit` for each item in turn. An item's tree is valid only during that call. */
export async function scanItems(
  source: ItemSource,
  visit: (open: OpenItem) => void,
  { brief, signal, onProgress }: ScanOptions = {},
): Promise<ScanOutcome> {
  if (source.kind === 'capture')
    return scanCaptureRows(source, { brief, signal, onProgress, onRow: visit });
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

/** As `scanItems`, for a visitor that reads only fields and each item's index. */
export function scanFields(
  source: ItemSource,
  visit: (open: OpenItem) => void,
  { signal, onProgress }: ScanOptions,
): Promise<unknown> {
  if (source.kind === 'capture') {
    const { file, index } = source;
    if (index && file instanceof Blob)
      return rereadCapture({ ...source, file, index }, visit, { signal, onProgress });
  }
  return scanItems(source, visit, { brief: true, signal, onProgress });
}
