import { SearchBuffer, u32, type Chunk } from '@xdray/capture';
import {
  couldBeMessage,
  judgeHeader,
  LAST_FRAGMENT,
  MARK_LENGTH,
  MIN_HEADER_LENGTH,
} from './header.ts';

const MAX_FRAGMENT_LENGTH = 16 * 2 ** 20;
/** A chain of marks this long is believed even if none of its records ends with a segment. */
const CONVINCING_MARKS = 64;
const START_LENGTH = MARK_LENGTH + MIN_HEADER_LENGTH;

function judgeStart(bytes: Uint8Array, at: number, end: number) {
  const length = u32(bytes, at) % LAST_FRAGMENT;
  if (length > MAX_FRAGMENT_LENGTH) return 'no';
  return judgeHeader(bytes, at + MARK_LENGTH, end, length);
}

/**
 * Finds the next record in a TCP stream whose framing is not known. File data can hold RPC
 * messages too, so a header alone is only a candidate: it is believed when its marks lead from
 * record to record up to the end of a segment.
 */
export class RecordFinder extends SearchBuffer {
  /** No record starts before this place. */
  private candidate = 0;
  /** How far the chain from the candidate has been followed; no marks means no candidate yet. */
  private nextMark = 0;
  private marks = 0;
  private atRecordStart = false;
  private startsSegment = false;
  private lastLength = 0;
  /** Amid segments of one length, a record ends with a segment only by chance. */
  private isInBulk = false;

  /** Returns the stream from the start of a record on, once one is found. */
  push(chunk: Chunk): Chunk[] | undefined {
    const start = this.length;
    this.isInBulk = chunk.bytes.length === this.lastLength;
    this.lastLength = chunk.bytes.length;
    this.append(chunk);
    if (this.marks > 0 && this.nextMark !== start && this.isBetterStart(start)) this.moveTo(start);

    while (this.marks > 0 || this.findCandidate()) {
      const verdict = this.followChain();
      if (verdict === 'yes') return this.chunksFrom(this.candidate);
      if (verdict === 'short') break;
      this.moveTo(this.candidate + 1);
    }
    if (this.candidate * 2 >= this.length) this.dropSearched();
    return undefined;
  }

  /** The stream breaks off, so nothing more will speak for or against the candidate. */
  finish(): Chunk[] | undefined {
    for (; this.candidate + START_LENGTH <= this.length; this.moveTo(this.candidate + 1)) {
      const verdict = judgeStart(this.buffer, this.candidate, this.length);
      if (verdict === 'no') continue;
      // Two of these three must hold: a whole header, a last fragment, the start of a segment.
      const signs =
        Number(verdict === 'yes') +
        Number(this.isLast(this.candidate)) +
        Number(this.isBoundary(this.candidate));
      const isWeakReply = !this.isLast(this.candidate) && u32(this.buffer, this.candidate + 8) > 0;
      if (signs >= 2 && !isWeakReply && this.followChain() !== 'no')
        return this.chunksFrom(this.candidate);
    }
    return undefined;
  }

  private isLast(mark: number): boolean {
    return u32(this.buffer, mark) >= LAST_FRAGMENT;
  }

  /** A false candidate with a great length must not swallow the real records that follow. */
  private isBetterStart(start: number): boolean {
    if (!this.isLast(start) || judgeStart(this.buffer, start, this.length) !== 'yes') return false;
    if (start > this.nextMark) return false;
    if (!this.isLast(this.candidate)) return this.marks === 1;
    const end = start + MARK_LENGTH + (u32(this.buffer, start) % LAST_FRAGMENT);
    return !this.startsSegment && end === this.length;
  }

  private moveTo(candidate: number): void {
    this.candidate = candidate;
    this.marks = 0;
  }

  private findCandidate(): boolean {
    const { buffer, length } = this;
    let at = this.candidate;
    for (; at + START_LENGTH <= length; at++) {
      // The message type and the word after it are small numbers: a quick way to pass over data.
      if (buffer[at + 10] !== 0 || buffer[at + 14] !== 0) continue;
      if (buffer[at + 11] !== 1 && buffer[at + 15] !== 2) continue;
      const verdict = judgeStart(buffer, at, length);
      if (verdict === 'no') continue;
      this.candidate = at;
      return verdict === 'yes';
    }
    this.candidate = at;
    return false;
  }

  private followChain(): 'yes' | 'no' | 'short' {
    if (this.marks === 0) {
      this.nextMark = this.candidate;
      this.atRecordStart = false;
      this.startsSegment = this.isBoundary(this.candidate);
    }
    for (; this.marks < CONVINCING_MARKS; this.marks++) {
      const at = this.nextMark;
      if (this.atRecordStart && at === this.length) {
        return this.startsSegment || !this.isInBulk ? 'yes' : 'short';
      }
      if (at + (this.atRecordStart ? START_LENGTH : MARK_LENGTH) > this.length) return 'short';
      const mark = u32(this.buffer, at);
      if (mark === 0 || mark % LAST_FRAGMENT > MAX_FRAGMENT_LENGTH) return 'no';
      if (this.atRecordStart && !couldBeMessage(this.buffer, at + MARK_LENGTH)) return 'no';
      if (this.atRecordStart && this.isBoundary(at)) return 'yes';
      this.atRecordStart = mark >= LAST_FRAGMENT;
      this.nextMark = at + MARK_LENGTH + (mark % LAST_FRAGMENT);
    }
    return 'yes';
  }

  private dropSearched(): void {
    this.drop(this.candidate);
    this.nextMark -= this.candidate;
    this.candidate = 0;
  }
}
