import { partnersOf } from '@xdray/protocols/messages';
import { createStore } from 'zustand/vanilla';
import type { FieldCatalog } from '../filter/catalog.ts';
import { completeFilter } from '../filter/complete.ts';
import { FilterError } from '../filter/tokens.ts';
import { usefulColumns } from '../list/columns.ts';
import type { Item } from '../list/item.ts';
import type { ListFormat } from '../list/print.ts';
import { collector, compileQuery, type QueryResult } from '../list/query.ts';
import { catalogOf } from '../list/catalog-of.ts';
import type { ItemSource } from '../list/source.ts';
import { Cancelled, messageOf } from './host.ts';
import type { ListChoices, ListControls, ListState } from './list-state.ts';
import type { Session } from './session.ts';
import type { State } from './state.ts';

const NO_CHOICES: ListChoices = { filter: '', fields: [] };
// A filter that reads every item again is not started for each keystroke.
const TYPING_PAUSE_MS = 200;

/** Whether the switches let an item through. One that has not been read yet is held back. */
function switchTest(items: readonly Item[], partners: Int32Array, choices: ListChoices) {
  const { errorsOnly, unanswered, tracked } = choices;
  const holdsKey = (index: number): boolean => !!items[index]?.keys?.includes(tracked!.key);
  const isTrouble = ({ status, expectsReply, index }: Item): boolean =>
    !!(errorsOnly && status?.isError) || (!!(unanswered && expectsReply) && partners[index] === -1);
  return (index: number): boolean =>
    index < items.length &&
    (!(errorsOnly || unanswered) || isTrouble(items[index]!)) &&
    (!tracked || holdsKey(index) || holdsKey(partners[index]!));
}

/** A list with its filter, columns and order. Subclasses read the items and open them. */
export abstract class ItemList implements ListControls {
  abstract readonly title: string;
  readonly store = createStore<ListState>(() => ({
    ...{ count: 0, items: [], progress: 'reading', warnings: [], columns: [], isFiltering: false },
    choices: NO_CHOICES,
    shown: { fields: [], cells: [], choices: NO_CHOICES },
  }));
  protected readonly session: Session;
  protected source: ItemSource | undefined;
  #catalog: FieldCatalog | undefined;
  #reading: AbortController | undefined;
  #filtering: AbortController | undefined;
  /** The latest answer that took a pass over the input, so that a switch does not repeat it. */
  #answer: { query: string; result: QueryResult } | undefined;
  #work: Promise<unknown> = Promise.resolve();
  #awaitsMatch = false;

  constructor(session: Session) {
    this.session = session;
  }

  abstract open(index: number): Promise<void>;

  /** Called at each change of the inspector's state. */
  abstract follow(now: State, before: State): void;

  /** Calls `useSource` and `show`. Throws `Cancelled` at the user's wish. */
  protected abstract read(signal: AbortSignal): Promise<void>;

  protected get state(): ListState {
    return this.store.getState();
  }

  itemAt(index: number): Item {
    return this.state.items[index]!;
  }

  async idle(): Promise<void> {
    for (let seen; seen !== this.#work;) await (seen = this.#work);
  }

  /** Reads the items, or reads them again. */
  reload(): void {
    this.#reading?.abort();
    const { signal } = (this.#reading = new AbortController());
    const failed = (error: unknown): void => {
      if (signal.aborted) return;
      if (error instanceof Cancelled) return this.store.setState({ progress: 'cancelled' });
      this.close();
      this.session.notifyFailure(`Could not read ${this.title}`, error);
    };
    this.track(this.read(signal).catch(failed));
  }

  choose(change: Partial<ListChoices>, openMatch = false): void {
    this.store.setState(({ choices }) => ({ choices: { ...choices, ...change } }));
    this.#awaitsMatch = openMatch;
    this.track(this.#refresh());
  }

  complete(filter: string, cursor: number) {
    return (
      this.#catalog &&
      completeFilter(this.#catalog, this.state.items.slice(0, 20_000), filter, cursor)
    );
  }

  export(format: ListFormat): Promise<Blob> {
    const { fields, indexes } = this.state.shown;
    return this.session.jobs.exportList(this.source!, { format, fields, indexes });
  }

  close(): void {
    const input = {
      ...this.session.state.input,
      capture: undefined,
      embedded: [],
      item: undefined,
    };
    this.session.set({ input: { ...input, listIsClosed: true } });
  }

  /** Stops all work. The list is not used again. */
  dispose(): void {
    this.#reading?.abort();
    this.#filtering?.abort();
  }

  protected track(work: Promise<unknown>): void {
    this.#work = Promise.all([this.#work, work]).then(() => undefined);
  }

  protected async useSource(source: ItemSource): Promise<void> {
    this.source = source;
    this.#answer = undefined;
    this.#filtering?.abort();
    this.store.setState({ isFiltering: false });
    this.#catalog = await catalogOf(source);
  }

  protected show(items: readonly Item[], more: Partial<ListState>): void {
    const isPaired = more.progress === 'done' && items.some(({ kind }) => kind !== 'message');
    const count = more.count ?? items.length;
    const partners = isPaired && count === items.length ? partnersOf(items) : undefined;
    this.store.setState({
      items,
      count,
      partners,
      columns: usefulColumns(items, partners),
      ...more,
    });
    // A filter that is running reads the whole source itself, so more rows change nothing for it.
    if (!this.state.isFiltering) this.track(this.#refresh());
  }

  async #refresh(): Promise<void> {
    this.#filtering?.abort();
    const { signal } = (this.#filtering = new AbortController());
    const { choices } = this.state;
    if (!this.#catalog) return;
    try {
      const result = await this.#answerQuery(choices, signal);
      if (signal.aborted) return;
      const shown = { ...this.#shownOf(result, choices), fields: choices.fields, choices };
      this.store.setState({ shown, filterProblem: undefined, isFiltering: false });
      await this.#openMatch();
    } catch (error) {
      if (signal.aborted) return;
      const { start = 0, end = 0 } = error instanceof FilterError ? error : {};
      const message = error instanceof Cancelled ? 'filtering was cancelled' : messageOf(error);
      this.store.setState({ filterProblem: { message, start, end }, isFiltering: false });
    }
  }

  /** Undefined when there is nothing to filter, add or sort. */
  async #answerQuery({ filter, fields, sort, errorsOnly }: ListChoices, signal: AbortSignal) {
    const source = this.source!;
    const compiled = compileQuery(this.#catalog!, { filter, fields, sort });
    // The rows of a stream are not kept, so its switch is part of the query.
    const checksErrors = errorsOnly && source.kind === 'stream';
    if (!filter.trim() && fields.length === 0 && !sort && !checksErrors) return undefined;
    const { items } = this.state;
    // In an item with no header, a column's name may mean a field.
    const isFromRows = !compiled.needsFields && items.every(({ kind }) => kind !== 'message');
    if (source.kind === 'capture' && isFromRows) {
      const results = collector(compiled);
      for (const item of items) results.add({ item, tree: () => undefined });
      return results.finish();
    }
    const query = { filter, fields, sort, errorsOnly: checksErrors };
    if (this.#answer?.query === JSON.stringify(query)) return this.#answer.result;
    this.store.setState({ isFiltering: true, filterProblem: undefined });
    if (this.state.count > 2000) await new Promise((resume) => setTimeout(resume, TYPING_PAUSE_MS));
    signal.throwIfAborted();
    const result = await this.session.jobs.queryList(source, query, signal);
    if (source === this.source) this.#answer = { query: JSON.stringify(query), result };
    return result;
  }

  #shownOf(result: QueryResult | undefined, choices: ListChoices) {
    const { items, partners } = this.state;
    const hasSwitch = choices.errorsOnly || choices.unanswered || choices.tracked;
    if (this.source!.kind === 'stream' || !(result || hasSwitch))
      return { indexes: result?.indexes, cells: result?.cells ?? [] };
    const isShown = switchTest(items, partners ?? partnersOf(items), choices);
    const all = result?.indexes ?? Int32Array.from(items.keys());
    const cells = (result?.cells ?? []).map((texts) => texts.filter((_, i) => isShown(all[i]!)));
    return { indexes: all.filter(isShown), cells };
  }

  async #openMatch(): Promise<void> {
    const { shown, current, progress } = this.state;
    if (!this.#awaitsMatch) return;
    const [first] = shown.indexes ?? [];
    this.#awaitsMatch = first === undefined && progress === 'reading';
    if (first !== undefined && !shown.indexes!.includes(current ?? -1)) await this.open(first);
  }
}
