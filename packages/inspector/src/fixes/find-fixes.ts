import type { XdrType } from '@xdray/codec';
import { rankTypes, type Guess } from '@xdray/codec/guess';
import { shapeOf, typeName } from '@xdray/codec/schema';
import { plural } from '@xdray/codec/text';
import { looksRecordMarked } from '@xdray/document';
import { readTwiceEncoded } from '@xdray/input';
import { choosableTypes, findType, type ActiveSpec } from '../active-spec.ts';
import { SURE } from '../detect/confidence.ts';
import { describeHeader, headerLength } from '../detect/headers.ts';
import { preferenceOf, rankAgainst } from '../detect/ranking.ts';
import { sampleRecords, splitValues } from '../detect/samples.ts';
import { isMessage, type View } from '../view.ts';
import { cutOfMessage, cutOfValue } from './cut-short.ts';
import {
  LARGEST_REWRITTEN,
  type Failure,
  type Fix,
  type FixName,
  type TypedFailure,
} from './fix.ts';
import { mistakesInPart, mistakesInValue } from './mistakes.ts';

// Each length of header is tried with each type, so the fewer the types, the longer it may be.
const HEADER_ALWAYS_TRIED = 128;
const MOST_BYTES_TRIED = 1 << 28;
const MOST_TRIALS = 1 << 14;
// In bits: a longer header must explain this much more, or it only cuts off a part of the value.
const CLEARLY_MORE = 2;

interface Header {
  readonly length: number;
  readonly guess: Guess;
}

function otherType({ activeSpec, view, body, type }: TypedFailure): Fix[] {
  const [best] = rankAgainst(activeSpec, view.framing === 'records' ? sampleRecords(body) : [body]);
  if (best?.fit !== 'exact' || (type && shapeOf(best.type) === shapeOf(type))) return [];
  const name = typeName(best.type);
  return [
    {
      kind: 'type',
      cause: `${name} uses every byte with no problem${best.score < 0 ? ', perhaps by chance' : ''}.`,
      action: `Read as ${name}`,
      view: { type: name },
    },
  ];
}

/** The header after which the bytes fit best. */
function searchHeader({ body, typeCount, fitFor }: TypedFailure): Header | undefined {
  const trials = Math.min(MOST_TRIALS, MOST_BYTES_TRIED / body.length) / Math.max(typeCount, 1);
  const longest = Math.min(Math.max(HEADER_ALWAYS_TRIED, 4 * trials), body.length - 1);
  let best: Header | undefined;
  // A value is whole words, so only one header length in four can work.
  for (let length = body.length % 4 || 4; length <= longest; length += 4) {
    const guess = fitFor([body.subarray(length)]);
    if (guess && (!best || guess.evidence > best.guess.evidence + CLEARLY_MORE))
      best = { length, guess };
  }
  return best;
}

/** After a header that shows by its looks, the type need not fit without a warning. */
function evidentHeader({ body, type }: TypedFailure): Header | undefined {
  const length = headerLength(body);
  const [guess] = length && type ? rankTypes([type], [body.subarray(length)]) : [];
  const isWhole = guess?.fit === 'exact' || (guess?.fit === 'warnings' && guess.score > 0);
  return isWhole ? { length, guess } : undefined;
}

function header(failure: TypedFailure): Fix[] {
  const { view, body } = failure;
  const found = evidentHeader(failure) ?? searchHeader(failure);
  if (!found) return [];
  const { length, guess } = found;
  return [
    {
      kind: 'header',
      cause: `After ${describeHeader(body, length)}, the rest is a whole ${typeName(guess.type)}.`,
      action: `Skip ${plural(length, 'byte')}`,
      view: { start: view.start + length, framing: 'single' },
    },
  ];
}

function records({ view, body, fitFor }: TypedFailure): Fix[] {
  if (view.framing === 'records' || !looksRecordMarked(body) || !fitFor(sampleRecords(body)))
    return [];
  return [
    {
      kind: 'records',
      cause: 'The bytes begin with a record mark.',
      action: 'Read as records',
      view: { framing: 'records' },
    },
  ];
}

function severalValues({ view, body, type }: TypedFailure): Fix[] {
  const count = type && view.framing !== 'values' ? splitValues(type, body).count : 0;
  if (count < 2) return [];
  const cause = `The bytes are ${plural(count, 'value')} of this type in a row.`;
  return [
    {
      kind: 'values',
      cause,
      action: `Read ${plural(count, 'value')}`,
      view: { framing: 'values' },
    },
  ];
}

function encodedTwice({ body }: TypedFailure): Fix[] {
  const inner = body.length <= LARGEST_REWRITTEN ? readTwiceEncoded(body) : undefined;
  if (!inner) return [];
  const cause = `The bytes are themselves text, in ${inner.label}: they were encoded twice.`;
  return [
    {
      kind: 'encoded-twice',
      cause,
      action: 'Decode again',
      name: 'decode-again',
      bytes: inner.bytes,
      view: { start: 0 },
    },
  ];
}

function cut(failure: TypedFailure): Fix[] {
  const { type, view } = failure;
  return type && view.framing === 'single' ? cutOfValue(failure, type) : [];
}

type Cause = (failure: TypedFailure, only?: FixName) => Fix[];

const CAUSES: Cause[] = [
  encodedTwice,
  records,
  severalValues,
  header,
  mistakesInValue,
  otherType,
  cut,
];

function withType(failure: Failure, typeIsChosen: boolean): TypedFailure {
  const { activeSpec, view, body } = failure;
  const type = view.type === undefined ? undefined : findType(activeSpec, view.type);
  const own = type ? [type] : [];
  const types = typeIsChosen ? own : choosableTypes(activeSpec.schema);
  const preference = preferenceOf(activeSpec);
  // A fix must explain more than the present type already does, or it only cuts off the fault.
  const [present] = view.framing === 'single' ? rankTypes(own, [body]) : [];
  const explained = present?.evidence ?? 0;

  const fitFor = (samples: Uint8Array[], only?: XdrType): Guess | undefined =>
    rankTypes(types, samples, { preference, exactOnly: true }).find(
      (guess) =>
        guess.type === (only ?? guess.type) &&
        guess.evidence >= explained &&
        (guess.type === type || guess.score >= SURE),
    );
  return { ...failure, type, typeIsChosen, typeCount: types.length, fitFor };
}

/** Every usual cause that holds for bytes which do not decode cleanly under `view`. */
function possibleFixes(
  activeSpec: ActiveSpec,
  bytes: Uint8Array,
  view: View,
  typeIsChosen: boolean,
  only?: FixName,
): Fix[] {
  const { start } = view;
  const failure = {
    activeSpec,
    view,
    skipped: bytes.subarray(0, start),
    body: bytes.subarray(start),
  };
  if (isMessage(view)) return [...mistakesInPart(failure, only), ...cutOfMessage(failure)];
  const typed = withType(failure, typeIsChosen);
  return CAUSES.flatMap((cause) => cause(typed, only));
}

type Question = [activeSpec: ActiveSpec, bytes: Uint8Array, view: View, typeIsChosen: boolean];

/** A fix that is asked for by name applies even where another cause would be suggested. */
export const findNamedFix = (name: FixName, ...question: Question): Fix | undefined =>
  possibleFixes(...question, name).find((fix) => fix.name === name);

/** A stray first word often reads as a wrong length, and a wrong length as a cut. */
const WEAKNESS: Partial<Record<Fix['kind'], number>> = { length: 1, 'cut-short': 2 };

/** Bytes that zeros would complete may as well be cut short as mistaken, so both are said. */
function besideMistake(fix: Fix): Fix[] {
  if (fix.kind !== 'cut-short') return [fix];
  return fix.action ? [{ ...fix, cause: fix.cause.replace(/^The/, 'Or the') }] : [];
}

/** Those of the possible fixes that no better explanation overrules. Another type overrules none. */
export function findFixes(...question: Question): Fix[] {
  const fixes = possibleFixes(...question);
  const weakness = ({ kind }: Fix): number => WEAKNESS[kind] ?? 0;
  const rivals = fixes.filter(({ kind }) => kind !== 'type' && kind !== 'mistake');
  const least = Math.min(...rivals.map(weakness));
  const best = fixes.filter((fix) => weakness(fix) <= least);
  return best.some(({ kind }) => kind === 'mistake') ? best.flatMap(besideMistake) : best;
}
