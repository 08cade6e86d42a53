import type { StoreApi } from 'zustand/vanilla';
import type { FilterCompletions } from '../filter/complete.ts';
import type { FlowChoice, FlowId, FoundFlows } from '../flows/flow.ts';
import type { ColumnName } from '../list/columns.ts';
import type { Item } from '../list/item.ts';
import type { ListFormat } from '../list/print.ts';
import type { Query } from '../list/query.ts';

/** What the user has asked to see. */
export interface ListChoices extends Query {
  /** Calls with no reply. With `errorsOnly` as well, items of either kind. */
  readonly unanswered?: boolean;
  /** The messages that hold a file handle or the like, with their calls and replies. */
  readonly tracked?: { readonly key: number; readonly noun: string };
}

export interface ListState {
  readonly count: number;
  /** All items so far; of a stream, only the first few. */
  readonly items: readonly Item[];
  readonly progress: 'reading' | 'cancelled' | 'done';
  readonly warnings: readonly string[];
  /** For each item, the index of its call or reply, or -1. Absent while a reply may still come. */
  readonly partners?: Int32Array;
  readonly columns: readonly ColumnName[];
  readonly choices: ListChoices;
  /** Of a capture: its flows, as far as they have been surveyed, and what the user chose for them. */
  readonly found?: FoundFlows;
  readonly flowChoices?: readonly FlowChoice[];
  /** What the choices give. It lags behind them while a long filter runs. */
  readonly shown: {
    /** Absent when all items are shown in their order. */
    readonly indexes?: Int32Array;
    readonly fields: readonly string[];
    readonly cells: readonly (readonly string[])[];
    readonly choices: ListChoices;
  };
  /** Why the rows shown are not those that the filter asks for. */
  readonly filterProblem?: {
    readonly message: string;
    readonly start: number;
    readonly end: number;
  };
  readonly isFiltering: boolean;
  /** The index of the open item. */
  readonly current?: number;
}

export interface ListControls {
  readonly title: string;
  readonly store: StoreApi<ListState>;
  /** Resolves when all is read, and the rows shown are those chosen. */
  idle(): Promise<void>;
  itemAt(index: number): Item;
  open(index: number): Promise<void>;
  /** With `openMatch`, an open item that the change hides gives way to the first one shown. */
  choose(change: Partial<ListChoices>, openMatch?: boolean): void;
  complete(filter: string, cursor: number): FilterCompletions | undefined;
  export(format: ListFormat): Promise<Blob>;
  close(): void;
  /** Of a capture: reads it again with this choice for one flow. With none, surveys all its flows. */
  chooseFlow?(choice?: FlowChoice & FlowId): void;
}
