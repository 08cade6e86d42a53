// The three kinds of list: how each reads its items and opens one.
import { readMessage } from '@xdray/capture';
import { STYLES } from '@xdray/input';
import type { CaptureRow } from '@xdray/protocols/messages';
import type { FlowChoice, FlowId } from '../flows/flow.ts';
import type { Item, OpenItem } from '../list/item.ts';
import { streamItems } from '../list/scan-items.ts';
import { viewOfRow, withIndex, type CaptureSource } from '../list/source.ts';
import { decodeValues, listedValue, type DecodedValue, type Detector } from '../list/values.ts';
import { detectOptions } from './detection.ts';
import { ItemList } from './item-list.ts';
import { detectAnew, editsOfList, openBytes } from './open-bytes.ts';
import { openNothing, openValue } from './open-text.ts';
import { selectPath, setFolded } from './selection.ts';
import { subjectOf } from './selectors.ts';
import type { State } from './state.ts';

// Each new batch of rows is filtered and sorted again, so the list changes only this often.
const REFRESH_MS = 250;
// So that typing in the spec or a run of edits reads the items once, not once each.
const PAUSE_MS = 600;
// The columns of a stream are chosen by this many records.
const SAMPLED_RECORDS = 100;

/** A list whose items are each opened as bytes of their own. */
abstract class SeparateItems extends ItemList {
  #timer: ReturnType<typeof setTimeout> | undefined;

  follow(now: State, before: State): void {
    // It goes by the state, so that undo brings the right row back too.
    if (now.input.item !== before.input.item) this.store.setState({ current: now.input.item });
    if (now.schema === before.schema || now.schema.types.length + before.schema.types.length === 0)
      return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.reload(), PAUSE_MS);
  }

  override dispose(): void {
    clearTimeout(this.#timer);
    super.dispose();
  }
}

class CaptureList extends SeparateItems {
  readonly #capture = this.session.state.input.capture!;
  readonly title = this.#capture.name;

  protected async read(signal: AbortSignal): Promise<void> {
    const { session } = this;
    const { file, name, warnings } = this.#capture;
    const { schema, spec } = session.state;
    const source: CaptureSource = {
      kind: 'capture',
      file,
      activeSpec: { schema, protocols: [] },
      isSpecExample: spec.isExample,
      flowChoices: this.state.flowChoices,
    };
    const before = this.state.items;
    const rows: CaptureRow[] = [];
    let shownAt = -Infinity;
    const onRows = (batch: CaptureRow[]): void => {
      for (const row of batch) rows.push(row);
      if (signal.aborted || performance.now() - shownAt < REFRESH_MS + rows.length / 500) return;
      shownAt = performance.now();
      this.show([...rows], { progress: 'reading' });
      if (this.state.current === undefined) this.track(this.open(0));
    };
    this.store.setState({ current: session.state.input.item });
    const ready = this.useSource(source);
    const outcome = await session.jobs.listCapture(source, onRows, { name, signal });
    await ready;
    const { found, report } = outcome;
    // Filters and exports read the capture again, and need not survey or reassemble it again.
    if (!signal.aborted) await this.useSource(withIndex({ ...source, found }, rows));
    if (signal.aborted) return;
    this.show(rows, { progress: 'done', found, warnings: [...warnings, ...outcome.warnings] });
    session.set({ report });
    if (before.length > 0) await this.#carryOver(before, rows);
    // Earlier bytes must not seem to come from this capture.
    if (rows.length === 0 && session.state.document.bytes.length > 0)
      await openNothing(session, 'a capture', { capture: this.#capture });
  }

  /** Another spec or choice may give other rows, so edits and the open row go by place in the file. */
  async #carryOver(before: readonly Item[], rows: readonly CaptureRow[]): Promise<void> {
    const { session } = this;
    const { input } = session.state;
    const rowFor = (index: number): CaptureRow | undefined => {
      const { extents, length } = before[index] ?? {};
      return rows.find((row) => row.extents[0] === extents?.[0] && row.length === length);
    };
    const edits = editsOfList(session, input);
    const moved = Array.from(edits, ([index, edit]) => [rowFor(index), edit] as const);
    edits.clear();
    for (const [row, edit] of moved) if (row) edits.set(row.index, edit);

    if (input.item === undefined) return;
    const [old, row] = [before[input.item], rowFor(input.item)];
    if (row?.index !== input.item) session.set({ input: { ...input, item: row?.index } });
    const isSame = row && JSON.stringify((row as Item).view) === JSON.stringify(old?.view);
    if (!isSame && rows.length > 0) await this.open(row?.index ?? 0);
  }

  chooseFlow(choice?: FlowChoice & FlowId): void {
    if (!choice && this.state.found?.isWhole) return;
    const others = (this.state.flowChoices ?? []).filter(
      ({ port, transport }) => port !== choice?.port || transport !== choice?.transport,
    );
    const isGivenUp = !(choice?.framing ?? choice?.type ?? choice?.isLeftOut);
    this.store.setState({ flowChoices: isGivenUp ? others : [...others, choice!] });
    this.reload();
  }

  async open(index: number): Promise<void> {
    const row = this.itemAt(index) as CaptureRow;
    const capture = this.#capture;
    this.store.setState({ current: index });
    try {
      const bytes = await readMessage(capture.file, row);
      if (this.state.current !== index || this.session.state.input.capture !== capture) return;
      await openBytes(
        this.session,
        [{ bytes, label: `captured frame ${row.frame}`, style: STYLES.hexWords, repairs: [] }],
        {
          choices: viewOfRow(row),
          input: { capture, item: index },
          isOfOwnSpec: 'view' in row,
        },
      );
    } catch (error) {
      this.session.notifyFailure(`Could not read frame ${row.frame} again`, error);
    }
  }
}

export class ValueList extends SeparateItems {
  readonly title = this.session.state.title ?? 'pasted text';
  values: readonly DecodedValue[] = [];
  /** Whether the user has picked an item, and not only seen the one that opened by itself. */
  hasChoice = false;

  protected async read(signal: AbortSignal): Promise<void> {
    const { session } = this;
    const { state } = session;
    let pauseAt = 0;
    const detect: Detector = async (options) => {
      // Thousands of values must not hold up the page.
      if (performance.now() > pauseAt) {
        await new Promise((resume) => setTimeout(resume));
        pauseAt = performance.now() + 20;
      }
      signal.throwIfAborted();
      const userChoices = { type: state.userChoices.type, ...options.userChoices };
      return detectAnew(session, state, { ...detectOptions(state, []), ...options, userChoices });
    };
    const edits = editsOfList(session, state.input);
    const listed = state.input.embedded
      .map(listedValue)
      .map((value, i) => (edits.has(i) ? { ...value, inputs: [edits.get(i)!.bytes] } : value));
    const values = await decodeValues(listed, detect);
    await this.useSource({ kind: 'values', values });
    if (signal.aborted) return;
    this.values = values;
    this.show(
      values.map(({ item }) => item),
      { progress: 'done', current: session.state.input.item },
    );
    // The report is made from these values, so those who follow the state must look again.
    session.set({});
  }

  override follow(now: State, before: State): void {
    super.follow(now, before);
    if (now.input.item !== before.input.item && editsOfList(this.session, now.input).size > 0)
      this.reload();
  }

  open(index: number): Promise<void> {
    this.hasChoice = true;
    const message = this.values[index]?.context;
    this.store.setState({ current: index });
    return openValue(this.session, index, message && { message });
  }
}

/** The tree shows a stream whole, so opening an item selects it there. */
class StreamList extends ItemList {
  readonly title = this.session.state.title ?? 'stream';
  #itemAt: ((index: number) => OpenItem) | undefined;

  protected async read(signal: AbortSignal): Promise<void> {
    const { state } = this.session;
    const itemAt = streamItems(state.document, state.view);
    const count = state.document.root!.childCount;
    await this.useSource({ kind: 'stream', ...subjectOf(state) });
    if (signal.aborted) return;
    this.#itemAt = itemAt;
    const first = Array.from(
      { length: Math.min(count, SAMPLED_RECORDS) },
      (_, i) => itemAt(i).item,
    );
    // Indexes from before an edit may lie past the new end.
    if (count < this.state.count)
      this.store.setState({ shown: { ...this.state.shown, indexes: new Int32Array(0) } });
    this.show(first, { progress: 'done', count });
  }

  follow(now: State, before: State): void {
    const [first] = now.selection?.path ?? [];
    const current = typeof first === 'number' ? first : undefined;
    if (current !== this.state.current) this.store.setState({ current });
    if (now.document !== before.document) this.reload();
  }

  override itemAt(index: number): Item {
    return this.#itemAt!(index).item;
  }

  open(index: number): Promise<void> {
    const node = this.session.state.document.find([index]);
    if (node) setFolded(this.session, node, false);
    selectPath(this.session, [index]);
    return Promise.resolve();
  }
}

export const LISTS = { capture: CaptureList, values: ValueList, stream: StreamList };
