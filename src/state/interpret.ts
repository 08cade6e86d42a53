import { NONE_OPEN, unfoldBelow, XdrDocument } from '@xdray/codec/workbench';
import { openView, understand, type Question, type Understanding } from '@xdray/protocols';
import { getState, setState, type State } from './store.ts';
import { notifyFailure } from './ui.ts';

let latestRequest = 0;

/** Keeps a reading that still waits for a protocol from overwriting what the user has done since. */
export function cancelPendingReading(): void {
  latestRequest++;
}

/** Undefined when it failed, or when a later request has taken its place. */
export async function ask(
  question: () => Promise<Understanding>,
): Promise<Understanding | undefined> {
  const request = ++latestRequest;
  try {
    const answer = await question();
    return request === latestRequest ? answer : undefined;
  } catch (error) {
    notifyFailure('Could not read the bytes', error);
    return undefined;
  }
}

/** The question as the state stands, with the spec that is in use. */
export function questionFor(state: State, inputs: readonly Uint8Array[]): Question {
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
  answer: Understanding,
  bytes: Uint8Array,
  keepRows: boolean,
): Partial<State> {
  const { toolkit, view, verdict, ranking } = answer;
  const isEmpty = bytes.length === 0 && view.framing === 'single' && answer.guess?.fit !== 'exact';
  const document = isEmpty ? new XdrDocument(bytes, undefined) : openView(toolkit, bytes, view);
  const isSameTree =
    keepRows && view.type === state.view.type && view.framing === state.view.framing;
  const fresh = (): Partial<State> => ({
    open: document.root ? unfoldBelow(document.root) : NONE_OPEN,
    selection: undefined,
  });
  return {
    toolkit,
    view,
    ranking,
    document,
    verdict: isEmpty ? undefined : verdict,
    builtIn: toolkit.builtIn?.id,
    ...(isSameTree && state.document.root ? {} : fresh()),
  };
}

/** Reads the same bytes again, after a change of the spec or of the user's choices. */
export async function reread(options: {
  keepRows: boolean;
  change?: Partial<State>;
}): Promise<void> {
  const { keepRows, change } = options;
  const state = { ...getState(), ...change };
  const { bytes } = state.document;
  const previousType = keepRows ? state.view.type : undefined;
  const answer = await ask(() => understand({ ...questionFor(state, [bytes]), previousType }));
  if (answer) setState((now) => ({ ...change, ...showing(now, answer, bytes, keepRows) }));
}
