import {
  concatBytes,
  layOut,
  looksRecordMarked,
  missingBytes,
  plural,
  rankTypes,
  readWord,
  shapeOf,
  typeName,
  type Guess,
  type XdrType,
} from '@xdray/codec/workbench';
import { readTwiceEncoded, sameBytes } from '@xdray/input';
import { swapNumbers, swapWords } from './byte-order.ts';
import { sampleRecords, splitValues } from './framing.ts';
import { preferenceOf, rankAgainst } from './settle.ts';
import { choosableTypes, findType, type Toolkit } from './toolkit.ts';
import type { View } from './view.ts';

/** A likely cause of a failure, with a remedy that has been tried and works. */
export interface Fix {
  readonly kind:
    'type' | 'header' | 'records' | 'byte-order' | 'values' | 'cut-short' | 'encoded-twice';
  /** A sentence: "The first 4 bytes are a length prefix." */
  readonly cause: string;
  /** For a button: "Skip 4 bytes". Absent when there is nothing to do about it. */
  readonly action?: string;
  readonly view?: Partial<View>;
  /** Bytes to take in place of the present ones. */
  readonly bytes?: Uint8Array;
}

interface Failure {
  readonly toolkit: Toolkit;
  readonly view: View;
  readonly skipped: Uint8Array;
  readonly body: Uint8Array;
  readonly type: XdrType | undefined;
  /** The best type that fits these samples exactly: the present one, or any if that was only guessed. */
  readonly fitFor: (samples: Uint8Array[]) => Guess | undefined;
}

const LONGEST_HEADER = 128;
// When every type may be tried, a fit needs this many words of evidence not to be chance.
const LEAST_EVIDENCE = 3;
const MOST_FILLED_IN = 1 << 16;
// Swapping and re-reading copy the input several times, and nobody hand-mangles this much.
const LARGEST_REWRITTEN = 8 << 20;

const fitsExactly = (type: XdrType, bytes: Uint8Array): boolean =>
  !layOut(type, bytes, undefined, false).walk.faults;

function otherType({ toolkit, view, body, type }: Failure): Fix[] {
  const [best] = rankAgainst(toolkit, view.framing === 'records' ? sampleRecords(body) : [body]);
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

function header({ view, body, fitFor }: Failure): Fix[] {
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

function records({ view, body, fitFor }: Failure): Fix[] {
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

function byteOrder({ skipped, body, type, fitFor }: Failure): Fix[] {
  if (body.length > LARGEST_REWRITTEN) return [];
  const words = swapWords(body);
  const guess = fitFor([words]);
  const likely = guess?.type ?? type;
  const numbers = likely && swapNumbers(likely, body);
  const fix = (cause: string, action: string, bytes: Uint8Array): Fix => ({
    kind: 'byte-order',
    cause,
    action,
    bytes: concatBytes(skipped, bytes),
  });
  const fixes = guess
    ? [fix('The words are little-endian; XDR is big-endian.', 'Swap each word', words)]
    : [];
  if (numbers && fitFor([numbers]) && !(guess && sameBytes(numbers, words))) {
    fixes.push(
      fix('The numbers are little-endian, though text is in order.', 'Swap the numbers', numbers),
    );
  }
  return fixes;
}

function severalValues({ view, body, type }: Failure): Fix[] {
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

function cutShort({ view, skipped, body, type }: Failure): Fix[] {
  const missing =
    type && view.framing === 'single' ? missingBytes(layOut(type, body, undefined)) : 0;
  // A length that asks for far more than there is was more likely never a length.
  if (!type || missing === 0 || missing > MOST_FILLED_IN + 16 * body.length) return [];
  const cause = `The input is cut short by at least ${plural(missing, 'byte')}.`;
  const filled = concatBytes(body, new Uint8Array(missing));
  if (!fitsExactly(type, filled)) return [{ kind: 'cut-short', cause }];
  return [
    { kind: 'cut-short', cause, action: 'Fill with zeros', bytes: concatBytes(skipped, filled) },
  ];
}

function encodedTwice({ body }: Failure): Fix[] {
  const inner = body.length <= LARGEST_REWRITTEN ? readTwiceEncoded(body) : undefined;
  if (!inner) return [];
  const cause = `The bytes are themselves text, in ${inner.label}: they were encoded twice.`;
  return [
    {
      kind: 'encoded-twice',
      cause,
      action: 'Decode again',
      bytes: inner.bytes,
      view: { start: 0 },
    },
  ];
}

const CAUSES = [encodedTwice, records, severalValues, header, byteOrder, otherType, cutShort];

/** Tries the usual causes on bytes that do not decode cleanly under `view`. */
export function findFixes(
  toolkit: Toolkit,
  bytes: Uint8Array,
  view: View,
  typeIsChosen: boolean,
): Fix[] {
  if (view.framing === 'rpc') return [];
  const type = view.type === undefined ? undefined : findType(toolkit, view.type);
  const body = bytes.subarray(view.start);
  const types = typeIsChosen ? (type ? [type] : []) : choosableTypes(toolkit.schema);
  const preference = preferenceOf(toolkit);
  // A remedy must explain more than the present type already does, or it only cuts off the fault.
  const [present] = type && view.framing === 'single' ? rankTypes([type], [body]) : [];
  const explained = present?.evidence ?? 0;

  const fitFor = (samples: Uint8Array[]): Guess | undefined =>
    rankTypes(types, samples, { preference, exactOnly: true }).find(
      (guess) =>
        guess.evidence >= explained && (guess.type === type || guess.evidence >= LEAST_EVIDENCE),
    );
  const failure = { toolkit, view, skipped: bytes.subarray(0, view.start), body, type, fitFor };
  const fixes = CAUSES.flatMap((cause) => cause(failure));
  // A wrong first word often reads as a length; with a better explanation, that is no cut.
  const isExplained = fixes.some(({ kind }) => kind !== 'cut-short' && kind !== 'type');
  return fixes.filter(({ kind }) => !(isExplained && kind === 'cut-short'));
}
