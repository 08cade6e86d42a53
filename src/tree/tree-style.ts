import { isSmall } from '@xdray/inspector';
import { useProgress } from '../lessons/progress.ts';
import { useStore } from '../state/store.ts';
import { useUi } from '../state/ui.ts';
import { useIsStepping } from '../strip/stepping.ts';

/** A lesson and the stepper speak of every field and word, so none may be left out. */
export function useIsTeaching(): boolean {
  const isInLesson = useProgress((progress) => !!progress.current);
  return useIsStepping() || isInLesson;
}

/** Whether the tree has a row for every node, and the annotated bytes one for every word. */
export function useIsExact(): boolean {
  const startsExact = useStore(isSmall);
  const choice = useUi((ui) => ui.isTreeExact);
  return useIsTeaching() || (choice ?? startsExact);
}
