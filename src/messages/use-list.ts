import type { ListControls, ListState } from '@xdray/inspector';
import { useStore } from 'zustand';

export function useList<Part>({ store }: ListControls, selector: (state: ListState) => Part): Part {
  return useStore(store, selector);
}
