import { compareWith, type Comparison } from '@xdray/document';
import { openView, subjectOf } from '@xdray/inspector';
import { useEffect, useState } from 'react';
import { getState, useStore } from '../state/store.ts';
import { notifyFailure } from '../state/ui.ts';
import { loadWorkerClient, LONG_FROM } from '../workers/jobs.ts';

async function compare(others: readonly Uint8Array[], signal: AbortSignal): Promise<Comparison> {
  const state = getState();
  const { document, activeSpec, view } = state;
  if (others[0] === document.bytes) return { differences: [], hasMore: false, problem: undefined };
  if ([document.bytes, ...others].every(({ length }) => length <= LONG_FROM.comparing))
    return compareWith(
      document,
      others.map((bytes) => openView(activeSpec, bytes, view)),
    );
  const { inWorker, packSubject, withCopies } = await loadWorkerClient();
  return inWorker(
    'Comparing',
    async (jobs, onProgress) =>
      jobs.compare(
        await packSubject(subjectOf(state)),
        await withCopies(others, (copies) => copies),
        onProgress,
      ),
    signal,
  );
}

/** How the bytes on the page differ from the best of `others`; undefined until that is known. */
export function useComparison(others: readonly Uint8Array[]): Comparison | undefined {
  const document = useStore((state) => state.document);
  const [found, setFound] = useState<{ of: unknown[]; comparison: Comparison }>();
  useEffect(() => {
    if (others.length === 0) return;
    const job = new AbortController();
    compare(others, job.signal).then(
      (comparison) => job.signal.aborted || setFound({ of: [document, others], comparison }),
      (error) => notifyFailure('Could not compare', error),
    );
    return () => job.abort();
  }, [document, others]);
  return found?.of[0] === document && found.of[1] === others ? found.comparison : undefined;
}
