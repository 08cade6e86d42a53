import type { Slug } from '@xdray/teach';
import { create } from 'zustand';

interface Progress {
  /** The lesson on the page, and the piece of work that it was opened as. */
  readonly current?: { readonly slug: Slug; readonly workId: string };
  readonly solved: readonly Slug[];
}

export const useProgress = create<Progress>(() => ({ solved: [] }));
