import { rankTypes, type Guess } from '@xdray/codec/guess';
import { readWord } from '@xdray/codec/layout';
import { shapeOf, typeName } from '@xdray/codec/schema';
import { plural } from '@xdray/codec/text';
import { looksRecordMarked } from '@xdray/document';
import { readTwiceEncoded } from '@xdray/input';
import { choosableTypes, findType, type ActiveSpec } from '../active-spec.ts';
import { preferenceOf, rankAgainst } from '../detect/ranking.ts';
import { sampleRecords, splitValues } from '../detect/samples.ts';
import { isMessage, type View } from '../view.ts';
import { byteOrder, swapWords } from './byte-order.ts';
import { LARGEST_REWRITTEN, type Failure, type Fix, type TypedFailure } from './fix.ts';
import { lengthsOfMessage, lengthsOfValue } from './lengths.ts';

const LONGEST_HEADER = 128;
// When every type may be tried, a fit needs this many words of evidence not to be chance.
const LEAST_EVIDENCE = 3;

function otherType({ activeSpec, view, body, type }: TypedFailure): Fix[] {
  const [best] = rankAgainst(activeSpec, view.framing === 'records' ? sampleRecords(body) : [body]);
  if (best?.fit !== 'exact' || (type && shapeOf(best.type) === shapeOf(type))) return [];
  const name = typeName(best.type);
  return [
    {
      kind: 'type',
      cause: `${name} uses every byte with no problem.`,
      action: `Read as ${name}`,
      view: { type: name },
    },
  ];
}

function nameHeader(body: Uint8Array, length: number): string {
  if (length !== 4) return 'a header';
  const rest = body.length - 4;
  const word = readWord(body, 0);
  if (word < 0 && (word & 0x7fff_ffff) >= rest) return 'a record mark';
  const isLength = [word, readWord(swapWords(body.subarray(0, 4)), 0)].some(
    (value) => value === rest || value === rest + 4,
  );
  return isLength ? 'a length prefix' : 'a header';
}

function header({ view, body, fitFor }: TypedFailure): Fix[] {
  let best: { length: number; guess: Guess } | undefined;
  // A value is whole words, so only one header length in four can work.
  for (
    let length = body.length % 4 || 4;
    length <= LONGEST_HEADER && length < body.length;
    length += 4
  ) {
    const guess = fitFor([body.subarray(length)]);
    if (guess && (!best || guess.evidence > best.guess.evidence + 1)) best = { length, guess };
  }
  if (!best) return [];
  const { length, guess } = best;
  const cause = `After ${nameHeader(body, length)} of ${plural(length, 'byte')}, the rest is a whole ${typeName(guess.type)}.`;
  return [
    {
      kind: 'header',
      cause,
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

function lengths(failure: TypedFailure): Fix[] {
  const { type, view } = failure;
  return type && view.framing === 'single' ? lengthsOfValue(failure, type) : [];
}

const CAUSES = [encodedTwice, records, severalValues, header, byteOrder, otherType, lengths];

function withType(failure: Failure, typeIsChosen: boolean): TypedFailure {
  const { activeSpec, view, body } = failure;
  const type = view.type === undefined ? undefined : findType(activeSpec, view.type);
  const own = type ? [type] : [];
  const types = typeIsChosen ? own : choosableTypes(activeSpec.schema);
  const preference = preferenceOf(activeSpec);
  // A fix must explain more than the present type already does, or it only cuts off the fault.
  const [present] = view.framing === 'single' ? rankTypes(own, [body]) : [];
  const explained = present?.evidence ?? 0;

  const fitFor = (samples: Uint8Array[]): Guess | undefined =>
    rankTypes(types, samples, { preference, exactOnly: true }).find(
      (guess) =>
        guess.evidence >= explained && (guess.type === type || guess.evidence >= LEAST_EVIDENCE),
    );
  return { ...failure, type, fitFor };
}

/** Every usual cause that holds for bytes which do not decode cleanly under `view`. */
export function possibleFixes(
  activeSpec: ActiveSpec,
  bytes: Uint8Array,
  view: View,
  typeIsChosen: boolean,
): Fix[] {
  const { start } = view;
  const failure = {
    activeSpec,
    view,
    skipped: bytes.subarray(0, start),
    body: bytes.subarray(start),
  };
  if (isMessage(view)) return lengthsOfMessage(failure);
  const typed = withType(failure, typeIsChosen);
  return CAUSES.flatMap((cause) => cause(typed));
}

/** A stray first word often reads as a wrong length, and a wrong length as a cut. */
const WEAKNESS: Partial<Record<Fix['kind'], number>> = { length: 1, 'cut-short': 2 };

/** Those of the possible fixes that no better explanation overrules. Another type overrules none. */
export const findFixes: typeof possibleFixes = (...failure) => {
  const fixes = possibleFixes(...failure);
  const weakness = ({ kind }: Fix): number => WEAKNESS[kind] ?? 0;
  const least = Math.min(...fixes.filter(({ kind }) => kind !== 'type').map(weakness));
  return fixes.filter((fix) => weakness(fix) <= least);
};
