// Scores are odds in bits against "the spec lacks the type", whose own score is 0.
import type { XdrType } from '@xdray/codec';
import type { Guess } from '@xdray/codec/guess';
import { shapeOf, typeName } from '@xdray/codec/schema';
import type { ProcedureGuess } from '@xdray/protocols';

export interface Confidence {
  readonly level: 'sure' | 'likely' | 'doubtful';
  /** A few words, the gist first: "best fit, uses every byte". */
  readonly text: string;
}

/** The odds, against chance and all rivals together, from which a guess is sure: 128 to 1. */
export const SURE = 7;
/** A guess that has these odds against chance alone is likely, unless rivals outweigh it as much. */
export const LIKELY = 2;

/** The type, and those that it is only another name or a wrapper for. */
function namesakesOf(type: XdrType): Set<XdrType> {
  const found = new Set<XdrType>();
  for (let shape = shapeOf(type); !found.has(shape);) {
    found.add(shape);
    if (shape.kind === 'struct' && shape.fields.length === 1)
      shape = shapeOf(shape.fields[0]!.type);
  }
  return found;
}

function itemsOf(type: XdrType): XdrType | undefined {
  const shape = [...namesakesOf(type)].at(-1)!;
  return shape.kind === 'array' && !shape.fixed ? shapeOf(shape.element) : undefined;
}

function describeRivals(rivals: readonly Guess[]): string | undefined {
  const fitting = rivals.filter(({ fit }) => fit === 'exact');
  const names = [...new Set(fitting.map(({ type }) => typeName(type)))];
  if (names.length > 1) return `${names.length} other types fit too`;
  if (names[0]) return `${names[0]} fits too`;
  const damaged = rivals.find(({ score }) => score > LIKELY);
  return damaged && `it may be a damaged ${typeName(damaged.type)}`;
}

/** `others` are all the other readings that were tried. */
export function confidenceInType(
  guess: Guess,
  others: readonly Guess[],
  { isNamed, isLoneItem }: { isNamed: boolean; isLoneItem?: boolean },
): Confidence {
  if (guess.fit !== 'exact') {
    const gist = isNamed ? 'does not fit the type that its source names' : 'closest type';
    const fault = guess.fit === 'warnings' ? 'it has faults' : 'it does not fit';
    return { level: 'doubtful', text: isNamed ? gist : `${gist}, but ${fault}` };
  }
  const same = namesakesOf(guess.type);
  const items = itemsOf(guess.type);
  const isSame = (type: XdrType): boolean =>
    same.has(shapeOf(type)) || (!!items && itemsOf(type) === items);
  const rivals = others.filter(
    ({ type, score }) => score > guess.score - 2 * SURE && !isSame(type),
  );
  const weightOf = (score: number): number => 2 ** (score - guess.score);
  const odds = -Math.log2(rivals.reduce((sum, { score }) => sum + weightOf(score), weightOf(0)));
  const gist = isNamed ? 'named by its source' : 'best fit';
  if (odds >= SURE && isLoneItem && !isNamed)
    return { level: 'likely', text: 'probable fit; the first word may be no count' };
  if (odds >= SURE) return { level: 'sure', text: `${gist}, uses every byte` };

  const doubt = describeRivals(rivals.filter(({ score }) => score > guess.score - SURE));
  if (guess.score >= LIKELY && odds >= -LIKELY)
    return { level: 'likely', text: `probable fit; ${doubt ?? 'few bytes could be checked'}` };
  return { level: 'doubtful', text: `weak guess; ${doubt ?? 'it may fit by chance'}` };
}

/** `fits` is empty unless the procedure had to be guessed. */
export function confidenceInMessage(fits: readonly ProcedureGuess[], isWeak: boolean): Confidence {
  if (fits.length === 0) {
    return isWeak
      ? { level: 'likely', text: 'probable message; other data can look like one' }
      : { level: 'sure', text: 'typed by its RPC header' };
  }
  const count = fits.filter(({ exact }) => exact).length;
  if (count === 0) return { level: 'doubtful', text: 'reply without its call; no procedure fits' };
  const fitting = count > 1 ? `${count} procedures fit` : 'one procedure fits';
  return { level: 'likely', text: `reply without its call; ${fitting}` };
}
