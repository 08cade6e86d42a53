import type { XdrType } from '@xdray/codec';
import { rankTypes, type Guess } from '@xdray/codec/guess';
import { typeName } from '@xdray/codec/schema';
import { formatOffset, plural } from '@xdray/codec/text';
import type { Origin } from '@xdray/protocols';
import { choosableTypes, type ActiveSpec } from '../active-spec.ts';

// In words of evidence.
const ORIGIN_BONUS = 1000;

export const isNamedByOrigin = ({ score, evidence }: Guess): boolean =>
  score - evidence >= ORIGIN_BONUS;

export function preferenceOf(
  { schema, protocols }: ActiveSpec,
  origin: Origin = {},
): (type: XdrType) => number {
  const suggested = new Set(
    protocols.flatMap((protocol) => protocol.typesFor?.(schema, origin) ?? []),
  );
  return (type) =>
    protocols.reduce(
      (sum, protocol) => sum + (protocol.preference?.(type) ?? 0),
      suggested.has(type) ? ORIGIN_BONUS : 0,
    );
}

export function rankAgainst(
  activeSpec: ActiveSpec,
  samples: readonly Uint8Array[],
  origin?: Origin,
): Guess[] {
  return rankTypes(choosableTypes(activeSpec.schema), samples, {
    preference: preferenceOf(activeSpec, origin),
  });
}

const FIT_TEXT: Record<Guess['fit'], (reached: number) => string> = {
  exact: () => 'uses every byte',
  warnings: () => 'uses every byte, with warnings',
  'cut-short': (reached) => `runs out of bytes at ${formatOffset(reached)}`,
  'left-over': (reached) => `ends after ${plural(reached, 'byte')}`,
  fails: (reached) => `fails at ${formatOffset(reached)}`,
};

/** How far a type got, in a few words. */
export function describeFit({ fit, reached }: Guess): string {
  return FIT_TEXT[fit](reached);
}

/** The guesses whose type has a name like the query: the very name first, then in their order. */
export function searchRanking(
  { protocols }: ActiveSpec,
  ranking: readonly Guess[],
  query: string,
): Guess[] {
  const typed = query.trim();
  const lower = typed.toLowerCase();
  const closeness = ({ type }: Guess): number => {
    const names = [
      typeName(type),
      ...protocols.flatMap((protocol) => protocol.otherNames?.(type) ?? []),
    ];
    const lowered = names.map((name) => name.toLowerCase());
    const signs = [
      names[0] === typed,
      lowered.includes(lower),
      lowered.some((name) => name.includes(lower)),
    ];
    return signs.filter(Boolean).length;
  };
  return ranking
    .map((guess) => ({ guess, closeness: closeness(guess) }))
    .filter((match) => match.closeness > 0)
    .sort((a, b) => b.closeness - a.closeness)
    .map(({ guess }) => guess);
}
