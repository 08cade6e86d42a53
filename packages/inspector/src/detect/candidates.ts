// The ways in which bytes may hold values: alone, after a header, as a stream or as an array.
import type { XdrType } from '@xdray/codec';
import { compareGuesses, evidenceOf, rankTypes, type Guess } from '@xdray/codec/guess';
import { layOut, readWord } from '@xdray/codec/layout';
import { arrayOf, lensesOf, type ActiveSpec } from '../active-spec.ts';
import type { Framing, View } from '../view.ts';
import { SURE } from './confidence.ts';
import { headerLength } from './headers.ts';
import { rankAgainst } from './ranking.ts';
import { sampleRecords, splitValues } from './samples.ts';

/** A type, with where and how it is read. */
export interface Candidate {
  readonly guess: Guess;
  readonly framing: Framing;
  readonly start: number;
  /** All types as they fit there, best first. */
  readonly ranking: readonly Guess[];
  /** An array of one, which a union or an optional with a 1 before it would look just like. */
  readonly isLoneItem?: boolean;
  /** What looks like a header may be the start of a larger value. */
  readonly isAfterAnyBytes?: boolean;
}

export interface Search {
  readonly activeSpec: ActiveSpec;
  readonly bytes: Uint8Array;
  readonly userChoices: Partial<View>;
  /** The types to try, if not all of the spec's. */
  readonly types?: readonly XdrType[];
  /** Types to try besides the spec's own, and the bits that speak for any type besides the bytes. */
  readonly bonuses: ReadonlyMap<XdrType, number>;
}

// How much rarer than a lone value each form is, in bits.
const AFTER_A_HEADER = 1;
const AFTER_ANY_BYTES = 6;
const ARRAY = 3;
const SERIES = 4;
// Trying a type as an array or a series reads all the bytes, so only the best few are tried.
const MOST_ELEMENTS = 3;
// Each length of header is tried with each type, so the fewer the types, the longer it may be.
const MOST_TRIALS = 1 << 14;
const MOST_BYTES_TRIED = 1 << 26;

const shifted = (guess: Guess, bits: number): Guess => ({ ...guess, score: guess.score + bits });

/** A type from outside the spec's list has no share of its prior, and is given one. */
const weigh = (type: XdrType, samples: Uint8Array[], prior: number): Guess => ({
  ...shifted(rankTypes([type], samples)[0]!, prior),
  prior,
});

function rank({ activeSpec, bonuses, types }: Search, samples: Uint8Array[], cost = 0): Guess[] {
  const ranking = rankAgainst(activeSpec, samples, types);
  if (bonuses.size === 0 && cost === 0) return ranking;
  const priorOf = (type: XdrType): number | undefined =>
    ranking.find((guess) => guess.type === type)?.prior;
  for (const type of bonuses.keys()) {
    if (priorOf(type) !== undefined) continue;
    const elementPrior = type.kind === 'array' ? priorOf(type.element) : undefined;
    ranking.push(weigh(type, samples, (elementPrior ?? 0) - ARRAY));
  }
  return ranking
    .map((guess) => shifted(guess, (bonuses.get(guess.type) ?? 0) - cost))
    .sort(compareGuesses);
}

const candidatesOf = (ranking: Guess[], framing: Framing, start: number): Candidate[] =>
  ranking.map((guess) => ({ guess, framing, start, ranking }));

export function asOneValue(search: Search, start: number, cost = 0): Candidate[] {
  return candidatesOf(rank(search, [search.bytes.subarray(start)], cost), 'single', start);
}

export function asRecords(search: Search, start: number): Candidate[] {
  return candidatesOf(rank(search, sampleRecords(search.bytes.subarray(start))), 'records', start);
}

/** Tries the types that read the first bytes well as values back to back. */
export function asValues(search: Search, alone: readonly Candidate[]): Candidate[] {
  // Any bytes are a series of plain numbers, so unasked it takes a type that checks something.
  const least = search.userChoices.framing ? 0 : 1;
  const firsts = alone.filter(({ guess }) => guess.fit === 'left-over' && guess.evidence >= least);
  for (const { guess, start } of firsts.slice(0, MOST_ELEMENTS)) {
    const { count, samples } = splitValues(
      guess.type,
      search.bytes.subarray(start),
      lensesOf(search.activeSpec),
    );
    if (count < 2) continue;
    const all = candidatesOf(rank(search, samples, SERIES), 'values', start);
    return all.filter((candidate) => candidate.guess.fit === 'exact');
  }
  return [];
}

/** Tries the first word as a count, and the types that read the next bytes well as the items. */
export function asArray(search: Search, alone: readonly Candidate[]): Candidate[] {
  const [first] = alone;
  const body = search.bytes.subarray(first?.start);
  const count = body.length < 8 ? 0 : readWord(body, 0);
  if (!first || count < 1 || count >= body.length / 4) return [];
  const arrays = rank(search, [body.subarray(4)])
    .filter(
      ({ fit, type }) => fit === (count > 1 ? 'left-over' : 'exact') && !!(type.name ?? type.path),
    )
    .filter(({ type }) => !search.bonuses.has(arrayOf(type)))
    .slice(0, MOST_ELEMENTS)
    .map(({ type, prior }) =>
      shifted(weigh(arrayOf(type), [body], prior - ARRAY), search.bonuses.get(type) ?? 0),
    )
    .filter(({ fit }) => fit === 'exact');
  const ranking = [...arrays, ...first.ranking].sort(compareGuesses);
  return arrays.map((guess) => ({ ...first, guess, ranking, isLoneItem: count === 1 }));
}

/** The shortest header after which a whole message is plainly there, padding aside. */
function searchHeader(search: Search, alone: readonly Candidate[]): number {
  const { bytes, activeSpec } = search;
  if (activeSpec.builtIn || alone.length === 0 || alone[0]!.guess.fit === 'exact') return 0;
  const likeliest = Math.max(...alone.slice(0, MOST_TRIALS).map(({ guess }) => guess.prior));
  const types = alone
    .filter(({ guess }) => guess.prior > likeliest - 0.5)
    .map(({ guess }) => guess.type);
  // It must explain far more than the bytes as they are, or it only cuts off a fault.
  const least = SURE + Math.max(alone[0]!.guess.evidence, 0);
  const trials = Math.min(MOST_TRIALS, MOST_BYTES_TRIED / bytes.length) / types.length;
  // A value is whole words, so only one header length in four can work.
  for (let start = bytes.length % 4 || 4; start < Math.min(bytes.length, 4 * trials); start += 4) {
    for (const type of types) {
      const layout = layOut(type, bytes, { start }, false);
      const isWhole = layout.walk.faults?.every(({ code }) => code === 'bad-padding') ?? true;
      if (isWhole && evidenceOf(layout) >= least) return start;
    }
  }
  return 0;
}

/** The value after a length prefix, after lines of text, or after bytes that nothing explains. */
export function afterHeader(search: Search, alone: readonly Candidate[]): Candidate[] {
  if (search.userChoices.start !== undefined) return [];
  const evident = headerLength(search.bytes);
  if (evident) return asOneValue(search, evident, AFTER_A_HEADER);
  const start = searchHeader(search, alone);
  const found = start ? asOneValue(search, start, AFTER_ANY_BYTES) : [];
  return found.map((one) => ({ ...one, isAfterAnyBytes: true }));
}
