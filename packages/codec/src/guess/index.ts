// Ranks types by how well they fit some bytes. Not published.
export { rankTypes, type Guess } from './rank.ts';
