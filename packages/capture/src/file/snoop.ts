import { CaptureError } from '../capture-error.ts';
import { MAX_BLOCK_LENGTH, type BlockReader, type Frame } from './frame.ts';

const FILE_HEADER_LENGTH = 16;
const RECORD_HEADER_LENGTH = 24;
/** pcap's link types for snoop's: IEEE 802.3, Token Ring, Ethernet, FDDI and Solaris's ipnet. */
const LINK_TYPES: Record<number, number> = { 0: 1, 2: 6, 4: 1, 8: 10, 0x80000005: 226 };

/** The format of Solaris's snoop (RFC 1761). */
export class SnoopReader implements BlockReader {
  readonly prefixLength = FILE_HEADER_LENGTH;
  private linkType: number | undefined;

  measure(view: DataView, at: number): number {
    if (this.linkType === undefined) return FILE_HEADER_LENGTH;
    const length = view.getUint32(at + 8);
    if (length > MAX_BLOCK_LENGTH || length < RECORD_HEADER_LENGTH + view.getUint32(at + 4)) {
      throw new CaptureError(`a record claims ${length} bytes`);
    }
    return length;
  }

  read(view: DataView, at: number, _length: number, frame: Frame): boolean {
    if (this.linkType === undefined) {
      const type = view.getUint32(at + 12);
      this.linkType = LINK_TYPES[type];
      if (this.linkType !== undefined) return false;
      throw new CaptureError(`snoop's link type ${type} is not one that xdray knows`);
    }
    frame.linkType = this.linkType;
    frame.wireLength = view.getUint32(at);
    frame.seconds = view.getUint32(at + 16);
    frame.fraction = view.getUint32(at + 20) / 1e6;
    frame.start = at + RECORD_HEADER_LENGTH;
    frame.end = frame.start + view.getUint32(at + 4);
    return true;
  }
}
