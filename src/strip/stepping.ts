import { create } from 'zustand';
import { useStore } from '../state/store.ts';

/** The work whose decoding is being stepped through. Opening other work ends that. */
const useStepped = create<{ workId?: string }>(() => ({}));

export const setStepped = (workId: string | undefined): void => useStepped.setState({ workId });

export function useIsStepping(): boolean {
  const workId = useStepped((stepped) => stepped.workId);
  return useStore((state) => state.workId === workId && !!state.document.root);
}
