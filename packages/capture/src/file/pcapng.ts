import { CaptureError } from '../capture-error.ts';
import { MAX_BLOCK_LENGTH, type BlockReader, type Frame } from './frame.ts';

const SECTION = 0x0a0d0d0a;
const INTERFACE = 1;
const OBSOLETE_PACKET = 2;
const SIMPLE_PACKET = 3;
const ENHANCED_PACKET = 6;
const BYTE_ORDER_MAGIC = 0x1a2b3c4d;
const OPTION_RESOLUTION = 9;
const OPTION_OFFSET = 14;
const MAX_INTERFACES = 65_536;

/** Wireshark numbers these as frames: journal entries, system call events and custom blocks. */
const OTHER_FRAMES = [9, 0x204, 0x216, 0x221, 0xbad, 0x40000bad];

const MIN_LENGTHS: Record<number, number> = {
  [INTERFACE]: 20,
  [OBSOLETE_PACKET]: 32,
  [SIMPLE_PACKET]: 16,
  [ENHANCED_PACKET]: 32,
};

interface Interface {
  linkType: number;
  snapLength: number;
  ticksPerSecond: number;
  offsetSeconds: number;
}

export class PcapngReader implements BlockReader {
  readonly prefixLength = 12;
  private littleEndian = true;
  private interfaces: Interface[] = [];

  measure(view: DataView, at: number): number {
    const type = this.word(view, at);
    if (type === SECTION) {
      this.littleEndian = view.getUint32(at + 8, true) === BYTE_ORDER_MAGIC;
      if (this.word(view, at + 8) !== BYTE_ORDER_MAGIC) {
        throw new CaptureError('a section has no byte-order mark');
      }
    }
    const length = this.word(view, at + 4);
    if (length < (MIN_LENGTHS[type] ?? 12) || length > MAX_BLOCK_LENGTH) {
      throw new CaptureError(`a block claims ${length} bytes`);
    }
    // Some writers leave the padding out of the length.
    return (length + 3) & ~3;
  }

  read(view: DataView, at: number, length: number, frame: Frame): boolean {
    const end = at + length - 4;
    if (this.word(view, end) !== this.word(view, at + 4)) {
      throw new CaptureError('the two lengths of a block differ');
    }
    const type = this.word(view, at);
    switch (type) {
      case ENHANCED_PACKET:
        this.readPacket(view, at, end, this.word(view, at + 8), frame);
        return true;
      case OBSOLETE_PACKET:
        this.readPacket(view, at, end, view.getUint16(at + 8, this.littleEndian), frame);
        return true;
      case SIMPLE_PACKET:
        this.readSimplePacket(view, at, end, frame);
        return true;
      case SECTION:
        this.interfaces = [];
        return false;
      case INTERFACE:
        this.readInterface(view, at, end);
        return false;
      default:
        frame.linkType = null;
        return OTHER_FRAMES.includes(type);
    }
  }

  private word(view: DataView, at: number): number {
    return view.getUint32(at, this.littleEndian);
  }

  private interface(id: number): Interface {
    const found = this.interfaces[id];
    if (!found) throw new CaptureError(`a frame names interface ${id}, which is not described`);
    return found;
  }

  private readPacket(view: DataView, at: number, end: number, id: number, frame: Frame): void {
    const { linkType, ticksPerSecond, offsetSeconds } = this.interface(id);
    // The halves of the time are divided apart, since their sum would lose nanoseconds.
    const high = this.word(view, at + 12) * 2 ** 32;
    const carry = high % ticksPerSecond;
    frame.linkType = linkType;
    frame.seconds = Math.round((high - carry) / ticksPerSecond) + offsetSeconds;
    frame.fraction = (carry + this.word(view, at + 16)) / ticksPerSecond;
    frame.wireLength = this.word(view, at + 24);
    frame.start = at + 28;
    frame.end = frame.start + this.word(view, at + 20);
    if (frame.end > end) throw new CaptureError('a frame is longer than its block');
  }

  /** It has no time, so it keeps that of the frame before. */
  private readSimplePacket(view: DataView, at: number, end: number, frame: Frame): void {
    const { linkType, snapLength } = this.interface(0);
    frame.linkType = linkType;
    frame.wireLength = this.word(view, at + 8);
    frame.start = at + 12;
    frame.end = Math.min(end, frame.start + Math.min(frame.wireLength, snapLength || Infinity));
  }

  private readInterface(view: DataView, at: number, end: number): void {
    if (this.interfaces.length === MAX_INTERFACES) {
      throw new CaptureError(`a section has more than ${MAX_INTERFACES} interfaces`);
    }
    const described: Interface = {
      linkType: view.getUint16(at + 8, this.littleEndian),
      snapLength: this.word(view, at + 12),
      ticksPerSecond: 1e6,
      offsetSeconds: 0,
    };
    for (let option = at + 16; option + 4 <= end;) {
      const code = view.getUint16(option, this.littleEndian);
      const length = view.getUint16(option + 2, this.littleEndian);
      const value = option + 4;
      if (code === 0 || value + length > end) break;
      if (code === OPTION_RESOLUTION && length === 1) {
        const resolution = view.getUint8(value);
        described.ticksPerSecond = (resolution & 0x80 ? 2 : 10) ** (resolution & 0x7f);
      }
      if (code === OPTION_OFFSET && length === 8) {
        described.offsetSeconds = Number(view.getBigInt64(value, this.littleEndian));
      }
      option = value + ((length + 3) & ~3);
    }
    this.interfaces.push(described);
  }
}
