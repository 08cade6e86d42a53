import { ByteWriter } from '../values/writer.ts';

/** Pieces copied into one buffer, which grows with what has come and not with what is promised. */
export class Gathered extends ByteWriter {
  append(piece: Uint8Array): void {
    const at = this.claim(piece.length);
    this.bytes.set(piece, at);
  }

  /** Good until the next change. */
  get contents(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}
