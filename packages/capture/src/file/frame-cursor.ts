import { NO_BYTES } from '../bytes.ts';
import { CaptureError } from '../capture-error.ts';
import { Frame, type BlockReader } from './frame.ts';
import type { PieceReader } from './pieces.ts';

/** Steps through the frames of one file, a piece at a time. */
export class FrameCursor {
  readonly frame = new Frame();
  piece = NO_BYTES;
  pieceOffset: number;
  /** Why the file cannot be read to its end, as the end of a sentence about it. */
  damage: string | undefined;
  private view: DataView = new DataView(NO_BYTES.buffer);
  private at = 0;
  private needed: number;
  private readonly reader: BlockReader;
  private readonly read: PieceReader;
  private readonly start: number;
  private readonly end: number;

  /** The file lies from `start` to `end` in what `read` reads. */
  constructor(reader: BlockReader, read: PieceReader, start: number, end: number) {
    this.reader = reader;
    this.read = read;
    this.start = this.pieceOffset = start;
    this.end = end;
    this.needed = reader.prefixLength;
  }

  /** The bytes of the file that have been read. */
  get done(): number {
    return this.pieceOffset + this.at - this.start;
  }

  /** Moves to the next frame, if the piece holds one. */
  next(): boolean {
    const { reader, view, frame } = this;
    const { length } = this.piece;
    try {
      for (;;) {
        const { at } = this;
        const { prefixLength } = reader;
        this.needed = at + prefixLength <= length ? reader.measure(view, at) : prefixLength;
        if (at + this.needed > length) return false;
        const isFrame = reader.read(view, at, this.needed, frame);
        this.at += this.needed;
        if (isFrame) return true;
      }
    } catch (error) {
      if (!(error instanceof CaptureError)) throw error;
      this.damage = `is damaged at byte ${this.done}: ${error.message}. The rest is not read.`;
      return false;
    }
  }

  /** Reads the next piece, and tells whether there was one. */
  async nextPiece(): Promise<boolean> {
    const offset = this.pieceOffset + this.at;
    if (this.damage || offset === this.end) return false;
    const fits = offset + this.needed <= this.end;
    const piece = fits ? await this.read(offset, this.needed) : NO_BYTES;
    if (piece.length < this.needed) {
      this.damage = `is cut short: it ends inside the block that starts at byte ${this.done}.`;
      return false;
    }
    this.piece = piece.subarray(0, this.end - offset);
    this.view = new DataView(piece.buffer, piece.byteOffset, this.piece.length);
    this.pieceOffset = offset;
    this.at = 0;
    return true;
  }
}
