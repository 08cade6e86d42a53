import type { Path } from '@xdray/codec';
import type { Status } from './status.ts';

/** What a list or a summary wants to know of a value. */
export interface Facts {
  /** The first error anywhere in the value, or else its leading status. */
  status: Status | undefined;
  /** Where that error stands, if paths were asked for. */
  errorPath: Path | undefined;
  readonly operations: string[];
  /** File names, safe to print. */
  readonly names: string[];
  /** Where the length of each stands in the value, if no state was asked for. */
  readonly nameOffsets: number[] | undefined;
  /** The path of a mount. */
  path: string | undefined;
  /** Of the values that can be followed from message to message, such as file handles. */
  readonly keys: number[];
  /** No problem, in the value or in anything packed inside it. */
  clean: boolean;
}

/** Of each kind, so that the memory of a list follows its messages and not their size. */
export const MOST_KEPT = 1000;

/** How much to gather. */
export interface Quota {
  readonly names: number;
  readonly keys: number;
  /** Whether to note the paths of the fields that a report may point at. */
  readonly paths: boolean;
  /** Whether to gather what a tracker follows, and not only what a summary says. */
  readonly state: boolean;
}

export const FULL_QUOTA: Quota = { names: MOST_KEPT, keys: MOST_KEPT, paths: false, state: true };

export const emptyFacts = (): Facts => ({
  status: undefined,
  errorPath: undefined,
  operations: [],
  names: [],
  nameOffsets: undefined,
  path: undefined,
  keys: [],
  clean: true,
});
