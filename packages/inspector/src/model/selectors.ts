import type { Path, SpecFile } from '@xdray/codec';
import { samePath } from '@xdray/codec/schema';
import { analyseSpec, type AnalysedSpec } from '@xdray/codec/spec';
import {
  isStream,
  TreeRows,
  Words,
  type Check,
  type OpenRows,
  type Range,
  type TreeNode,
  type XdrDocument,
} from '@xdray/document';
import { printBytes } from '@xdray/input';
import type { ItemSource } from '../list/source.ts';
import type { Subject } from '../view.ts';
import type { Selection, State } from './state.ts';

/** Keeps the latest result, so that selectors give the same object while their inputs stay. */
export function memoizeLast<Args extends unknown[], Result>(
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  let last: { args: Args; result: Result } | undefined;
  return (...args) => {
    if (!last?.args.every((arg, i) => arg === args[i])) last = { args, result: compute(...args) };
    return last.result;
  };
}

const nodeOf = memoizeLast((document: XdrDocument, selection: Selection | undefined) => {
  if (selection?.offset !== undefined) return document.nodeAt(selection.offset);
  return selection && document.nearest(selection.path);
});

export const selectedNode = (state: State): TreeNode | undefined =>
  nodeOf(state.document, state.selection);

// A later check of the same document may find more places where words begin.
const wordsIn = memoizeLast<[XdrDocument, Check], Words>((document) => new Words(document));

export const wordsOf = ({ document }: State): Words => wordsIn(document, document.check);

const rangeOf = memoizeLast(
  (node: TreeNode | undefined, offset: number | undefined, words: Words): Range | undefined => {
    if (node || offset === undefined || words.count === 0)
      return node && { start: node.start, end: node.end };
    return words.at(words.rowOf(offset));
  },
);

/** The selected node's bytes, or the selected word where there is no node. */
export const selectedRange = (state: State): Range | undefined =>
  state.selection?.range ?? rangeOf(selectedNode(state), state.selection?.offset, wordsOf(state));

const rowsIn = memoizeLast(
  (root: TreeNode | undefined, open: OpenRows, isCompact: boolean) =>
    root && new TreeRows(root, open, isCompact),
);

export const treeRowsOf = (state: State, isCompact = false): TreeRows | undefined =>
  rowsIn(state.document.root, state.open, isCompact);

const MOST_SMALL_TYPES = 24;
const MOST_SMALL_BYTES = 4096;

/** A small value of the user's own small spec needs no compacting. Edits do not change the answer. */
export const isSmall = ({ builtIn, schema, original }: State): boolean =>
  !builtIn && schema.types.length <= MOST_SMALL_TYPES && original.length <= MOST_SMALL_BYTES;

export const shownFiles = (state: State): readonly SpecFile[] =>
  state.activeSpec.builtIn?.files ?? state.spec.files;

export const hasErrors = ({ diagnostics }: AnalysedSpec): boolean =>
  diagnostics.some(({ severity }) => severity === 'error');

/** The tree goes by an earlier spec, since the present one has errors. */
export const isSpecStale = (state: State): boolean =>
  !state.builtIn && state.schema !== state.analysis.schema && hasErrors(state.analysis);

/** The bytes as text, in the form that was pasted. */
export const bytesText = ({ input, document }: Pick<State, 'input' | 'document'>): string =>
  input.text ?? printBytes(document.bytes, input.style);

/** Whether the bytes have been edited since they were pasted or opened. */
export const isEdited = ({ marks, lastEdit, original, document }: State): boolean =>
  !!lastEdit || marks.length > 0 || original.length !== document.bytes.length;

const analyseBuiltIn = memoizeLast((files: readonly SpecFile[]) => analyseSpec(files));

/** What the editor knows of the files it shows. For a built-in spec it is worked out on first use. */
export function shownAnalysis({ activeSpec, analysis }: State): AnalysedSpec {
  return activeSpec.builtIn ? analyseBuiltIn(activeSpec.builtIn.files) : analysis;
}

export const subjectOf = ({ activeSpec, document, view }: State): Subject => ({
  activeSpec,
  bytes: document.bytes,
  view,
});

export const isDecodedAs = ({ userChoices }: State, path: Path): boolean =>
  userChoices.decodeAs?.some((entry) => samePath(entry.path, path)) ?? false;

/** What kind of list the input is, if it holds several items. */
export function listKindOf({
  input,
  document: { root },
  spec,
  builtIn,
}: State): ItemSource['kind'] | undefined {
  if (input.capture) return 'capture';
  if (input.embedded.length > 1) return 'values';
  // A lesson's two records are best seen in the tree alone.
  const isWanted = !input.listIsClosed && (!!builtIn || !spec.isExample);
  return isWanted && root && isStream(root) && root.childCount > 1 ? 'stream' : undefined;
}

/** Whether the list is of a log's messages, which could be joined. */
export const hasPieces = ({ input }: State): boolean =>
  input.documentText !== undefined && input.embedded[1]?.key === 'message 2';
