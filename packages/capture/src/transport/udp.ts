import { u32 } from '../bytes.ts';
import { addExtent } from '../chunk.ts';
import type { Packet } from '../packet/packet.ts';
import { RecentMap } from '../recent-map.ts';
import { flowKey } from '../packet/flow-key.ts';
import { readRoute, type Route } from '../rpc/found.ts';
import { couldBeMessage, judgeHeader, MIN_HEADER_LENGTH, REPLY } from '../rpc/header.ts';
import type { Outbox } from '../rpc/outbox.ts';
import { joinChunks, type Payload } from './payload.ts';

const REMEMBERED_ROUTES = 16_384;

/** Picks the RPC messages out of UDP datagrams. */
export class UdpTracker {
  private readonly routes = new RecentMap<string, Route>(REMEMBERED_ROUTES);
  private readonly outbox: Outbox;

  constructor(outbox: Outbox) {
    this.outbox = outbox;
  }

  add(packet: Packet, { chunks, missing, reason }: Payload): void {
    const [first] = chunks;
    if (!first) return;
    const bytes = chunks.length === 1 ? first.bytes : joinChunks(chunks);
    if (bytes.length < MIN_HEADER_LENGTH || !couldBeMessage(bytes, 0)) return;

    const length = bytes.length + missing;
    const isReply = u32(bytes, 4) === REPLY;
    const isSound = judgeHeader(bytes, 0, bytes.length, length) !== 'no';
    const key = flowKey(packet);
    let route = this.routes.get(key);
    // A faulty call is listed only after a sound one has gone the same way.
    if (!isSound && !isReply && !route) return;
    if (!route) this.routes.set(key, (route = readRoute(packet)));

    const extents: number[] = [];
    for (const chunk of chunks) addExtent(extents, chunk.fileOffset, chunk.bytes.length);
    const { frame, elapsed } =
      missing > 0 ? first : chunks.reduce((a, b) => (b.frame > a.frame ? b : a));
    this.outbox.add({
      route,
      connection: 0,
      frame,
      elapsed,
      bytes,
      borrowed: undefined,
      length,
      cut: missing > 0 ? { reason, missing } : null,
      extents: extents.slice(),
      needsCall: isReply && (!isSound || length % 4 !== 0),
    });
  }
}
