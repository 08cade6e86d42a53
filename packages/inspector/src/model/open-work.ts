import { outcomeIn } from '../list/embedded.ts';
import { isMessage, type View } from '../view.ts';
import { detectOptions, redetect, stateFromDetection } from './detection.ts';
import type { Session } from './session.ts';
import type { State } from './state.ts';
import { showWork, stateFor, workOf, type Work } from './work.ts';

function viewKey({ framing, type, message }: View): string {
  const call = message?.call;
  return [framing, type, call?.program, call?.version, call?.procedure].join();
}

/** Puts other work on the page, with a history of its own. False if it could not be opened. */
export function openWork(session: Session, work: Work, workId?: string): Promise<boolean> {
  const { bytes, view } = work;
  return session.enqueue(async () => {
    const blank = await stateFor(session, work, workId);
    const state = { ...blank, input: { ...blank.input, outcome: outcomeIn(blank.input.embedded) } };
    // What was guessed is not guessed again, since edits may have made another type fit better.
    const options = detectOptions(state, [bytes]);
    const guessed = await session.jobs.detect({ ...options, previousType: view?.type });
    const wasRead = view && (view.type !== undefined || isMessage(view));
    const isAsSaved = !wasRead || viewKey(guessed.view) === viewKey(view);
    const detection = isAsSaved
      ? guessed
      : await session.jobs.detect({ ...options, userChoices: view });
    showWork(session, work, { ...state, ...stateFromDetection(state, detection, bytes, false) });
  });
}

/** Reads previewed work as any other is read. */
export const finishOpening = (session: Session): Promise<boolean> => redetect(session, true);

/** Brings back work that was set aside, with its undo history. */
export async function resumeWork(session: Session, earlier: State): Promise<void> {
  const { workId, past, future, open } = earlier;
  if (await openWork(session, workOf(earlier), workId)) session.set({ past, future, open });
}
