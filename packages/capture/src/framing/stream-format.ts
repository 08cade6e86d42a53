import { u32 } from '../bytes.ts';

/** `short`: nothing speaks against it, but the bytes stop too early to tell. */
export type Verdict = 'yes' | 'no' | 'short';
/** A length in bytes, which may be more than are at hand. */
export type Measure = number | 'incomplete' | 'invalid';

export const MARK_LENGTH = 4;
export const LAST_FRAGMENT = 0x80000000;
export const MAX_MESSAGE_LENGTH = 256 * 2 ** 20;
/** While searching, a longer fragment is taken for chance. */
export const MAX_FOUND_LENGTH = 16 * 2 ** 20;

/**
 * What a search needs to know of a stream. A message is one or more fragments. The functions look
 * at `bytes[at, end)`, framing included.
 */
export interface StreamFormat {
  /** Fewer bytes than this cannot be judged. */
  readonly startLength: number;
  /** Passes quickly over places where no message can start. */
  skipAhead?(bytes: Uint8Array, at: number, end: number): number;
  judgeStart(bytes: Uint8Array, at: number, end: number): Verdict;
  /** For a place where a message is due. It may be a weaker test. */
  judgeNext(bytes: Uint8Array, at: number, end: number): Verdict;
  measureFragment(bytes: Uint8Array, at: number, end: number): Measure;
  isLastFragment(bytes: Uint8Array, at: number): boolean;
  /** Whether to believe a start when the stream breaks off before anything confirms it. */
  trustsAlone(bytes: Uint8Array, at: number, verdict: Verdict, startsSegment: boolean): boolean;
}

/** The fragments of record marking (RFC 5531, section 11). */
export const RECORD_MARKS: Pick<StreamFormat, 'measureFragment' | 'isLastFragment'> = {
  measureFragment(bytes, at, end) {
    if (at + MARK_LENGTH > end) return 'incomplete';
    const mark = u32(bytes, at);
    const length = mark % LAST_FRAGMENT;
    return mark === 0 || length > MAX_FOUND_LENGTH ? 'invalid' : MARK_LENGTH + length;
  },
  isLastFragment: (bytes, at) => u32(bytes, at) >= LAST_FRAGMENT,
};
