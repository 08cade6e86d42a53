import { layOut, type FlatLayout } from '../layout/layout.ts';
import { compileTogether } from '../layout/table.ts';
import { partsOf, reachableTypes } from '../schema/shape.ts';
import type { XdrType } from '../schema/types.ts';
import { evidenceOf } from './evidence.ts';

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
  /** How many words the type constrains and the bytes satisfy. */
  readonly evidence: number;
  /** The evidence, with what speaks for the type regardless of the bytes. */
  readonly score: number;
}

export interface RankOptions {
  /** Extra score for types that people are known to paste, in words of evidence. */
  readonly preference?: (type: XdrType) => number;
  /** Leaves out the near misses, which cost more to weigh than the fits. */
  readonly exactOnly?: boolean;
}

const TOP_LEVEL_BONUS = 0.2;
const WARNING_PENALTY = 2;
// A type weighs as much as it has parts, which may double with each level.
const HEAVIEST = 1e9;
const TYPEDEF_WEIGHT = -0.01;

const priors = new WeakMap<readonly XdrType[], number[]>();

/** Breaks ties: toward types that no other uses, then toward the larger, then away from typedefs. */
function priorsOf(types: readonly XdrType[]): number[] {
  let known = priors.get(types);
  if (!known) {
    compileTogether(types);
    const used = new Set<XdrType>();
    const weights = new Map<XdrType, number>();
    for (const type of reachableTypes(types)) {
      const parts = partsOf(type);
      for (const part of parts) used.add(part);
      const own = type.kind === 'alias' ? TYPEDEF_WEIGHT : 1;
      const weight = parts.reduce((sum, part) => sum + (weights.get(part) ?? 1), own);
      weights.set(type, Math.min(weight, HEAVIEST));
    }
    known = types.map(
      (type) => (used.has(type) ? 0 : TOP_LEVEL_BONUS) + Math.log2(2 + weights.get(type)!) / 100,
    );
    priors.set(types, known);
  }
  return known;
}

function fitOf({ walk, end, bytes }: FlatLayout): Guess['fit'] {
  const last = walk.faults?.at(-1)?.code;
  if (!last) return 'exact';
  if (walk.broken < 0) return last === 'left-over' ? 'left-over' : 'warnings';
  const isCut = last === 'truncated' || (walk.overshot && end === bytes.length);
  return isCut ? 'cut-short' : 'fails';
}

const tierOf = ({ fit }: Guess): number => (fit === 'exact' ? 0 : 1);

function tryType(
  type: XdrType,
  samples: readonly Uint8Array[],
  exactOnly: boolean,
): Omit<Guess, 'score'> | undefined {
  let [worst, reached, evidence] = [0, 0, 0];
  for (const bytes of samples) {
    const layout = layOut(type, bytes, undefined, false);
    const { faults, broken, warningCount } = layout.walk;
    if (faults && exactOnly) return undefined;
    worst = Math.max(worst, FITS.indexOf(fitOf(layout)));
    reached += broken < 0 ? layout.end : layout.startOf(broken);
    evidence += evidenceOf(layout) - WARNING_PENALTY * warningCount;
    if (broken >= 0) break;
  }
  return { type, fit: FITS[worst]!, reached, evidence };
}

/**
 * Ranks types by how well they explain the samples, best first: those that fit exactly, then the
 * near misses by how much they got right. Pass the same array of types each time; work is kept by it.
 */
export function rankTypes(
  types: readonly XdrType[],
  samples: readonly Uint8Array[],
  options: RankOptions = {},
): Guess[] {
  const bonuses = priorsOf(types);
  const guesses: Guess[] = [];
  for (let i = 0; i < types.length; i++) {
    const type = types[i]!;
    const tried = tryType(type, samples, options.exactOnly ?? false);
    if (!tried) continue;
    const { fit, reached, evidence } = tried;
    const usesAll = fit === 'warnings' ? WARNING_PENALTY : 0;
    const score = evidence + usesAll + bonuses[i]! + (options.preference?.(type) ?? 0);
    guesses.push({ type, fit, reached, evidence, score });
  }
  return guesses.sort(
    (a, b) => tierOf(a) - tierOf(b) || b.score - a.score || b.reached - a.reached,
  );
}
