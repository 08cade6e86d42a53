// The page's one inspector. Components read it through `useStore` and change it through its actions.
import { createInspector, type State } from '@xdray/inspector';
import { useStore as useVanillaStore } from 'zustand';
import { pageJobs } from '../workers/jobs.ts';
import { setUi } from './ui.ts';

export const inspector = createInspector({
  jobs: pageJobs,
  notify: (notice) => setUi({ notice }),
  showSpecFile: (fileName) => setUi({ fileName, specCursor: undefined }),
});

export const { getState, subscribe } = inspector.store;

export function useStore(): State;
export function useStore<Part>(selector: (state: State) => Part): Part;
export function useStore(selector = (state: State): unknown => state): unknown {
  return useVanillaStore(inspector.store, selector);
}

// A narrow screen shows one pane, and a new capture is to be seen.
subscribe(({ input: { capture } }, before) => {
  if (capture && capture !== before.input.capture) setUi({ pane: 'messages' });
});
