import { outside } from '../bytes.ts';
import { CHUNK_OVERHEAD, subChunk, type Chunk } from '../chunk.ts';
import type { RdmaSegment } from '../framing/framer.ts';
import type { Payload } from './payload.ts';

const MAX_HELD_BYTES = 256 * 2 ** 20;
const MAX_TRANSFERS_OF_A_KEY = 1024;

/** The packets of one send, write or read. All but the last are of one length. */
export class Transfer {
  readonly firstSequence: number;
  /** Where it goes in remote memory, modulo 2^32, and how long it is. Unused by a send. */
  readonly address: number;
  readonly length: number;
  /** By their distance from the first. */
  readonly packets = new Map<number, { chunk: Chunk; missing: number }>();
  packetLength = 0;
  /** Known once the last packet has been seen. */
  packetCount = Infinity;
  /** It has been handed on or given up, so more packets of it are repeats. */
  isClosed = false;

  constructor(firstSequence: number, address = 0, length = Infinity) {
    this.firstSequence = firstSequence;
    this.address = address;
    this.length = length;
  }

  get isComplete(): boolean {
    return this.packets.size >= this.packetCount;
  }

  close(): void {
    this.isClosed = true;
    this.packets.clear();
  }

  vacate(buffer: ArrayBufferLike): void {
    for (const { chunk } of this.packets.values()) chunk.bytes = outside(buffer, chunk.bytes);
  }
}

/** The first `length` bytes from `address` on, as far as the transfers hold them without a gap. */
export function gather(transfers: readonly Transfer[], address: number, length: number): Payload {
  const pieces = transfers
    .flatMap((transfer) =>
      Array.from(transfer.packets, ([index, packet]) => ({
        start: ((transfer.address - address) | 0) + index * transfer.packetLength,
        ...packet,
      })),
    )
    .sort((a, b) => a.start - b.start);
  const chunks: Chunk[] = [];
  let filled = 0;
  let sent = 0;
  for (const { start, chunk, missing } of pieces) {
    if (start > filled || filled === length) break;
    const end = Math.min(length, start + chunk.bytes.length);
    sent = Math.max(sent, end + missing);
    if (end <= filled) continue;
    chunks.push(subChunk(chunk, filled - start, end - start));
    filled = end;
  }
  const reason = sent > filled ? 'snap-length' : 'missing-chunk';
  return { chunks, missing: length - filled, reason };
}

const overlaps = (transfer: Transfer, { address, length }: RdmaSegment): boolean => {
  const start = (transfer.address - address) | 0;
  return start < length && start + transfer.length > 0;
};

/** Holds the data of RDMA writes and reads until a message claims it. */
export class RdmaMemory {
  /** By hosts and key, oldest first. */
  private readonly regions = new Map<string, Transfer[]>();
  private heldBytes = 0;
  private readonly onUnclaimed: (region: string, transfer: Transfer) => void;

  constructor(onUnclaimed: (region: string, transfer: Transfer) => void) {
    this.onUnclaimed = onUnclaimed;
  }

  open(region: string, transfer: Transfer): void {
    const transfers = this.regions.get(region) ?? [];
    this.regions.set(region, transfers);
    if (transfers.push(transfer) > MAX_TRANSFERS_OF_A_KEY) this.giveUp(region, transfers.shift()!);
    this.hold(0);
  }

  /** Counts a packet that a transfer has gained. Past the limit, the older half is given up. */
  hold(length: number): void {
    this.heldBytes += length + CHUNK_OVERHEAD;
    if (this.heldBytes > MAX_HELD_BYTES) this.shrinkTo(MAX_HELD_BYTES / 2);
  }

  /** Whether all the packets of a segment have been seen, even if cut by the snap length. */
  has(region: string, segment: RdmaSegment): boolean {
    const transfers = this.find(region, segment).filter(({ isComplete }) => isComplete);
    return transfers.reduce((sum, { length }) => sum + length, 0) >= segment.length;
  }

  take(region: string, segment: RdmaSegment): Payload {
    const transfers = this.find(region, segment);
    const payload = gather(transfers, segment.address, segment.length);
    // One transfer may serve the next segment too.
    const endsWithin = ({ address, length }: Transfer): boolean =>
      ((address - segment.address) | 0) + length <= segment.length + 3;
    for (const transfer of transfers.filter(endsWithin)) this.release(transfer);
    const rest = this.regions.get(region)?.filter(({ isClosed }) => !isClosed) ?? [];
    if (rest.length > 0) this.regions.set(region, rest);
    else this.regions.delete(region);
    return payload;
  }

  /** What lies in a segment that is offered anew is left from an earlier use of its key. */
  clear(region: string, segment: RdmaSegment): void {
    for (const transfer of this.find(region, segment)) this.giveUp(region, transfer);
  }

  shrinkTo(bytes: number): void {
    for (const [region, transfers] of this.regions) {
      if (this.heldBytes <= bytes) return;
      for (const transfer of transfers) if (!transfer.isClosed) this.giveUp(region, transfer);
      this.regions.delete(region);
    }
  }

  vacate(buffer: ArrayBufferLike): void {
    for (const transfers of this.regions.values()) for (const one of transfers) one.vacate(buffer);
  }

  private find(region: string, segment: RdmaSegment): Transfer[] {
    const transfers = this.regions.get(region) ?? [];
    return transfers.filter((transfer) => !transfer.isClosed && overlaps(transfer, segment));
  }

  private giveUp(region: string, transfer: Transfer): void {
    if (transfer.isClosed) return;
    this.onUnclaimed(region, transfer);
    this.release(transfer);
  }

  private release(transfer: Transfer): void {
    this.heldBytes -= CHUNK_OVERHEAD * (1 + transfer.packets.size);
    for (const { chunk } of transfer.packets.values()) this.heldBytes -= chunk.bytes.length;
    transfer.close();
  }
}
