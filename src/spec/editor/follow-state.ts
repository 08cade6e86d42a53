import type { Place } from '@xdray/codec';
import { mainValue, placeOfRow, type TreeNode } from '@xdray/document';
import { isSpecStale, selectedNode, shownFiles, type State, diagnosticsOf } from '@xdray/inspector';
import { getState, inspector, subscribe } from '../../state/store.ts';
import { setUi, useUi } from '../../state/ui.ts';
import { afterPaint } from '../../ui/after-paint.ts';
import { isAnalysisBehind } from './analysis.ts';
import { takeCursorRequest } from './cursor-request.ts';
import { editor, rangeOf } from './monaco.ts';
import { fileAt, fileNamed, markProblems, matchFiles } from './open-files.ts';

const SELECTED_LINE = {
  isWholeLine: true,
  className: 'selected-line',
  marginClassName: 'selected-margin',
  stickiness: editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
};

/** Undefined when the tree goes by other text than is shown, so that no name stands at the place. */
function shownPlace(node: TreeNode | undefined): Place | undefined {
  const place = node && placeOfRow(node);
  const model = fileNamed(place?.file)?.model;
  const word = place && model?.getWordAtPosition(rangeOf(place).getStartPosition());
  return word && word.startColumn === place.column && word.endColumn === place.endColumn
    ? place
    : undefined;
}

/** Keeps an editor in step with the stores: files, marks, the selection and requests for the caret. */
export class StateFollower {
  readonly #editor: editor.IStandaloneCodeEditor;
  #seen: State | undefined;
  #revealed: unknown;
  #unmark: (() => void) | undefined;
  #isUpdateDue = false;

  constructor(code: editor.IStandaloneCodeEditor) {
    this.#editor = code;
    subscribe(() => this.#updateSoon());
    useUi.subscribe(() => this.#updateSoon());
    code.onDidChangeCursorPosition((event) => this.#selectAtCaret(event));
  }

  update(): void {
    const state = getState();
    const seen = this.#seen;
    this.#seen = state;
    const hasOtherFiles = !seen || shownFiles(seen) !== shownFiles(state);
    const isOwn = !state.activeSpec.builtIn;
    if (hasOtherFiles)
      matchFiles(
        shownFiles(state),
        isOwn && !seen?.activeSpec.builtIn && seen?.workId === state.workId,
      );
    if ((hasOtherFiles || seen.analysis !== state.analysis) && !isAnalysisBehind(state))
      markProblems(isOwn ? diagnosticsOf(state.analysis) : []);
    if (!seen || selectedNode(seen) !== selectedNode(state)) this.#markSelection(state);
    this.#showFile();

    // Off the page the editor has no size to scroll by, so these wait until it is back.
    if (!this.#editor.getContainerDomNode().isConnected) return;
    // A tab that was chosen while the editor was still loading stays chosen.
    const hasChosenTab = !seen && useUi.getState().fileName !== undefined;
    const isNewSelection = (state.selection ?? state.view) !== this.#revealed && !hasChosenTab;
    this.#revealed = state.selection ?? state.view;
    const cursor = takeCursorRequest();
    if (cursor) this.#putCaret(cursor.line, cursor.column);
    // By then a click elsewhere has taken the focus from the editor, and the tree is not held up.
    else if (isNewSelection && state.selection?.madeIn !== 'spec')
      void afterPaint().then(() => this.#revealSelection());
  }

  /** An action may set the stores several times, and only the outcome is a state worth showing. */
  #updateSoon(): void {
    if (this.#isUpdateDue) return;
    this.#isUpdateDue = true;
    // New bytes may bring another spec, and their tree should not wait for that to be set.
    const hasNewBytes = getState().original !== this.#seen?.original;
    const due = hasNewBytes && !this.#editor.hasTextFocus() ? afterPaint() : Promise.resolve();
    void due.then(() => {
      this.#isUpdateDue = false;
      this.update();
    });
  }

  #showFile(): void {
    const file = fileNamed(useUi.getState().fileName) ?? fileNamed(shownFiles(getState())[0]?.name);
    const shown = fileAt(this.#editor.getModel()?.uri);
    if (!file || file === shown) return;
    if (shown) shown.view = this.#editor.saveViewState();
    this.#editor.setModel(file.model);
    if (file.view) this.#editor.restoreViewState(file.view);
  }

  #markSelection(state: State): void {
    this.#unmark?.();
    this.#unmark = undefined;
    const place = shownPlace(selectedNode(state));
    if (!place) return;
    const { model } = fileNamed(place.file)!;
    const ids = model.deltaDecorations([], [{ range: rangeOf(place), options: SELECTED_LINE }]);
    this.#unmark = () => model.isDisposed() || model.deltaDecorations(ids, []);
  }

  #revealSelection(): void {
    const state = getState();
    // In a built-in spec of many files, a new tree shows where its type is.
    const root = state.builtIn && state.document.root;
    const place = shownPlace(selectedNode(state) ?? (root && mainValue(root)));
    // A built-in spec has the focus as soon as it is unfolded, but nobody is typing in it.
    if (!place || (this.#editor.hasTextFocus() && !state.builtIn)) return;
    setUi({ fileName: place.file });
    this.#showFile();
    this.#editor.revealLineInCenterIfOutsideViewport(place.line, editor.ScrollType.Immediate);
  }

  #putCaret(lineNumber: number, column: number): void {
    const position = { lineNumber, column };
    this.#editor.setPosition(position);
    this.#editor.revealPositionInCenterIfOutsideViewport(position, editor.ScrollType.Immediate);
    this.#editor.focus();
  }

  #selectAtCaret({ reason, source, position }: editor.ICursorPositionChangedEvent): void {
    const state = getState();
    const isMove =
      reason === editor.CursorChangeReason.Explicit && ['mouse', 'keyboard'].includes(source);
    const file = fileAt(this.#editor.getModel()?.uri);
    const linesAgree = !isSpecStale(state) && !isAnalysisBehind(state);
    if (isMove && file && linesAgree && this.#editor.getSelection()?.isEmpty())
      inspector.selectSpecLine(file.name, position.lineNumber);
  }
}
