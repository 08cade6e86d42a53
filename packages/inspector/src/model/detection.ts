import {
  mainPartOf,
  NONE_OPEN,
  revealingInside,
  unfoldBelow,
  XdrDocument,
  type CheckPace,
  type Edited,
} from '@xdray/document';
import { withAttachments, type ActiveSpec } from '../active-spec.ts';
import type { Detection, DetectOptionsWithSpec } from '../detect/detect.ts';
import { openView, type View } from '../view.ts';
import type { Session } from './session.ts';
import type { State } from './state.ts';

/** How much of a stream is checked before it is drawn. */
const FIRST_LOOK: CheckPace = (offset, index) => offset < 4 << 20 && index < 20_000;

export const openDocument = (
  spec: ActiveSpec,
  bytes: Uint8Array,
  view: View,
  edited?: Edited,
): XdrDocument => openView(spec, bytes, view, FIRST_LOOK, edited);

/** The options that follow from the state: the spec in use and the user's choices. */
export function detectOptions(state: State, inputs: readonly Uint8Array[]): DetectOptionsWithSpec {
  return {
    inputs,
    spec: state.builtIn ?? state.schema,
    userChoices: state.userChoices,
    origin: state.input.origin,
  };
}

/** How a new tree starts: with its main part, if it has one, in sight and selected. */
function freshRows({ root }: XdrDocument): Pick<State, 'open' | 'selection'> {
  const open = root ? unfoldBelow(root) : NONE_OPEN;
  const main = root && mainPartOf(root);
  if (!main) return { open, selection: undefined };
  return { open: revealingInside(open, main), selection: { path: main.path, madeIn: 'lens' } };
}

/** With `keepRows`, folded rows and the selection stay if it is the same kind of tree. */
export function stateFromDetection(
  state: State,
  detection: Detection,
  bytes: Uint8Array,
  keepRows: boolean,
): Partial<State> {
  const { view, confidence, ranking, guess } = detection;
  const activeSpec = withAttachments(detection.activeSpec, state.attachments);
  const isEmpty = bytes.length === 0 && view.framing === 'single' && guess?.fit !== 'exact';
  const document = isEmpty
    ? new XdrDocument(bytes, undefined)
    : openDocument(activeSpec, bytes, view);
  const isSameTree =
    keepRows && view.type === state.view.type && view.framing === state.view.framing;
  return {
    activeSpec,
    view,
    ranking,
    document,
    confidence: isEmpty ? undefined : confidence,
    builtIn: activeSpec.builtIn?.id,
    ...(isSameTree && state.document.root ? {} : freshRows(document)),
  };
}

/** Reads the same bytes again, after a change of the spec or of the user's choices. */
export function redetect(
  session: Session,
  keepRows: boolean,
  changeOf?: (state: State) => Partial<State>,
): Promise<boolean> {
  const run = async (): Promise<void> => {
    const before = session.state;
    const change = changeOf?.(before);
    const { bytes } = before.document;
    const detection = await session.jobs.detect({
      ...detectOptions({ ...before, ...change }, [bytes]),
      previousType: keepRows ? before.view.type : undefined,
    });
    // Edits are not queued, so one may have been made meanwhile.
    if (session.state.document !== before.document) return run();
    session.set({ ...change, ...stateFromDetection(session.state, detection, bytes, keepRows) });
  };
  return session.enqueue(run);
}
