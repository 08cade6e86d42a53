import type { MessageRow, RowFilter } from '@xdray/protocols/messages';
import { create } from 'zustand';

export interface Capture {
  readonly name: string;
  readonly file: Blob;
  /** In the order of their `index`. They grow while the file is read. */
  readonly rows: readonly MessageRow[];
  readonly progress: 'reading' | 'cancelled' | 'done';
  readonly warnings: readonly string[];
}

interface CaptureState {
  readonly capture?: Capture;
  readonly filter: RowFilter;
  readonly order?: 'slowest' | 'fastest';
  /** The index of the message in the three panes. */
  readonly current?: number;
}

export const useCapture = create<CaptureState>(() => ({ filter: {} }));

export const useHasCapture = (): boolean => useCapture((state) => !!state.capture);

export async function openCapture(file: Blob, name: string): Promise<void> {
  const { showCapture } = await import('../messages/capture-actions.ts');
  return showCapture(file, name);
}
