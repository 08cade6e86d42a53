import { typeName, type Guess } from '@xdray/codec/workbench';
import { describeFit, searchRanking, type Toolkit } from '@xdray/protocols';
import type { PickerItem } from '../ui/picker.tsx';

const MOST_LISTED = 150;

/** The ranked types that match a search, for a picker. */
export function typeItems(
  toolkit: Toolkit,
  ranking: readonly Guess[],
  query: string,
  pick: (type: string) => unknown,
): PickerItem[] {
  return searchRanking(toolkit, ranking, query)
    .slice(0, MOST_LISTED)
    .map((guess) => {
      const name = typeName(guess.type);
      return {
        name,
        detail: describeFit(guess),
        tone: guess.fit === 'exact' ? 'good' : 'muted',
        pick: () => pick(name),
      };
    });
}
