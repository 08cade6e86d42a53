import type { Guess, Preference } from '@xdray/codec/guess';
import { typeName } from '@xdray/codec/schema';
import { formatOffset, plural } from '@xdray/codec/text';
import { rankMessages } from '@xdray/document';
import { choosableTypes, lensesOf, type ActiveSpec } from '../active-spec.ts';

// Each step of a protocol's preference is a factor of four.
const BITS_A_STEP = 2;

const preferences = new WeakMap<ActiveSpec['schema'], { count: number; of: Preference }>();

/** Cached: the ranking keeps its priors while this function stays the same. */
export function preferenceOf({ schema, protocols }: ActiveSpec): Preference | undefined {
  const preferring = protocols.filter((protocol) => 'preference' in protocol);
  if (preferring.length === 0) return undefined;
  if (preferences.get(schema)?.count !== preferring.length) {
    const of: Preference = (type) =>
      preferring.reduce((sum, protocol) => sum + BITS_A_STEP * protocol.preference!(type), 0);
    preferences.set(schema, { count: preferring.length, of });
  }
  return preferences.get(schema)!.of;
}

export function rankAgainst(
  activeSpec: ActiveSpec,
  samples: readonly Uint8Array[],
  types = choosableTypes(activeSpec.schema),
): Guess[] {
  return rankMessages(types, samples, lensesOf(activeSpec), {
    preference: preferenceOf(activeSpec),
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
