/** One frame of a file. Readers fill the same object again for each. */
export class Frame {
  /** Null for a record that takes a frame number but holds no packet. */
  linkType: number | null = null;
  /** The range of the captured bytes in the piece being read. */
  start = 0;
  end = 0;
  wireLength = 0;
  /** The time is their sum; one double cannot hold a date to the nanosecond. */
  seconds = 0;
  fraction = 0;
  /** Which of several merged files it is from. */
  file = 0;
  /** Files that follow each other in time, as rotated ones do, share this number. */
  series = -1;
}

/** Reads a file as a series of blocks. */
export interface BlockReader {
  /** Bytes that `measure` needs to see. */
  readonly prefixLength: number;
  /** The length of the block at `at`. Throws a CaptureError when it cannot be one. */
  measure(view: DataView, at: number): number;
  /** Reads a whole block, and tells whether it was a frame. */
  read(view: DataView, at: number, length: number, frame: Frame): boolean;
}

/** Far above any real frame, so a larger block means damage. */
export const MAX_BLOCK_LENGTH = 128 * 2 ** 20;
