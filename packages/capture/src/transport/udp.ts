import { addExtent } from '../chunk.ts';
import type { Framer } from '../framing/framer.ts';
import type { MessageQueue } from '../framing/message-queue.ts';
import type { Packet } from '../packet/packet.ts';
import { RecentMap } from '../recent-map.ts';
import { flowKey } from '../packet/flow-key.ts';
import type { Route } from '../types.ts';
import { joinChunks, type Payload } from './payload.ts';
import { readRoute } from './route.ts';

const REMEMBERED_ROUTES = 16_384;

/** Passes on the UDP datagrams that the framer accepts. */
export class UdpTracker {
  private readonly routes = new RecentMap<string, Route>(REMEMBERED_ROUTES);
  private readonly framer: Framer;
  private readonly queue: MessageQueue;

  constructor(framer: Framer, queue: MessageQueue) {
    this.framer = framer;
    this.queue = queue;
  }

  add(packet: Packet, { chunks, missing, reason }: Payload): void {
    const [first] = chunks;
    if (!first) return;
    const bytes = chunks.length === 1 ? first.bytes : joinChunks(chunks);
    const length = bytes.length + missing;
    const key = flowKey(packet);
    let route = this.routes.get(key);
    if (!this.framer.acceptsDatagram(bytes, length, route !== undefined)) return;
    if (!route) this.routes.set(key, (route = readRoute(packet)));

    const extents: number[] = [];
    for (const chunk of chunks) addExtent(extents, chunk.fileOffset, chunk.bytes.length);
    const { frame, elapsed } =
      missing > 0 ? first : chunks.reduce((a, b) => (b.frame > a.frame ? b : a));
    this.queue.add({
      route,
      connection: 0,
      frame,
      elapsed,
      bytes,
      borrowed: undefined,
      length,
      cut: missing > 0 ? { reason, missing } : null,
      extents: extents.slice(),
    });
  }
}
