import { useSyncExternalStore } from 'react';

function mediaHook(query: string): () => boolean {
  const media = matchMedia(query);
  const subscribe = (onChange: () => void): (() => void) => {
    media.addEventListener('change', onChange);
    return () => media.removeEventListener('change', onChange);
  };
  return function useMatches() {
    return useSyncExternalStore(subscribe, () => media.matches);
  };
}

/** Whether there is room for only one pane at a time. The style sheets switch at the same width. */
export const useIsNarrow = mediaHook('(width < 900px)');

/** Whether the explanation strip would take too much of the height. */
export const useIsShort = mediaHook('(height < 560px)');
