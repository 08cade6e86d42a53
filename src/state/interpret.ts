import { NONE_OPEN, unfoldBelow, XdrDocument } from '@xdray/document';
import { detect, openView, type Detection, type DetectOptionsWithSpec } from '@xdray/inspector';
import { FIRST_LOOK, isLongGuess, reading } from './long-work.ts';
import { getState, setState, type State } from './store.ts';
import { notifyFailure } from './ui.ts';

let lastTurn: Promise<unknown> = Promise.resolve();

/**
 * Readings may wait for a protocol to load, so they take turns: each starts from the state that the
 * one before has left, and none is lost to a later one. False if it failed or was cancelled.
 */
export function inTurn(read: () => Promise<void> | void): Promise<boolean> {
  const turn = lastTurn.then(read).then(
    () => true,
    (error) => {
      notifyFailure('Could not read the bytes', error);
      return false;
    },
  );
  lastTurn = turn;
  return turn;
}

/** Throws `Cancelled` if it takes long and the user calls it off. */
export async function answerTo(question: DetectOptionsWithSpec): Promise<Detection> {
  return isLongGuess(question.spec, question.inputs)
    ? (await reading()).understandInWorker(question)
    : detect(question);
}

/** The question as the state stands, with the spec that is in use. */
export function questionFor(state: State, inputs: readonly Uint8Array[]): DetectOptionsWithSpec {
  return {
    inputs,
    spec: state.builtIn ?? state.schema,
    fixed: state.fixed,
    origin: state.input.origin,
  };
}

/** The state that shows an answer. Folded rows and the selection stay if it is the same kind of tree. */
export function showing(
  state: State,
  answer: Detection,
  bytes: Uint8Array,
  keepRows: boolean,
): Partial<State> {
  const { activeSpec, view, verdict, ranking } = answer;
  const isEmpty = bytes.length === 0 && view.framing === 'single' && answer.guess?.fit !== 'exact';
  const document = isEmpty
    ? new XdrDocument(bytes, undefined)
    : openView(activeSpec, bytes, view, FIRST_LOOK);
  const isSameTree =
    keepRows && view.type === state.view.type && view.framing === state.view.framing;
  const fresh = (): Partial<State> => ({
    open: document.root ? unfoldBelow(document.root) : NONE_OPEN,
    selection: undefined,
  });
  return {
    activeSpec,
    view,
    ranking,
    document,
    verdict: isEmpty ? undefined : verdict,
    builtIn: activeSpec.builtIn?.id,
    ...(isSameTree && state.document.root ? {} : fresh()),
  };
}

/** Reads the same bytes again, after a change of the spec or of the user's choices. */
export function reread(
  keepRows: boolean,
  changeOf?: (state: State) => Partial<State>,
): Promise<boolean> {
  const read = async (): Promise<void> => {
    const before = getState();
    const change = changeOf?.(before);
    const { bytes } = before.document;
    const previousType = keepRows ? before.view.type : undefined;
    const answer = await answerTo({
      ...questionFor({ ...before, ...change }, [bytes]),
      previousType,
    });
    // Edits do not wait their turn, and one made meanwhile must stand.
    if (getState().document !== before.document) return read();
    setState((now) => ({ ...change, ...showing(now, answer, bytes, keepRows) }));
  };
  return inTurn(read);
}
