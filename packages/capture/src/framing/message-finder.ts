import type { Chunk } from '../chunk.ts';
import { SearchBuffer } from './search-buffer.ts';
import type { StreamFormat, Verdict } from './stream-format.ts';

/** A chain this long is believed even if none of its messages ends with a segment. */
const CONVINCING_FRAGMENTS = 64;

/**
 * Finds the next message in a TCP stream after a loss or a late start. A message's data can hold
 * messages too, so a start alone is only a candidate: it is believed when its lengths lead from
 * message to message up to the end of a segment.
 */
export class MessageFinder extends SearchBuffer {
  /** No message starts before this place. */
  private candidate = 0;
  /** How far the chain from the candidate has been followed; no fragments means no candidate yet. */
  private nextFragment = 0;
  private fragments = 0;
  private atMessageStart = false;
  private startsSegment = false;
  private lastLength = 0;
  /** Amid segments of one length, a message ends with a segment only by chance. */
  private isInBulk = false;
  private readonly format: StreamFormat;

  constructor(format: StreamFormat) {
    super();
    this.format = format;
  }

  /** Returns the stream from the start of a message on, once one is found. */
  push(chunk: Chunk): Chunk[] | undefined {
    const start = this.length;
    this.isInBulk = chunk.bytes.length === this.lastLength;
    this.lastLength = chunk.bytes.length;
    this.append(chunk);
    if (this.fragments > 0 && start < this.nextFragment && this.isBetterStart(start)) {
      this.moveTo(start);
    }

    while (this.fragments > 0 || this.findCandidate()) {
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
    const { format, buffer, length } = this;
    for (; this.candidate + format.startLength <= length; this.moveTo(this.candidate + 1)) {
      const at = this.candidate;
      const verdict = format.judgeStart(buffer, at, length);
      if (verdict === 'no' || !format.trustsAlone(buffer, at, verdict, this.isBoundary(at)))
        continue;
      if (this.followChain() !== 'no') return this.chunksFrom(at);
    }
    return undefined;
  }

  /** A false candidate with a great length must not swallow the real messages that follow. */
  private isBetterStart(start: number): boolean {
    const { format, buffer, length } = this;
    if (!format.isLastFragment(buffer, start)) return false;
    if (format.judgeStart(buffer, start, length) !== 'yes') return false;
    if (!format.isLastFragment(buffer, this.candidate)) return this.fragments === 1;
    return !this.startsSegment && format.measureFragment(buffer, start, length) === length - start;
  }

  private moveTo(candidate: number): void {
    this.candidate = candidate;
    this.fragments = 0;
  }

  private findCandidate(): boolean {
    const { format, buffer, length } = this;
    for (; ; this.candidate++) {
      this.candidate = format.skipAhead?.(buffer, this.candidate, length) ?? this.candidate;
      if (this.candidate + format.startLength > length) return false;
      const verdict = format.judgeStart(buffer, this.candidate, length);
      if (verdict !== 'no') return verdict === 'yes';
    }
  }

  private followChain(): Verdict {
    const { format, buffer, length } = this;
    if (this.fragments === 0) {
      this.nextFragment = this.candidate;
      this.atMessageStart = false;
      this.startsSegment = this.isBoundary(this.candidate);
    }
    for (; this.fragments < CONVINCING_FRAGMENTS; this.fragments++) {
      const at = this.nextFragment;
      if (this.atMessageStart && at === length) {
        return this.startsSegment || !this.isInBulk ? 'yes' : 'short';
      }
      if (at + (this.atMessageStart ? format.startLength : 1) > length) return 'short';
      const measure = format.measureFragment(buffer, at, length);
      if (measure === 'invalid') return 'no';
      if (this.atMessageStart) {
        const verdict = format.judgeNext(buffer, at, length);
        if (verdict !== 'yes' || this.isBoundary(at)) return verdict;
      }
      if (measure === 'incomplete') return 'short';
      this.atMessageStart = format.isLastFragment(buffer, at);
      this.nextFragment = at + measure;
    }
    return 'yes';
  }

  private dropSearched(): void {
    this.drop(this.candidate);
    this.nextFragment -= this.candidate;
    this.candidate = 0;
  }
}
