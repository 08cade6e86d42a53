import { readMessage } from '@xdray/capture';
import { STYLES } from '@xdray/input';
import { contextOf, type MessageRow, type RowFilter } from '@xdray/protocols/nfs/list';
import { proxy } from 'comlink';
import { useCapture, type Capture } from '../state/capture.ts';
import { showBytes } from '../state/paste.ts';
import { getState, useStore } from '../state/store.ts';
import { Cancelled, notifyFailure, setUi } from '../state/ui.ts';
import type { CaptureWorker } from '../workers/capture-worker.ts';
import { runTask } from '../workers/run-task.ts';

// Each new list is filtered and sorted again, so while reading it changes only this often.
const REFRESH_MS = 250;
const SPEC_PAUSE_MS = 600;

let reading: AbortController | undefined;
let stopWatching: (() => void) | undefined;

export async function openMessage(row: MessageRow): Promise<void> {
  const { file } = useCapture.getState().capture!;
  useCapture.setState({ current: row.index });
  try {
    const bytes = await readMessage(file, row);
    if (useCapture.getState().current !== row.index) return;

    const fixed = { type: undefined, framing: 'rpc', message: contextOf(row) } as const;
    await showBytes(
      [{ bytes, label: `captured frame ${row.frame}`, style: STYLES.hexWords, repairs: [] }],
      { fixed, input: { item: row } },
    );
  } catch (error) {
    notifyFailure(`Could not read frame ${row.frame} again`, error);
  }
}

export function setFilter(change: RowFilter): void {
  useCapture.setState(({ filter }) => ({ filter: { ...filter, ...change } }));
}

export function closeCapture(): void {
  reading?.abort();
  stopWatching?.();
  useCapture.setState({ capture: undefined, filter: {}, order: undefined, current: undefined });
}

async function index(file: Blob, name: string): Promise<void> {
  reading?.abort();
  const { signal } = (reading = new AbortController());
  const rows: MessageRow[] = [];
  let shownAt = 0;
  const show = (progress: Capture['progress'], warnings: string[] = []): void => {
    if (signal.aborted) return;
    shownAt = performance.now();
    useCapture.setState({ capture: { name, file, rows: [...rows], progress, warnings } });
    if (rows[0] && useCapture.getState().current === undefined) void openMessage(rows[0]);
  };
  const onRows = (batch: MessageRow[]): void => {
    const isFirst = rows.length === 0;
    for (const row of batch) rows.push(row);
    if (isFirst || performance.now() - shownAt > REFRESH_MS + rows.length / 500) show('reading');
  };

  const { files, defines } = getState().spec;
  const worker = new Worker(new URL('../workers/capture-worker.ts', import.meta.url), {
    type: 'module',
  });
  const result = await runTask<CaptureWorker, { warnings: string[] }>(
    worker,
    `Reading ${name}`,
    (list, onProgress) => list(file, { files, defines }, proxy(onRows), onProgress),
    signal,
  ).catch((error: unknown) => {
    if (!(error instanceof Cancelled)) throw error;
  });
  show(result ? 'done' : 'cancelled', result?.warnings);
}

/** Lists the messages again when the user's programs change, and lets go when other work is opened. */
function watchWork(reindex: () => void): () => void {
  let { workId } = getState();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const unsubscribe = useStore.subscribe((now, before) => {
    if (now.original !== before.original) {
      // It goes by the bytes, so that undo brings the right row back too.
      const current = (now.input.item as Partial<MessageRow> | undefined)?.index;
      if (current === undefined && now.workId !== workId) return closeCapture();
      workId = now.workId;
      useCapture.setState({ current: current ?? -1 });
    }
    if (
      now.schema !== before.schema &&
      now.schema.programs.length + before.schema.programs.length > 0
    ) {
      clearTimeout(timer);
      timer = setTimeout(reindex, SPEC_PAUSE_MS);
    }
  });
  return () => {
    clearTimeout(timer);
    unsubscribe();
  };
}

export function showCapture(file: Blob, name: string): Promise<void> {
  closeCapture();
  const list = (): Promise<void> =>
    index(file, name).catch((error) => {
      closeCapture();
      notifyFailure(`Could not read ${name}`, error);
    });
  useCapture.setState({ capture: { name, file, rows: [], progress: 'reading', warnings: [] } });
  setUi({ pane: 'messages' });
  stopWatching = watchWork(() => void list());
  return list();
}

/** Lists every message that has the file handle, whatever was filtered before. */
export function showHandle(handle: number): void {
  useCapture.setState({ filter: { handle } });
  setUi({ pane: 'messages' });
}
