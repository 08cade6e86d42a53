// Ranks types by how well they fit some bytes. Not published.
export type { Preference } from './priors.ts';
export { compareGuesses, rankTypes, type Guess, type RankOptions } from './rank.ts';
export { bitsForEnd } from './chance.ts';
export { evidenceOf } from './evidence.ts';
