import {
  LAST_FRAGMENT,
  MARK_LENGTH,
  MAX_FOUND_LENGTH,
  RECORD_MARKS,
  u32,
  type RecordFormat,
} from '@xdray/capture';
import { CALL, couldBeMessage, judgeHeader, MIN_HEADER_LENGTH } from './header.ts';

const START_LENGTH = MARK_LENGTH + MIN_HEADER_LENGTH;

/** How to tell RPC messages in a stream of records. */
export const RPC_RECORDS: RecordFormat = {
  ...RECORD_MARKS,
  startLength: START_LENGTH,
  // The header of the shortest call.
  checkedLength: 40,

  skipAhead(bytes, from, end) {
    let at = from;
    for (; at + START_LENGTH <= end; at++) {
      // The message type and the word after it are small numbers.
      if (bytes[at + 10] !== 0 || bytes[at + 14] !== 0) continue;
      if (bytes[at + 11] === 1 || bytes[at + 15] === 2) break;
    }
    return at;
  },

  judgeStart(bytes, at, end) {
    const length = u32(bytes, at) % LAST_FRAGMENT;
    return length > MAX_FOUND_LENGTH ? 'no' : judgeHeader(bytes, at + MARK_LENGTH, end, length);
  },

  judgeNext: (bytes, at) => (couldBeMessage(bytes, at + MARK_LENGTH) ? 'yes' : 'no'),

  trustsAlone(bytes, at, verdict, startsSegment) {
    const isLast = RECORD_MARKS.isLastFragment(bytes, at);
    // A reply's header is too little to go by without the bit of a last fragment.
    if (!isLast && u32(bytes, at + MARK_LENGTH + 4) !== CALL) return false;
    return Number(verdict === 'yes') + Number(isLast) + Number(startsSegment) >= 2;
  },

  acceptsRecord(bytes, filled, length, isRecognised) {
    if (filled < MIN_HEADER_LENGTH) return false;
    return isRecognised ? couldBeMessage(bytes, 0) : judgeHeader(bytes, 0, filled, length) !== 'no';
  },
};
