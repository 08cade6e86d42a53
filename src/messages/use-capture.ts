import type { CaptureControls, CaptureState } from '@xdray/inspector';
import { useStore } from 'zustand';
import { setUi } from '../state/ui.ts';

export function useCapture<Part>(
  { store }: CaptureControls,
  selector: (state: CaptureState) => Part,
): Part {
  return useStore(store, selector);
}

/** Lists every message that has the file handle, whatever was filtered before. */
export function showHandle({ store }: CaptureControls, handle: number): void {
  store.setState({ filter: { handle } });
  setUi({ pane: 'messages' });
}
