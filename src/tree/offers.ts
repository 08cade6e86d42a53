import { subjectOf, type Fix, type State } from '@xdray/inspector';
import { useEffect, useState } from 'react';
import { useProgress } from '../lessons/progress.ts';
import { getState, inspector, useStore } from '../state/store.ts';
import { notifyFailure } from '../state/ui.ts';
import { focusInPane } from '../ui/focus.ts';

export interface Offer extends Pick<Fix, 'cause' | 'action' | 'contrasts'> {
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

async function findOffers(state: State, signal: AbortSignal): Promise<Offer[]> {
  const ofName = offerOfName(state);
  if (ofName) return [ofName];
  const { userChoices, marks } = state;
  const options = { typeIsChosen: userChoices.type !== undefined, isEdited: marks.length > 0 };
  const fixes = await inspector.jobs.suggestFixes(subjectOf(state), options, signal);
  return fixes.map((fix) => ({ ...fix, apply: () => inspector.applyFix(fix) }));
}

/** The fixes for the present bytes. They are tried after the tree is drawn. */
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
