import { findRemedies, type Remedy } from '@xdray/inspector';
import { useEffect, useState } from 'react';
import { useProgress } from '../lessons/progress.ts';
import { applyFix } from '../state/edits.ts';
import { isLongGuess, reading } from '../state/long-work.ts';
import { getState, useStore, type State } from '../state/store.ts';
import { notifyFailure } from '../state/ui.ts';
import { chooseSpec, chooseType } from '../state/view-choices.ts';
import { focusInPane } from '../ui/focus.ts';

export interface Offer extends Pick<Remedy, 'cause' | 'action'> {
  readonly apply: () => unknown;
}

function offerOfName({ activeSpec, document }: State): Offer | undefined {
  const blocked = document.problems.find(({ code }) => code === 'undefined-name');
  const needed = activeSpec.schema.undefinedNames.find(({ name }) =>
    blocked?.expected.split(/\W+/).includes(name),
  );
  return (
    needed && {
      cause: `The spec leaves ${needed.name} to a C header.`,
      action: 'Supply it',
      apply: () => focusInPane('spec', `input[name="${CSS.escape(needed.name)}"]`),
    }
  );
}

async function remediesFor(state: State, signal: AbortSignal): Promise<Remedy[]> {
  const { activeSpec, document, view, fixed, marks } = state;
  const circumstances = { typeIsChosen: fixed.type !== undefined, isEdited: marks.length > 0 };
  if (!isLongGuess(activeSpec.schema, [document.bytes]))
    return findRemedies(activeSpec, document.bytes, view, circumstances);
  const { inWorker, subjectOf } = await reading();
  return inWorker(
    'Looking for the cause',
    async (jobs) => jobs.remedies(await subjectOf(state), circumstances),
    signal,
  );
}

async function findOffers(state: State, signal: AbortSignal): Promise<Offer[]> {
  const ofName = offerOfName(state);
  if (ofName) return [ofName];
  return (await remediesFor(state, signal)).map((remedy) => ({
    ...remedy,
    apply: () =>
      'use' in remedy ? chooseType(undefined).then(() => chooseSpec(remedy.use)) : applyFix(remedy),
  }));
}

/** The remedies for the present bytes. They are tried after the tree is drawn. */
export function useOffers(): readonly Offer[] {
  const document = useStore((state) => state.document);
  const isClean = useStore((state) => !!state.document.root && !state.document.problems[0]);
  // In a lesson, finding the cause is the task.
  const isInLesson = useProgress((progress) => !!progress.current);
  const [found, setFound] = useState<{ document: unknown; offers: Offer[] }>();
  useEffect(() => {
    if (document.bytes.length === 0 || isClean || isInLesson) return;
    const search = new AbortController();
    const timer = setTimeout(() => {
      findOffers(getState(), search.signal).then(
        (offers) => search.signal.aborted || setFound({ document, offers }),
        (error) => notifyFailure('Could not look for the cause', error),
      );
    }, 30);
    return () => {
      clearTimeout(timer);
      search.abort();
    };
  }, [document, isClean, isInLesson]);
  return found?.document === document && !isInLesson ? found.offers : [];
}
