import { layOut, type FlatLayout } from '../layout/layout.ts';
import type { XdrType } from '../schema/types.ts';
import { bitsForEnd } from './chance.ts';
import { evidenceOf } from './evidence.ts';
import { priorsOf, type Preference } from './priors.ts';

/** From best to worst. */
const FITS = ['exact', 'warnings', 'cut-short', 'left-over', 'fails'] as const;

export interface Guess {
  readonly type: XdrType;
  /**
   * `exact` uses every byte with no problem; `warnings` uses every byte; `cut-short` needs more
   * bytes; `left-over` ends early; `fails` meets something else that cannot be.
   */
  readonly fit: (typeof FITS)[number];
  /** How many bytes were read before the value ended or reading stopped, in all samples. */
  readonly reached: number;
  /** What the checks that the bytes passed prove, in bits. */
  readonly evidence: number;
  /** The type's share of all that were tried, before any byte is read, in bits: 0 or less. */
  readonly prior: number;
  /**
   * The odds, in bits, that the bytes are of this type and not of one that the spec lacks: the prior
   * and the evidence, plus an end in the right place, less the faults.
   */
  readonly score: number;
}

export interface RankOptions {
  readonly preference?: Preference;
  /** Leaves out the near misses, which cost more to weigh than the fits. */
  readonly exactOnly?: boolean;
}

// All in bits.
const FAULT = 6;
const WARNING = 3;

function fitOf({ walk, end, bytes }: FlatLayout): Guess['fit'] {
  const last = walk.faults?.at(-1)?.code;
  if (!last) return 'exact';
  if (walk.broken < 0) return last === 'left-over' ? 'left-over' : 'warnings';
  const isCut = last === 'truncated' || (walk.overshot && end === bytes.length);
  return isCut ? 'cut-short' : 'fails';
}

const tierOf = ({ fit }: Guess): number => (fit === 'exact' ? 0 : 1);

/** Exact fits first, then by score. */
export const compareGuesses = (a: Guess, b: Guess): number =>
  tierOf(a) - tierOf(b) || b.score - a.score || b.reached - a.reached;

function tryType(
  type: XdrType,
  prior: number,
  samples: readonly Uint8Array[],
  exactOnly: boolean,
): Guess | undefined {
  let [worst, reached, evidence, cost] = [0, 0, 0, 0];
  for (let i = 0; i < samples.length; i++) {
    const layout = layOut(type, samples[i]!, undefined, false);
    const { faults, broken, warningCount } = layout.walk;
    if (faults && exactOnly) return undefined;
    worst = Math.max(worst, FITS.indexOf(fitOf(layout)));
    reached += broken < 0 ? layout.end : layout.startOf(broken);
    evidence += evidenceOf(layout, i > 0);
    if (faults) cost += FAULT + WARNING * warningCount;
    if (broken >= 0) break;
  }
  const fit = FITS[worst]!;
  // The samples of a stream are much alike, so their ends count once.
  const end = fit === 'exact' || fit === 'warnings' ? bitsForEnd(samples[0]?.length ?? 0) : 0;
  return { type, fit, reached, evidence, prior, score: prior + evidence + end - cost };
}

/**
 * Ranks types by how well they explain the samples, best first: those that fit exactly, then the
 * near misses. Pass the same `types` and `preference` each time: they are the keys of a cache.
 */
export function rankTypes(
  types: readonly XdrType[],
  samples: readonly Uint8Array[],
  options: RankOptions = {},
): Guess[] {
  const bits = priorsOf(types, options.preference);
  const guesses: Guess[] = [];
  for (let i = 0; i < types.length; i++) {
    const guess = tryType(types[i]!, bits[i]!, samples, options.exactOnly ?? false);
    if (guess) guesses.push(guess);
  }
  return guesses.sort(compareGuesses);
}
