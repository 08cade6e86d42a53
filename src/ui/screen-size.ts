import { useSyncExternalStore } from 'react';

// The style sheets switch at the same width.
const narrow = matchMedia('(width < 900px)');

function subscribe(onChange: () => void): () => void {
  narrow.addEventListener('change', onChange);
  return () => narrow.removeEventListener('change', onChange);
}

/** Whether there is room for only one pane at a time. */
export function useIsNarrow(): boolean {
  return useSyncExternalStore(subscribe, () => narrow.matches);
}
