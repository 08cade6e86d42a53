import { reading } from './long-work.ts';
import { getState, setState, useStore } from './store.ts';
import { notifyFailure } from './ui.ts';

// So that a run of edits starts one check, not one each.
const PAUSE_MS = 200;

let running: AbortController | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Looks for problems in all of a stream, of which only the start was checked before it was drawn. */
export async function checkTheRest(): Promise<void> {
  running?.abort();
  const { signal } = (running = new AbortController());
  const state = getState();
  try {
    const { inWorker, subjectOf } = await reading();
    state.document.check = await inWorker(
      'Checking the stream',
      async (jobs, onProgress) => jobs.check(await subjectOf(state), onProgress),
      signal,
    );
    // The document is the same one, so the views must be told to look at it again.
    setState({});
  } catch (error) {
    notifyFailure('Could not check the stream', error);
  }
}

export function checkLongStreams(): void {
  useStore.subscribe(({ document }, before) => {
    if (document === before.document) return;
    running?.abort();
    clearTimeout(timer);
    if (document.check.stoppedAt !== undefined)
      timer = setTimeout(() => void checkTheRest(), PAUSE_MS);
  });
}
