import type { Guess } from '@xdray/codec/guess';
import { shapeOf, typeName } from '@xdray/codec/schema';
import type { ProcedureGuess } from '@xdray/protocols';
import { isNamedByOrigin } from './ranking.ts';

export interface Confidence {
  readonly level: 'sure' | 'likely' | 'doubtful';
  /** A few words: "best fit, uses every byte". */
  readonly text: string;
}

// In words of evidence.
const CLEAR_MARGIN = 1;

export function confidenceInType(guess: Guess, ranking: readonly Guess[]): Confidence {
  if (guess.fit !== 'exact')
    return { level: 'doubtful', text: 'closest type, but it does not fit' };
  if (isNamedByOrigin(guess))
    return { level: 'sure', text: 'named by its source, uses every byte' };
  const rivals = ranking.filter(
    ({ fit, type, score }) =>
      fit === 'exact' &&
      shapeOf(type) !== shapeOf(guess.type) &&
      score > guess.score - CLEAR_MARGIN,
  );
  if (rivals.length === 0) return { level: 'sure', text: 'best fit, uses every byte' };
  const others =
    rivals.length === 1 ? `${typeName(rivals[0]!.type)} fits` : `${rivals.length} other types fit`;
  return { level: 'likely', text: `uses every byte; ${others} too` };
}

/** `fits` is empty unless the procedure had to be guessed. */
export function confidenceInMessage(fits: readonly ProcedureGuess[]): Confidence {
  if (fits.length === 0) return { level: 'sure', text: 'typed by its RPC header' };
  const count = fits.filter(({ exact }) => exact).length;
  if (count === 0) return { level: 'doubtful', text: 'reply without its call; no procedure fits' };
  const fitting = count > 1 ? `${count} procedures fit` : 'one procedure fits';
  return { level: 'likely', text: `reply without its call; ${fitting}` };
}
