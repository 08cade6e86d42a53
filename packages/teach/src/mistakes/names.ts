/** Each mistake goes by its repair. `--fix` and exercise links hold these names, so they never change. */
export const MISTAKE_NAMES = [
  'swap-each-word',
  'swap-the-numbers',
  'swap-the-halves',
  'add-padding',
  'remove-padding',
  'uncount-padding',
  'uncount-nul',
  'remove-nul',
  'count-items',
  'remove-length',
  'add-flag',
  'widen',
  'correct-length',
] as const;

export type MistakeName = (typeof MISTAKE_NAMES)[number];
