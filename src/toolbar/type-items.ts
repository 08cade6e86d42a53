import type { Guess } from '@xdray/codec/guess';
import { typeName } from '@xdray/codec/schema';
import { describeFit, searchRanking, type ActiveSpec } from '@xdray/inspector';
import type { PickerItem } from '../ui/picker.tsx';

const MOST_LISTED = 150;

/** The ranked types that match a search, for a picker. */
export function typeItems(
  activeSpec: ActiveSpec,
  ranking: readonly Guess[],
  query: string,
  pick: (type: string) => unknown,
): PickerItem[] {
  return searchRanking(activeSpec, ranking, query)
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
