import { append, NO_BYTES } from '../bytes.ts';
import { CHUNK_OVERHEAD, type Chunk } from '../chunk.ts';
import { countUpTo } from '../sorted.ts';

interface Segment extends Omit<Chunk, 'bytes'> {
  start: number;
  end: number;
}

/** Keeps a stream in one piece while a splitter seeks a message, after a late start or a loss. */
export class SearchBuffer {
  buffer = NO_BYTES;
  length = 0;
  /** The frame of the first byte that it ever held, and how many it has forgotten since. */
  firstFrame = 0;
  dropped = 0;
  private segments: Segment[] = [];
  /** False once the front of the first segment has been dropped. */
  private isWhole = true;

  get buffered(): number {
    return this.buffer.length + this.segments.length * CHUNK_OVERHEAD;
  }

  append({ bytes, fileOffset, frame, elapsed }: Chunk): void {
    const start = this.length;
    this.firstFrame ||= frame;
    this.buffer = append(this.buffer, start, bytes);
    this.length += bytes.length;
    this.segments.push({ start, end: this.length, fileOffset, frame, elapsed });
  }

  /** Whether a TCP segment starts or ends here, as messages mostly do. */
  isBoundary(at: number): boolean {
    const segment = this.segments[countUpTo(this.segments, at) - 1];
    return at === this.length || (segment?.start === at && (at > 0 || this.isWhole));
  }

  /** Forgets the first `count` bytes, so that positions move down by as many. */
  drop(count: number): void {
    this.isWhole = this.isBoundary(count);
    this.buffer = this.buffer.slice(count, this.length);
    this.segments = this.segments.filter(({ end }) => end > count);
    for (const segment of this.segments) {
      segment.fileOffset += Math.max(0, count - segment.start);
      segment.start = Math.max(0, segment.start - count);
      segment.end -= count;
    }
    this.length -= count;
    this.dropped += count;
  }

  /** The stream from a position on, to be read again. It ends the search. */
  chunksFrom(position: number): Chunk[] {
    this.drop(position);
    return this.segments.map(({ start, end, fileOffset, frame, elapsed }) => ({
      bytes: this.buffer.subarray(start, end),
      fileOffset,
      frame,
      elapsed,
    }));
  }
}
