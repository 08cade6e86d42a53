import { u16, u32le } from '../bytes.ts';
import { CaptureError } from '../capture-error.ts';
import {
  ERF_HEADER_LENGTH,
  ERF_LINK_TYPE,
  ERF_PADDING,
  erfHeaderLength,
  erfType,
} from '../packet/erf.ts';
import type { BlockReader, Frame } from './frame.ts';

/** The file is nothing but its records. */
export class ErfReader implements BlockReader {
  readonly prefixLength = ERF_HEADER_LENGTH;

  measure(view: DataView, at: number): number {
    const length = view.getUint16(at + 10);
    if (length < ERF_HEADER_LENGTH) throw new CaptureError(`a record claims ${length} bytes`);
    return length;
  }

  read(view: DataView, at: number, length: number, frame: Frame): boolean {
    const record = new Uint8Array(view.buffer, view.byteOffset + at, length);
    if (erfType(record, 0) === ERF_PADDING) return false;
    frame.linkType = ERF_LINK_TYPE;
    frame.seconds = u32le(record, 4);
    frame.fraction = u32le(record, 0) / 2 ** 32;
    frame.wireLength = erfHeaderLength(record, 0) + u16(record, 14);
    frame.start = at;
    // A record is padded to a multiple of 8 bytes.
    frame.end = at + Math.min(length, frame.wireLength);
    return true;
  }
}
