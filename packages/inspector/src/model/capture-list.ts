import { readMessage } from '@xdray/capture';
import { STYLES } from '@xdray/input';
import { MESSAGE_PROTOCOL } from '@xdray/protocols';
import {
  contextOf,
  failureIn,
  filterRows,
  type MessageRow,
  type RowFilter,
} from '@xdray/protocols/messages';
import { createStore } from 'zustand/vanilla';
import { Cancelled } from './host.ts';
import { openBytes } from './open-bytes.ts';
import { selectPath } from './selection.ts';
import type { Session } from './session.ts';
import type { CaptureControls, CaptureState, State } from './state.ts';

// Each new list is filtered and sorted again, so while reading it changes only this often.
const REFRESH_MS = 250;
const SPEC_PAUSE_MS = 600;

/** The messages of an open capture. */
export class CaptureList implements CaptureControls {
  readonly store = createStore<CaptureState>(() => ({
    rows: [],
    progress: 'reading',
    warnings: [],
    filter: {},
  }));
  readonly name: string;
  readonly #session: Session;
  readonly #file: Blob;
  readonly #unsubscribe: () => void;
  #workId: string;
  #job: AbortController | undefined;
  #specTimer: ReturnType<typeof setTimeout> | undefined;
  /** The message last asked for. An earlier one may still be on its way. */
  #wanted: MessageRow | undefined;
  /** Whether a switch was ticked before its first match had been read. */
  #awaitsMatch = false;

  constructor(session: Session, file: Blob, name: string) {
    this.name = name;
    this.#session = session;
    this.#file = file;
    this.#workId = session.state.workId;
    this.#unsubscribe = session.store.subscribe((now, before) => this.#follow(now, before));
  }

  async read(): Promise<void> {
    this.#job?.abort();
    const { signal } = (this.#job = new AbortController());
    const rows: MessageRow[] = [];
    let shownAt = 0;
    const show = (progress: CaptureState['progress'], warnings: readonly string[] = []): void => {
      if (signal.aborted) return;
      shownAt = performance.now();
      this.store.setState({ rows: [...rows], progress, warnings });
      if (this.#awaitsMatch) this.openFirstMatch();
      if (rows[0] && !this.#awaitsMatch && this.store.getState().current === undefined)
        void this.open(rows[0]);
    };
    const onRows = (batch: MessageRow[]): void => {
      const isFirst = rows.length === 0;
      for (const row of batch) {
        rows.push(row);
      }
      if (isFirst || performance.now() - shownAt > REFRESH_MS + rows.length / 500) show('reading');
    };
    const { files, defines } = this.#session.state.spec;
    const job = { file: this.#file, name: this.name, spec: { files, defines }, onRows, signal };
    try {
      show('done', await this.#session.jobs.listCapture(job));
    } catch (error) {
      if (error instanceof Cancelled) return show('cancelled');
      this.close();
      this.#session.notifyFailure(`Could not read ${this.name}`, error);
    }
  }

  async open(row: MessageRow): Promise<void> {
    const session = this.#session;
    this.#wanted = row;
    this.#awaitsMatch = false;
    this.store.setState({ current: row.index });
    try {
      const bytes = await readMessage(this.#file, row);
      if (this.#wanted !== row || this.store.getState().current === -1) return;
      const { framing } = MESSAGE_PROTOCOL.messageFormat;
      await openBytes(
        session,
        [{ bytes, label: `captured frame ${row.frame}`, style: STYLES.hexWords, repairs: [] }],
        { choices: { type: undefined, framing, message: contextOf(row) }, input: { item: row } },
      );
      const { input, document } = session.state;
      const failure = row.status?.isError && input.item === row && failureIn(document.root!);
      if (failure) selectPath(session, failure.path);
    } catch (error) {
      session.notifyFailure(`Could not read frame ${row.frame} again`, error);
    }
  }

  setFilter(change: RowFilter): void {
    this.store.setState(({ filter }) => ({ filter: { ...filter, ...change } }));
  }

  openFirstMatch(): void {
    const { rows, progress, filter, current } = this.store.getState();
    if (current === -1) return;
    const matching = filterRows(rows, filter);
    this.#awaitsMatch = matching.length === 0 && progress === 'reading';
    if (matching[0] && !matching.some(({ index }) => index === current))
      void this.open(matching[0]);
  }

  close(): void {
    this.#job?.abort();
    this.#wanted = undefined;
    clearTimeout(this.#specTimer);
    this.#unsubscribe();
    this.#session.set({ capture: undefined });
  }

  /** Lists the messages again when the user's programs change, and closes when other work opens. */
  #follow(now: State, before: State): void {
    if (now.original !== before.original) {
      // It goes by the bytes, so that undo brings the right row back too.
      const current = (now.input.item as Partial<MessageRow> | undefined)?.index;
      if (current === undefined && now.workId !== this.#workId) return this.close();
      this.#workId = now.workId;
      this.store.setState({ current: current ?? -1 });
    }
    const hasPrograms = now.schema.programs.length + before.schema.programs.length > 0;
    if (now.schema === before.schema || !hasPrograms) return;
    clearTimeout(this.#specTimer);
    this.#specTimer = setTimeout(() => void this.read(), SPEC_PAUSE_MS);
  }
}
