// Only the start of a long stream is checked before it is drawn. The rest is checked here.
import { subjectOf } from './selectors.ts';
import { perSession, type Session } from './session.ts';

// So that a run of edits starts one check, not one each.
const PAUSE_MS = 200;

const pending = perSession<{ job?: AbortController; timer?: ReturnType<typeof setTimeout> }>(
  () => ({}),
);

export async function checkTheRest(session: Session): Promise<void> {
  pending(session).job?.abort();
  const { signal } = (pending(session).job = new AbortController());
  const { state } = session;
  try {
    state.document.check = await session.jobs.checkStream(subjectOf(state), signal);
    // The document is the same object, so subscribers must be told to look at it again.
    session.set({});
  } catch (error) {
    session.notifyFailure('Could not check the stream', error);
  }
}

export function checkLongStreams(session: Session): void {
  session.store.subscribe(({ document }, before) => {
    if (document === before.document) return;
    pending(session).job?.abort();
    clearTimeout(pending(session).timer);
    if (document.check.stoppedAt !== undefined)
      pending(session).timer = setTimeout(() => void checkTheRest(session), PAUSE_MS);
  });
}
