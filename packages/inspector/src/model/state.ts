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
import type { ListControls } from './list-state.ts';
import type { Origin, ProtocolId, Report } from '@xdray/protocols';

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
  /** Which of them tells how a transaction or the like went, if just one does. */
  readonly outcome?: number;
  readonly origin?: Origin;
  /** The bytes came with an example's spec. */
  readonly isExample?: boolean;
  /** The text of that document. */
  readonly documentText?: string;
  /** A capture stays listed while one of its messages is open. */
  readonly capture?: {
    readonly file: Blob;
    readonly name: string;
    readonly warnings: readonly string[];
  };
  /** Which of the capture's messages or of the document's values the bytes are. */
  readonly item?: number;
  readonly listIsClosed?: boolean;
  /** What reading the input had to leave out, as sentences. */
  readonly skipped?: readonly string[];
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
  /** The items of the input, once the code that lists them has loaded. */
  readonly list?: ListControls;
  readonly report?: Report;
  /** Files that the user supplied to explain the input, such as a contract. */
  readonly attachments: readonly Uint8Array[];
  /** The passphrase of a network that the report does not know. */
  readonly network?: string;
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
    attachments: [],
    past: [],
    future: [],
  };
}

// Not randomUUID, which pages served over plain HTTP do not have.
export function newWorkId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join('-');
}
