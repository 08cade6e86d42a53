import { CaptureError } from '../capture-error.ts';
import { MAX_BLOCK_LENGTH, type BlockReader, type Frame } from './frame.ts';

export interface PcapVariant {
  littleEndian: boolean;
  ticksPerSecond: number;
  recordHeaderLength: number;
}

const FILE_HEADER_LENGTH = 24;

export class PcapReader implements BlockReader {
  readonly prefixLength = 16;
  private readonly variant: PcapVariant;
  private linkType: number | undefined;

  constructor(variant: PcapVariant) {
    this.variant = variant;
  }

  measure(view: DataView, at: number): number {
    if (this.linkType === undefined) return FILE_HEADER_LENGTH;
    const captured = view.getUint32(at + 8, this.variant.littleEndian);
    if (captured > MAX_BLOCK_LENGTH) throw new CaptureError(`a frame claims ${captured} bytes`);
    return this.variant.recordHeaderLength + captured;
  }

  read(view: DataView, at: number, length: number, frame: Frame): boolean {
    const { littleEndian, ticksPerSecond, recordHeaderLength } = this.variant;
    if (this.linkType === undefined) {
      // The upper half tells of a frame check sequence, which IP lengths exclude anyway.
      this.linkType = view.getUint32(at + 20, littleEndian) & 0xffff;
      return false;
    }
    frame.linkType = this.linkType;
    frame.seconds = view.getUint32(at, littleEndian);
    frame.fraction = view.getUint32(at + 4, littleEndian) / ticksPerSecond;
    frame.wireLength = view.getUint32(at + 12, littleEndian);
    frame.start = at + recordHeaderLength;
    frame.end = at + length;
    return true;
  }
}
