import { readMessage } from '@xdray/capture';
import { STYLES } from '@xdray/input';
import {
  contextOf,
  failureIn,
  filterRows,
  handleNamer,
  type MessageRow,
  type RowFilter,
} from '@xdray/protocols/messages';
import { proxy } from 'comlink';
import { useCapture, type Capture } from '../state/capture.ts';
import { showBytes } from '../state/paste.ts';
import { selectPath } from '../state/selection.ts';
import { getState, useStore } from '../state/store.ts';
import { Cancelled, notifyFailure, setUi } from '../state/ui.ts';
import type { CaptureWorker } from '../workers/capture-worker.ts';
import { runTask } from '../workers/run-task.ts';

// Each new list is filtered and sorted again, so while reading it changes only this often.
const REFRESH_MS = 250;
const SPEC_PAUSE_MS = 600;

let reading: AbortController | undefined;
let stopWatching: (() => void) | undefined;
/** The message last asked for. An earlier one may still be on its way to the panes. */
let wanted: MessageRow | undefined;
/** Whether a switch was ticked before its first match had been read. */
let awaitsMatch = false;

function selectFailure(): void {
  const { root } = getState().document;
  const failure = root && failureIn(root);
  if (failure) selectPath(failure.path);
}

export async function openMessage(row: MessageRow): Promise<void> {
  const { file } = useCapture.getState().capture!;
  wanted = row;
  awaitsMatch = false;
  useCapture.setState({ current: row.index });
  try {
    const bytes = await readMessage(file, row);
    if (wanted !== row || useCapture.getState().current === -1) return;

    const fixed = { type: undefined, framing: 'rpc', message: contextOf(row) } as const;
    await showBytes(
      [{ bytes, label: `captured frame ${row.frame}`, style: STYLES.hexWords, repairs: [] }],
      { fixed, input: { item: row } },
    );
    if (row.status?.isError && getState().input.item === row) selectFailure();
  } catch (error) {
    notifyFailure(`Could not read frame ${row.frame} again`, error);
  }
}

export function setFilter(change: RowFilter): void {
  useCapture.setState(({ filter }) => ({ filter: { ...filter, ...change } }));
}

/** So that the panes do not go on showing a message that a switch has just hidden. */
export function openFirstMatch(): void {
  const { capture, filter, current } = useCapture.getState();
  // Other bytes have been pasted since, and they stay.
  if (current === -1) return;
  const matching = filterRows(capture!.rows, filter);
  awaitsMatch = matching.length === 0 && capture!.progress === 'reading';
  if (matching[0] && !matching.some(({ index }) => index === current))
    void openMessage(matching[0]);
}

export function closeCapture(): void {
  reading?.abort();
  stopWatching?.();
  wanted = undefined;
  awaitsMatch = false;
  useCapture.setState({ capture: undefined, filter: {}, order: undefined, current: undefined });
}

async function index(file: Blob, name: string): Promise<void> {
  reading?.abort();
  const { signal } = (reading = new AbortController());
  const rows: MessageRow[] = [];
  const nameByHandle = handleNamer(rows);
  let shownAt = 0;
  const show = (progress: Capture['progress'], warnings: string[] = []): void => {
    if (signal.aborted) return;
    shownAt = performance.now();
    useCapture.setState({ capture: { name, file, rows: [...rows], progress, warnings } });
    if (awaitsMatch) openFirstMatch();
    if (rows[0] && !awaitsMatch && useCapture.getState().current === undefined)
      void openMessage(rows[0]);
  };
  const onRows = (batch: MessageRow[]): void => {
    const isFirst = rows.length === 0;
    for (const row of batch) {
      nameByHandle(row);
      rows.push(row);
    }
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
