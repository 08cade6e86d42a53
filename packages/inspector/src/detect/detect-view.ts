import type { XdrType } from '@xdray/codec';
import type { Guess } from '@xdray/codec/guess';
import { typeName } from '@xdray/codec/schema';
import { looksRecordMarked } from '@xdray/document';
import type { Origin } from '@xdray/protocols';
import { findType, type ActiveSpec } from '../active-spec.ts';
import { isMessage, rankProcedures, type Framing, type View } from '../view.ts';
import { confidenceInMessage, confidenceInType, type Confidence } from './confidence.ts';
import { isNamedByOrigin, rankAgainst } from './ranking.ts';
import { sampleRecords, splitValues } from './samples.ts';

export interface ViewOptions {
  /** What the user has chosen. It is never replaced. */
  readonly userChoices?: Partial<View>;
  readonly origin?: Origin;
  /** The type of nearly the same bytes. It stays unless another is plainly better. */
  readonly previousType?: string;
}

export interface DetectedView {
  readonly view: View;
  /** All types, best first. Empty for a message. */
  readonly ranking: readonly Guess[];
  /** How the view's type fits. */
  readonly guess?: Guess;
  /** How sure the guess is; absent when nothing was guessed. */
  readonly confidence?: Confidence;
}

// All in words of evidence.
const PLAINLY_BETTER = 2;
const ENOUGH_FOR_A_SERIES = 2;
const SERIES_CANDIDATES = 3;

function detectMessage(activeSpec: ActiveSpec, body: Uint8Array, view: View): DetectedView {
  const fits = view.message?.call ? [] : rankProcedures(activeSpec, body);
  const confidence = confidenceInMessage(fits);
  if (!fits[0]) return { view, ranking: [], confidence };
  const { program, version, procedure } = fits[0];
  const message = { ...view.message, call: { program, version, procedure } };
  return { view: { ...view, message }, ranking: [], confidence };
}

/** The framing of the protocol whose message the bytes are, if they are one. */
function messageFramingOf(
  activeSpec: ActiveSpec,
  body: Uint8Array,
  origin: Origin | undefined,
): Framing | undefined {
  const format = activeSpec.protocols
    .map(({ messageFormat }) => messageFormat)
    .find((one) => one?.matches(body));
  if (!format) return undefined;
  // A spec that has programs is about RPC; in any other, a type that fits comes first.
  if (!format.isWeakMatch(body) || activeSpec.schema.programs.length > 0) return format.framing;
  return rankAgainst(activeSpec, [body], origin)[0]?.fit === 'exact' ? undefined : format.framing;
}

interface Attempt {
  readonly framing: Framing;
  readonly ranking: Guess[];
  readonly guess: Guess | undefined;
}

function findFraming(
  body: Uint8Array,
  options: ViewOptions,
  attempt: (framing: Framing, samples: Uint8Array[]) => Attempt,
): Attempt {
  const { userChoices = {}, origin } = options;
  const asRecords = (): Attempt => attempt('records', sampleRecords(body));
  const asValues = (type: XdrType): Attempt | undefined => {
    const { count, samples } = splitValues(type, body);
    const found = count > 1 ? attempt('values', samples) : undefined;
    const own = found?.ranking.find((guess) => guess.type === type);
    return found && { ...found, guess: userChoices.type === undefined ? own : found.guess };
  };
  // An empty file is a stream with no records, as history archives have them.
  if (
    userChoices.framing === 'records' ||
    (!userChoices.framing && body.length === 0 && origin?.fileName)
  )
    return asRecords();

  const single = attempt('single', [body]);
  const fitsAlone = single.guess?.fit === 'exact';
  if (userChoices.framing === 'single') return single;
  if (!userChoices.framing && looksRecordMarked(body)) {
    const records = asRecords();
    const isBetter =
      records.guess?.fit === 'exact' &&
      userChoices.type === undefined &&
      records.guess.score > single.guess!.score;
    if (!fitsAlone || isBetter) return records;
  }
  if (!userChoices.framing && (fitsAlone || userChoices.type !== undefined)) return single;

  const least = userChoices.framing
    ? 0
    : Math.max(ENOUGH_FOR_A_SERIES, (single.guess?.evidence ?? 0) - PLAINLY_BETTER);
  const starts = single.ranking.filter(
    ({ fit, evidence }) => fit === 'left-over' && evidence >= least,
  );
  for (const { type } of starts.slice(0, SERIES_CANDIDATES)) {
    const values = asValues(type);
    if (values) return values;
  }
  return { ...single, framing: userChoices.framing ?? 'single' };
}

/** Fills in what the user has not chosen: the framing and the type. */
export function detectView(
  activeSpec: ActiveSpec,
  bytes: Uint8Array,
  options: ViewOptions = {},
): DetectedView {
  const { userChoices = {}, origin, previousType } = options;
  const start = Math.min(userChoices.start ?? 0, bytes.length);
  const body = bytes.subarray(start);

  const stated =
    userChoices.framing ??
    (userChoices.type === undefined ? messageFramingOf(activeSpec, body, origin) : undefined);
  if (stated && isMessage({ framing: stated }))
    return detectMessage(activeSpec, body, {
      ...userChoices,
      type: undefined,
      framing: stated,
      start,
    });

  const pick = (ranking: Guess[]): Guess | undefined => {
    const name = userChoices.type ?? previousType;
    const type = name === undefined ? undefined : findType(activeSpec, name);
    const kept = ranking.find((guess) => guess.type === type);
    if (userChoices.type !== undefined) return kept;
    const best = ranking[0];
    const isBeaten = kept && best && best.evidence >= kept.evidence + PLAINLY_BETTER;
    return kept && !isBeaten ? kept : best;
  };
  const { framing, ranking, guess } = findFraming(body, options, (tried, samples) => {
    const ranked = rankAgainst(activeSpec, samples, origin);
    return { framing: tried, ranking: ranked, guess: pick(ranked) };
  });

  // With no records to read, every type fits; only the file's name can tell.
  const isBlind = framing === 'records' && body.length === 0 && !(guess && isNamedByOrigin(guess));
  const guessed = userChoices.type === undefined && !isBlind ? guess : undefined;
  const view = {
    ...userChoices,
    framing,
    start,
    type: userChoices.type ?? (guessed && typeName(guessed.type)),
  };
  return { view, ranking, guess, confidence: guessed && confidenceInType(guessed, ranking) };
}
