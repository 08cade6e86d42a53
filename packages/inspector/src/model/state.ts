import type { Path, Schema, SpecFile } from '@xdray/codec';
import type { Guess } from '@xdray/codec/guess';
import { analyseSpec, type AnalysedSpec } from '@xdray/codec/spec';
import { NONE_OPEN, XdrDocument, type Change, type OpenRows, type Range } from '@xdray/document';
import {
  STYLES,
  type EmbeddedValue,
  type InputProblem,
  type Reading,
  type TextStyle,
} from '@xdray/input';
import type { ActiveSpec } from '../active-spec.ts';
import type { Confidence } from '../detect/confidence.ts';
import type { View } from '../view.ts';
import type { Origin, ProtocolId } from '@xdray/protocols';
import type { MessageRow, RowFilter } from '@xdray/protocols/messages';
import type { StoreApi } from 'zustand/vanilla';

export type Defines = Readonly<Record<string, string | boolean>>;

/** The user's own spec. It is kept while a built-in one is in use. */
export interface OwnSpec {
  readonly files: readonly SpecFile[];
  readonly defines: Defines;
  /** An example that nobody has changed does not count as a spec of the user's. */
  readonly isExample: boolean;
}

/** What is in the Bytes box, and how it was read. */
export interface Input {
  /** As it was typed or pasted. Absent when the box shows the bytes printed in `style`. */
  readonly text?: string;
  readonly style: TextStyle;
  /** "xxd", "binary file". */
  readonly label: string;
  readonly repairs: readonly string[];
  /** Every way in which `text` can be read. */
  readonly readings: readonly Reading[];
  /** When set, the bytes are still those from before `text`. */
  readonly error?: InputProblem;
  /** The encoded values of a pasted document. They stay listed while one of them is open. */
  readonly embedded: readonly EmbeddedValue[];
  readonly origin?: Origin;
  /** The message of a capture or the value of a document that the bytes are. Its edits are kept by it. */
  readonly item?: object;
  /** The bytes came with an example's spec. */
  readonly isExample?: boolean;
}

export interface Selection {
  readonly path: Path;
  /** The byte that was picked, when the selection was made in the bytes. */
  readonly offset?: number;
  /** The bytes to show as selected, when a step of the decoder reads only a part of the node. */
  readonly range?: Range;
  /** Where it was made. That view does not scroll to it; the others do. A lens makes a new tree's first. */
  readonly madeIn?: 'tree' | 'bytes' | 'spec' | 'lens';
}

/** What undo restores, apart from the bytes. */
export interface Snapshot {
  readonly input: Input;
  /** The bytes as they were pasted or opened. */
  readonly original: Uint8Array;
  /** The bytes that edits have changed. */
  readonly marks: readonly Range[];
  /** The latest edit, as changes of the bytes before it. */
  readonly lastEdit?: readonly Change[];
  /** What the user has chosen of the view. */
  readonly userChoices: Partial<View>;
  readonly view: View;
  readonly confidence?: Confidence;
  readonly ranking: readonly Guess[];
  /** The built-in spec in use, if it is not the user's own. */
  readonly builtIn?: ProtocolId;
  readonly open: OpenRows;
  readonly selection?: Selection;
}

export interface HistoryStep extends Snapshot {
  /** From the present bytes to those of this step. */
  readonly changes: readonly Change[];
  /** For a spec that was pasted over the example. Other changes of the spec are the editor's to undo. */
  readonly spec?: { readonly from: OwnSpec; readonly to: OwnSpec };
}

export interface CaptureState {
  /** In the order of their `index`. They grow while the file is read. */
  readonly rows: readonly MessageRow[];
  readonly progress: 'reading' | 'cancelled' | 'done';
  readonly warnings: readonly string[];
  readonly filter: RowFilter;
  readonly order?: 'slowest' | 'fastest';
  /** The index of the open message; -1 once other bytes have been pasted. */
  readonly current?: number;
}

export interface CaptureControls {
  readonly name: string;
  readonly store: StoreApi<CaptureState>;
  open(row: MessageRow): Promise<void>;
  setFilter(change: RowFilter): void;
  /** Leaves a message that the filter hides for the first that it shows. */
  openFirstMatch(): void;
  close(): void;
}

export interface State extends Snapshot {
  /** Changes whenever something is opened in place of the work, which then stays as a recent item. */
  readonly workId: string;
  /** A name for the work, when it came from an example or a file. */
  readonly title?: string;
  readonly spec: OwnSpec;
  readonly analysis: AnalysedSpec;
  /** The user's schema that the tree goes by: that of `analysis`, or an earlier one without errors. */
  readonly schema: Schema;
  /** A spec that the tree does not go by, since compiling it failed or was cancelled. */
  readonly uncompiledSpec?: OwnSpec;
  readonly capture?: CaptureControls;
  readonly builtInIsChosen: boolean;
  readonly activeSpec: ActiveSpec;
  readonly document: XdrDocument;
  readonly past: readonly HistoryStep[];
  readonly future: readonly HistoryStep[];
}

export const NO_BYTES = new Uint8Array(0);

export const EMPTY_INPUT: Input = {
  style: STYLES.hexWords,
  label: 'hex',
  repairs: [],
  readings: [],
  embedded: [],
};

export function blankState(): State {
  const files = [{ name: 'spec.x', text: '' }];
  const analysis = analyseSpec(files);
  return {
    workId: newWorkId(),
    title: undefined,
    spec: { files, defines: {}, isExample: false },
    analysis,
    schema: analysis.schema,
    builtIn: undefined,
    builtInIsChosen: false,
    activeSpec: { schema: analysis.schema, protocols: [] },
    document: new XdrDocument(NO_BYTES, undefined),
    input: EMPTY_INPUT,
    original: NO_BYTES,
    marks: [],
    lastEdit: undefined,
    userChoices: {},
    view: { framing: 'single', start: 0 },
    confidence: undefined,
    ranking: [],
    open: NONE_OPEN,
    selection: undefined,
    past: [],
    future: [],
  };
}

// Not randomUUID, which pages served over plain HTTP do not have.
export function newWorkId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join('-');
}
