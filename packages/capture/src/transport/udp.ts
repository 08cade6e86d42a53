import type { Framer } from '../framing/framer.ts';
import { flowKey } from '../packet/flow-key.ts';
import type { Packet } from '../packet/packet.ts';
import { RecentMap } from '../recent-map.ts';
import type { ScanContext } from '../scan-context.ts';
import type { SkipReason } from '../skipped.ts';
import type { Route } from '../types.ts';
import { messageOf, type Payload } from './payload.ts';
import { readRoute } from './route.ts';
import { describeFlow } from './services.ts';

const REMEMBERED_FLOWS = 16_384;

interface UdpFlow {
  readonly route: Route;
  readonly framer: Framer;
  hasMessage: boolean;
  skipReason: SkipReason | undefined;
}

/** Passes on the UDP datagrams that the framer accepts. */
export class UdpTracker {
  private readonly flows = new RecentMap<string, UdpFlow>(REMEMBERED_FLOWS);
  private readonly context: ScanContext;

  constructor(context: ScanContext) {
    this.context = context;
  }

  add(packet: Packet, payload: Payload, frame: number): void {
    const { queue, skipped } = this.context;
    const [first] = payload.chunks;
    if (!first) return;
    const flow = this.flowOf(packet);
    const message = messageOf(flow.route, payload, first);
    if (flow.framer.acceptsDatagram(message.bytes, message.length, flow.hasMessage)) {
      flow.hasMessage = true;
      queue.add(message);
    } else skipped.add((flow.skipReason ??= describeFlow(flow.route)), frame);
  }

  private flowOf(packet: Packet): UdpFlow {
    const key = flowKey(packet);
    let flow = this.flows.get(key);
    if (flow) return flow;
    const route = readRoute(packet);
    const framer = this.context.framer.forRoute?.(route) ?? this.context.framer;
    this.flows.set(key, (flow = { route, framer, hasMessage: false, skipReason: undefined }));
    return flow;
  }
}
