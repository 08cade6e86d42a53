import { u32, type RdmaSegment } from '@xdray/capture';

const VERSION = 1;
const [MSG, NOMSG, MSGP, DONE, ERROR] = [0, 1, 2, 3, 4];
const SEGMENT_LENGTH = 16;
/** In one header. Linux uses a few dozen at most. */
const MAX_SEGMENTS = 1024;

export interface ReadChunk {
  /** Where the data belongs in the whole message. At 0, the chunk is the message. */
  position: number;
  segments: RdmaSegment[];
}

/** The transport header of RPC over RDMA (RFC 8166, section 4). */
export interface RdmaHeader {
  xid: number;
  /** Whether the RPC message follows the header. If not, it is in a chunk. */
  isInline: boolean;
  length: number;
  reads: ReadChunk[];
  writes: RdmaSegment[][];
  reply: RdmaSegment[];
}

/** Undefined if the bytes are no such header, or stop inside it. */
export function readRdmaHeader(bytes: Uint8Array): RdmaHeader | 'error' | 'done' | undefined {
  const procedure = u32(bytes, 12);
  if (bytes.length < 16 || u32(bytes, 4) !== VERSION) return undefined;
  if (procedure === DONE) return 'done';
  if (procedure === ERROR) return 'error';
  if (procedure !== MSG && procedure !== NOMSG && procedure !== MSGP) return undefined;

  // The retired RDMA_MSGP has two words about alignment first.
  let at = procedure === MSGP ? 24 : 16;
  let segmentsLeft = MAX_SEGMENTS;
  const isSound = (): boolean => at <= bytes.length && segmentsLeft >= 0;
  const word = (): number => u32(bytes, (at += 4) - 4);
  const isPresent = (): boolean => {
    const flag = word();
    if (flag > 1) segmentsLeft = -1;
    return flag === 1 && isSound();
  };
  const segment = (): RdmaSegment => {
    const start = at;
    at += SEGMENT_LENGTH;
    segmentsLeft--;
    return {
      key: u32(bytes, start),
      length: u32(bytes, start + 4),
      address: u32(bytes, start + 12),
    };
  };
  const segments = (): RdmaSegment[] => {
    const list = [];
    for (let count = word(); count > 0 && isSound(); count--) list.push(segment());
    return list;
  };

  const reads: ReadChunk[] = [];
  while (isPresent()) {
    const position = word();
    const last = reads.at(-1);
    if (last?.position === position) last.segments.push(segment());
    else reads.push({ position, segments: [segment()] });
  }
  const writes = [];
  while (isPresent()) writes.push(segments());
  const reply = isPresent() ? segments() : [];
  if (!isSound()) return undefined;
  return { xid: u32(bytes, 0), isInline: procedure !== NOMSG, length: at, reads, writes, reply };
}
