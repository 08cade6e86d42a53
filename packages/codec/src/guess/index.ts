// Ranks types by how well they fit some bytes. Not published.
export type { Preference } from './priors.ts';
export { compareGuesses, rankTypes, type Guess } from './rank.ts';
