import type { Status } from './status.ts';

/** What a list or a summary wants to know of a value. */
export interface Facts {
  status: Status | undefined;
  readonly operations: string[];
  /** File names, safe to print. */
  readonly names: string[];
  /** The path of a mount. */
  path: string | undefined;
  readonly handles: number[];
  /** No problem, in the value or in anything packed inside it. */
  clean: boolean;
}

/** Of each kind, so that the memory of a list follows its messages and not their size. */
export const MOST_KEPT = 1000;

/** How many to keep at most. */
export interface Quota {
  readonly names: number;
  readonly handles: number;
}

export const FULL_QUOTA: Quota = { names: MOST_KEPT, handles: MOST_KEPT };

export const emptyFacts = (): Facts => ({
  status: undefined,
  operations: [],
  names: [],
  path: undefined,
  handles: [],
  clean: true,
});
