// Finds the few types that explain the messages of one side of a flow.
import type { XdrType } from '@xdray/codec';
import { bitsForEnd, type Guess } from '@xdray/codec/guess';
import type { Sample } from './samples.ts';
import type { SpecTypes } from './spec-types.ts';

export interface TypeFit {
  readonly guess: Guess;
  /** The messages that it explains and no earlier type does. */
  readonly samples: readonly Sample[];
  /** The other types that fit all of those. */
  readonly rivals: readonly Guess[];
}

// Weighing opens a tree for each message, so only the types that fit most are weighed.
const MOST_WEIGHED = 24;
const MOST_TYPES = 32;

/** Messages of one length are much alike, so a repeat proves far less than a new length. */
export function countWithRepeats(samples: readonly Sample[], bitsFor: (size: number) => number) {
  const sizes = samples.filter(({ isEndKnown }) => isEndKnown).map(({ bytes }) => bytes.length);
  const bits = [...new Set(sizes)].reduce((sum, size) => sum + bitsFor(size), 0);
  return bits + Math.log2(sizes.length || 1);
}

function weigh(spec: SpecTypes, type: XdrType, samples: readonly Sample[]): Guess {
  const guess = spec.weigh(
    type,
    samples.map(({ bytes }) => bytes),
  );
  const whole = samples.filter(({ isCut }) => !isCut);
  const score = guess.prior + guess.evidence + countWithRepeats(whole, bitsForEnd);
  return { ...guess, fit: 'exact', score };
}

/** Takes the best type, then the best for what that leaves, and so on while they beat chance. */
export function fitTypes(
  spec: SpecTypes,
  types: readonly XdrType[],
  samples: readonly Sample[],
): TypeFit[] {
  const fitted = types.map((type) => ({ type, own: samples.filter((s) => spec.fits(type, s)) }));
  const left = new Set(samples);
  const found: TypeFit[] = [];
  while (left.size > 0 && found.length < MOST_TYPES) {
    const [best, ...others] = fitted
      .map(({ type, own }) => ({ type, own: own.filter((sample) => left.has(sample)) }))
      .filter(({ own }) => own.length > 0)
      .sort((a, b) => b.own.length - a.own.length)
      .slice(0, MOST_WEIGHED)
      .map(({ type, own }) => ({ guess: weigh(spec, type, own), own }))
      .sort((a, b) => b.guess.score - a.guess.score);
    if (!best) break;
    if (found.length > 0 && best.guess.score <= 0 && !spec.isOutermost(best.guess.type)) break;
    for (const sample of best.own) left.delete(sample);
    const known = found.map(({ guess }) => guess.type);
    // Damage to a message of a known type can make it fit another by chance.
    const isDamage = ({ bytes }: Sample): boolean =>
      spec.closest([best.guess.type, ...known], bytes)!.type !== best.guess.type;
    if (known.length > 0 && best.own.every(isDamage)) continue;
    const rivals = others.filter(({ own }) => best.own.every((sample) => own.includes(sample)));
    found.push({ guess: best.guess, samples: best.own, rivals: rivals.map(({ guess }) => guess) });
  }
  return found;
}
