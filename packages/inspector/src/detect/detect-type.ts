import type { XdrType } from '@xdray/codec';
import type { Guess } from '@xdray/codec/guess';
import { typeName } from '@xdray/codec/schema';
import { looksRecordMarked } from '@xdray/document';
import type { Origin } from '@xdray/protocols';
import { findType, type ActiveSpec } from '../active-spec.ts';
import type { View } from '../view.ts';
import {
  afterHeader,
  asArray,
  asOneValue,
  asRecords,
  asValues,
  type Candidate,
  type Search,
} from './candidates.ts';
import { confidenceInType, type Confidence } from './confidence.ts';
import { describeHeader } from './headers.ts';

export interface ViewOptions {
  /** What the user has chosen. It is never replaced. */
  readonly userChoices?: Partial<View>;
  readonly origin?: Origin;
  /** The type of nearly the same bytes. It stays unless another is plainly better. */
  readonly previousType?: string;
  /** Whether a chosen type is the only one to weigh, which is quicker where no ranking is shown. */
  readonly skipsOtherTypes?: boolean;
}

export interface DetectedView {
  readonly view: View;
  /** All types, best first. Empty for a message. */
  readonly ranking: readonly Guess[];
  /** How the view's type fits. */
  readonly guess?: Guess;
  /** How sure the guess is; absent when nothing was guessed. */
  readonly confidence?: Confidence;
  /** The odds of this view against chance, in bits, for comparing it with others. */
  readonly score: number;
}

// All in bits. A key outweighs any fault, but not bytes that prove to be something else.
const NAMED_BY_KEY = 16;
const NAMED_OUTRIGHT = 1e6;
const PLAINLY_BETTER = 4;
// Past this many bytes an exact fit is no accident, and trying other forms would take long.
const LARGE = 1 << 16;

const isExact = ({ guess }: Candidate): boolean => guess.fit === 'exact';

/** The best score. A near miss that is no better than chance yields to any type that fits. */
function bestOf(candidates: readonly Candidate[]): Candidate | undefined {
  const standing = candidates.filter((one) => isExact(one) || one.guess.score > 0);
  return (standing.length > 0 ? standing : candidates).reduce<Candidate | undefined>(
    (best, next) => (best && best.guess.score >= next.guess.score ? best : next),
    undefined,
  );
}

function namedTypes(activeSpec: ActiveSpec, origin: Origin = {}): Map<XdrType, number> {
  const outright = origin.type === undefined ? undefined : findType(activeSpec, origin.type);
  if (outright) return new Map([[outright, NAMED_OUTRIGHT]]);
  const { protocols, schema } = activeSpec;
  const types = protocols.flatMap((protocol) => protocol.typesFor?.(schema, origin) ?? []);
  // A key that may stand for several types says less of each.
  return new Map(types.map((type) => [type, NAMED_BY_KEY - 2 * (types.length - 1)]));
}

const isAmong = (type: XdrType, named: ReadonlyMap<XdrType, number>): boolean =>
  named.has(type) || (type.kind === 'array' && named.has(type.element));

/** Every reading worth weighing. `only` drops those of other types than the chosen one. */
function findCandidates(search: Search, only: (all: Candidate[]) => Candidate[]): Candidate[] {
  const { bytes, userChoices } = search;
  const { framing, type } = userChoices;
  const start = Math.min(userChoices.start ?? 0, bytes.length);
  if (framing === 'records') return only(asRecords(search, start));

  const alone = only(asOneValue(search, start));
  if (framing === 'values') {
    const values = only(asValues(search, alone));
    return values.length > 0 ? values : alone.map((one) => ({ ...one, framing }));
  }
  // Marks that lead to the end are no accident, so only an exact fit can deny them.
  if (!framing && looksRecordMarked(bytes, start))
    return [...alone.filter(isExact), ...only(asRecords(search, start))];
  if (type !== undefined || (bytes.length > LARGE && alone.some(isExact))) return alone;
  return [alone, afterHeader(search, alone)].flatMap((values) => [
    ...values,
    ...asArray(search, values),
    ...(framing ? [] : asValues(search, values)),
  ]);
}

/** Fills in what the user has not chosen of the type, the framing and the start. */
export function detectType(
  activeSpec: ActiveSpec,
  bytes: Uint8Array,
  { userChoices: given = {}, origin, previousType, skipsOtherTypes }: ViewOptions,
): DetectedView {
  // An empty file is a stream with no records, as history archives have them.
  const isEmptyFile = bytes.length === 0 && !!origin?.fileName;
  const userChoices = { ...given, framing: given.framing ?? (isEmptyFile ? 'records' : undefined) };
  const isChosen = userChoices.type !== undefined;
  const keptName = userChoices.type ?? previousType;
  const kept = keptName === undefined ? undefined : findType(activeSpec, keptName);
  const named = isChosen ? new Map<XdrType, number>() : namedTypes(activeSpec, origin);
  const bonuses = new Map([...(kept ? [[kept, 0] as const] : []), ...named]);

  const ofKept = (all: Candidate[]): Candidate[] => all.filter(({ guess }) => guess.type === kept);
  const types = isChosen && skipsOtherTypes && kept ? [kept] : undefined;
  const search = { activeSpec, bytes, userChoices, bonuses, types };
  const candidates = findCandidates(search, isChosen && kept ? ofKept : (all) => all);
  const [best, same] = [bestOf(candidates), bestOf(ofKept(candidates))];
  const stays = same && best!.guess.evidence < same.guess.evidence + PLAINLY_BETTER;
  const found = stays ? same : best;

  const { framing = userChoices.framing ?? 'single', ranking = [], guess } = found ?? {};
  const start = found?.start ?? Math.min(userChoices.start ?? 0, bytes.length);
  const view = { ...userChoices, framing, start };
  if (isChosen)
    return { view, ranking, guess: kept && guess, score: (kept && guess?.score) ?? -Infinity };
  const isNamed = !!guess && isAmong(guess.type, named);
  // With no records to read, every type fits; only the file's name can tell.
  if (!found || !guess || (framing === 'records' && start === bytes.length && !isNamed))
    return { view, ranking, guess, score: -Infinity };

  const rivals = candidates.filter((one) => one !== found).map((one) => one.guess);
  const { level, text } = confidenceInType(guess, rivals, {
    isNamed,
    isLoneItem: found.isLoneItem,
  });
  const skipped =
    userChoices.start === undefined && start > 0 ? describeHeader(bytes, start) : undefined;
  return {
    view: { ...view, type: typeName(guess.type) },
    ranking,
    guess,
    confidence: {
      level: found.isAfterAnyBytes && level === 'sure' ? 'likely' : level,
      text: skipped ? `${text}; skipped ${skipped}` : text,
    },
    score: guess.score,
  };
}
