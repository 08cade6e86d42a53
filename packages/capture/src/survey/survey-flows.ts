import { NO_BYTES } from '../bytes.ts';
import type { Chunk } from '../chunk.ts';
import { NO_FRAMER } from '../framing/create-framer.ts';
import type { Framer, MessageSink, OnMessage, StreamSplitter } from '../framing/framer.ts';
import { scanCapture } from '../scan-capture.ts';
import type { CaptureFile, Route, ScanOptions } from '../types.ts';
import { endpointKey, groupByService } from './group-by-service.ts';
import type { Flow, FlowSide, SampledPacket, Survey } from './types.ts';

const MAX_FLOWS = 4096;
/** What is kept of each side of a flow, while all samples together have less than `total`. */
const SAMPLES = [
  { total: 8 * 2 ** 20, bytes: 2 ** 21, packets: 2048 },
  { total: 32 * 2 ** 20, bytes: 2 ** 16, packets: 256 },
  { total: Infinity, bytes: 512, packets: 1 },
];

type Origin = Pick<MessageSink, 'route' | 'connection' | 'sender'>;

const peersKey = ({ source, destination }: Omit<Route, 'transport'>): string =>
  [source, destination].map(endpointKey).sort().join();
const emptySide = (): FlowSide => ({ packets: 0, bytes: 0, sample: [] });

class Surveyor {
  readonly flows = new Map<string, Flow>();
  hasMoreFlows = false;
  private sampledBytes = 0;

  readonly framer: Framer = {
    ...NO_FRAMER,
    acceptsDatagram: () => true,
    splitter: (sink) => this.sampler(sink),
  };

  readonly onDatagram: OnMessage = ({ route, frame, bytes, length }) => {
    const side = this.sideOf({ route, connection: 0, sender: undefined }, frame);
    if (!side) return;
    this.addToSample(side, bytes, length);
    side.packets++;
    side.bytes += length;
  };

  private sampler(sink: MessageSink): StreamSplitter {
    let side: FlowSide | undefined;
    let last: SampledPacket | undefined;
    let lostFirst = 0;
    return {
      isRecognised: false,
      isMidMessage: false,
      isSettled: true,
      buffered: 0,
      push: ({ bytes, frame }: Chunk) => {
        side ??= this.sideOf(sink, frame);
        if (!side) return;
        if (lostFirst > 0 && side.packets === 0)
          side.sample.push({ bytes: NO_BYTES, missing: lostFirst });
        last = this.addToSample(side, bytes, bytes.length);
        side.packets++;
        side.bytes += bytes.length;
      },
      skip(length) {
        if (last) last.missing += length;
        if (side) side.bytes += length;
        else lostFirst += length;
      },
      breakOff() {},
    };
  }

  private sideOf({ route, connection, sender }: Origin, frame: number): FlowSide | undefined {
    const { source, destination } = route;
    const key = `${connection} ${peersKey(route)}`;
    let flow = this.flows.get(key);
    if (!flow) {
      this.hasMoreFlows ||= this.flows.size === MAX_FLOWS;
      if (this.hasMoreFlows) return undefined;
      flow = {
        transport: route.transport === 'tcp' ? 'tcp' : 'udp',
        client: sender === 'server' ? destination : source,
        server: sender === 'server' ? source : destination,
        fromStart: sender !== undefined,
        isEncrypted: false,
        frame,
        fromClient: emptySide(),
        fromServer: emptySide(),
      };
      this.flows.set(key, flow);
    }
    flow.frame = Math.min(flow.frame, frame);
    return endpointKey(source) === endpointKey(flow.client) ? flow.fromClient : flow.fromServer;
  }

  private addToSample(
    side: FlowSide,
    bytes: Uint8Array,
    length: number,
  ): SampledPacket | undefined {
    const most = SAMPLES.find(({ total }) => this.sampledBytes < total)!;
    if (side.bytes >= most.bytes || side.packets >= most.packets) return undefined;
    const kept = bytes.slice(0, most.bytes);
    this.sampledBytes += kept.length;
    side.sample.push({ bytes: kept, missing: length - kept.length });
    return side.sample.at(-1);
  }
}

/**
 * The TCP and UDP flows of a capture that carry data, with a sample of each, by service. With a
 * `limit` it stops after about that many bytes of the file.
 */
export async function surveyFlows(
  file: Blob | CaptureFile,
  options: ScanOptions & { limit?: number } = {},
): Promise<Survey> {
  const surveyor = new Surveyor();
  const { frames, warnings, events } = await scanCapture(file, surveyor.framer, {
    ...options,
    onMessage: surveyor.onDatagram,
  });
  const flows = [...surveyor.flows.values()];
  const encrypted = new Map(events.filter((e) => e.kind === 'tls').map((e) => [peersKey(e), e]));
  for (const flow of flows) {
    const key = peersKey({ source: flow.client, destination: flow.server });
    flow.isEncrypted = flow.transport === 'tcp' && encrypted.delete(key);
  }
  // A connection that starts with TLS has given the sampler nothing.
  for (const { source: client, destination: server, frame } of encrypted.values()) {
    const sides = { fromClient: emptySide(), fromServer: emptySide() };
    flows.push({
      transport: 'tcp',
      client,
      server,
      fromStart: false,
      isEncrypted: true,
      frame,
      ...sides,
    });
  }
  const { hasMoreFlows } = surveyor;
  return { frames, warnings, services: groupByService(flows), hasMoreFlows };
}
