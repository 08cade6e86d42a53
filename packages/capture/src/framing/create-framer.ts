import { u32 } from '../bytes.ts';
import type { Framer, StreamSplitter } from './framer.ts';
import { MeasuredSplitter, type MeasureAt } from './measured-splitter.ts';
import { RecordSplitter, type RecordFormat } from './record-splitter.ts';
import {
  MARK_LENGTH,
  MAX_FOUND_LENGTH,
  RECORD_MARKS,
  type Measure,
  type StreamFormat,
  type Verdict,
} from './stream-format.ts';

/** How a protocol marks off its messages. The first is for UDP, and the others are for TCP. */
export type Framing =
  | { kind: 'datagram' }
  /** Messages are given without their marks. */
  | { kind: 'record-marks' }
  /** 4 bytes at `offset` count the whole message or the rest of it. They stay in the message. */
  | { kind: 'length'; counts: 'whole' | 'rest'; offset?: number }
  /** Values back to back. `measure` gets the bytes from the start of one on, and must not keep them. */
  | {
      kind: 'values';
      measure: (bytes: Uint8Array) => Measure;
      /** A quick test of a value's first word, as a signed number, to shorten a search. */
      mayBegin?: (word: number) => boolean;
    };

/**
 * Whether a message starts with these bytes, which may stop before it does. It is asked only where
 * the place is in doubt, so a faulty message amid sound ones is still listed.
 */
export type StartTest = (bytes: Uint8Array) => boolean | 'incomplete';

const LENGTH_FIELD = 4;
/** A search does not wait for more than this to judge or measure one message. */
const SEARCH_WINDOW = 2 ** 18;

const LEAST_JUDGED = 8;

const NO_SPLITTER: StreamSplitter = {
  isRecognised: false,
  isMidMessage: false,
  isSettled: true,
  buffered: 0,
  push() {},
  skip() {},
  breakOff() {},
};

/** Reads nothing. Add `forRoute` to read chosen flows only. */
export const NO_FRAMER: Framer = {
  connectionName: 'a connection',
  acceptsDatagram: () => false,
  splitter: () => NO_SPLITTER,
};

function measureByLength(counts: 'whole' | 'rest', offset: number): MeasureAt {
  const headerLength = offset + LENGTH_FIELD;
  return (bytes, at, end) => {
    if (at + headerLength > end) return 'incomplete';
    const length = u32(bytes, at + offset) + (counts === 'rest' ? headerLength : 0);
    return length < headerLength ? 'invalid' : length;
  };
}

/** `framingLength` bytes come before what the test sees. */
function formatOf(
  fragments: Pick<StreamFormat, 'measureFragment' | 'isLastFragment'>,
  framingLength: number,
  looksLikeStart: StartTest,
): StreamFormat {
  const judge = (bytes: Uint8Array, at: number, end: number): Verdict => {
    const length = fragments.measureFragment(bytes, at, end);
    if (length === 'invalid') return 'no';
    const last = at + (length === 'incomplete' ? SEARCH_WINDOW : Math.min(length, SEARCH_WINDOW));
    const answer = looksLikeStart(bytes.subarray(at + framingLength, Math.min(last, end)));
    if (answer !== 'incomplete') return answer ? 'yes' : 'no';
    if (end < last) return 'short';
    // The message goes on past what can be judged.
    const goesOn = last - at === SEARCH_WINDOW || !fragments.isLastFragment(bytes, at);
    return goesOn && last - at - framingLength >= LEAST_JUDGED ? 'yes' : 'no';
  };
  return {
    ...fragments,
    startLength: framingLength + 1,
    judgeStart: judge,
    judgeNext: judge,
    trustsAlone: (_bytes, _at, verdict) => verdict === 'yes',
  };
}

function measuredSplitters(
  measureAt: MeasureAt,
  looksLikeStart: StartTest,
  mayBegin?: (word: number) => boolean,
): Framer['splitter'] {
  const measureFragment: MeasureAt = (bytes, at, end) => {
    const length = measureAt(bytes, at, Math.min(end, at + SEARCH_WINDOW));
    if (length === 'incomplete') return end - at < SEARCH_WINDOW ? length : 'invalid';
    return length !== 'invalid' && length > 0 && length <= MAX_FOUND_LENGTH ? length : 'invalid';
  };
  const format = formatOf({ measureFragment, isLastFragment: () => true }, 0, looksLikeStart);
  if (mayBegin) {
    format.skipAhead = (bytes, from, end) => {
      let at = from;
      while (at + LENGTH_FIELD <= end && !mayBegin(u32(bytes, at) | 0)) at++;
      return at;
    };
  }
  return (sink, fromStart) => new MeasuredSplitter(sink, fromStart, format, measureAt);
}

function recordSplitters(looksLikeStart: StartTest): Framer['splitter'] {
  const format: RecordFormat = {
    ...formatOf(RECORD_MARKS, MARK_LENGTH, looksLikeStart),
    checkedLength: 1,
    acceptsRecord: (_bytes, filled) => filled > 0,
  };
  return (sink, fromStart) => new RecordSplitter(sink, fromStart, format);
}

/** A framer for a protocol that is known only by its framing and a test of its messages. */
export function createFramer(framing: Framing, looksLikeStart: StartTest): Framer {
  switch (framing.kind) {
    case 'datagram':
      return {
        ...NO_FRAMER,
        acceptsDatagram: (bytes, _length, isKnownRoute) =>
          bytes.length > 0 && (isKnownRoute || looksLikeStart(bytes) !== false),
      };
    case 'record-marks':
      return { ...NO_FRAMER, splitter: recordSplitters(looksLikeStart) };
    case 'length': {
      const measureAt = measureByLength(framing.counts, framing.offset ?? 0);
      return { ...NO_FRAMER, splitter: measuredSplitters(measureAt, looksLikeStart) };
    }
    case 'values': {
      const measureAt: MeasureAt = (bytes, at, end) => framing.measure(bytes.subarray(at, end));
      return {
        ...NO_FRAMER,
        splitter: measuredSplitters(measureAt, looksLikeStart, framing.mayBegin),
      };
    }
  }
}
