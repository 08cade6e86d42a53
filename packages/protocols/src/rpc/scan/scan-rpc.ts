import {
  RecordSplitter,
  scanCapture,
  u32,
  type CaptureFile,
  splitSample,
  type FramedMessage,
  type Framer,
  type Service,
  type OnMessage,
  type Route,
  type ScanOptions,
  type ScanResult,
} from '@xdray/capture';
import { CALL, couldBeMessage, judgeHeader, MIN_HEADER_LENGTH, REPLY } from './header.ts';
import { CallPairing, type OnRpcMessage } from './pairing.ts';
import { RpcOverRdma } from './rdma-reader.ts';
import { RPC_RECORDS } from './record-format.ts';

const rpcFramer: Framer = {
  connectionName: 'an RPC connection',
  // portmap, NFS, MOUNT, and NFS over RDMA.
  ports: [111, 2049, 20048, 20049],
  acceptsDatagram(bytes, length, isKnownRoute) {
    if (bytes.length < MIN_HEADER_LENGTH || !couldBeMessage(bytes, 0)) return false;
    // A faulty call is listed only after a sound one has gone the same way.
    if (isKnownRoute || u32(bytes, 4) === REPLY) return true;
    return judgeHeader(bytes, 0, bytes.length, length) !== 'no';
  },
  splitter: (sink, fromStart) => new RecordSplitter(sink, fromStart, RPC_RECORDS),
  rdma: (sink) => new RpcOverRdma(sink),
};

const SAMPLED_FLOWS = 16;

/** Undefined if a survey's sample is not RPC. Other data can look like a lone call, or like replies. */
export function rpcTraffic({ flows }: Service): { title: string; isCertain: boolean } | undefined {
  const splits = flows
    .slice(0, SAMPLED_FLOWS)
    .flatMap((flow) =>
      (['client', 'server'] as const).map((side) => splitSample(flow, side, rpcFramer)),
    );
  const sound = splits
    .flatMap(({ messages }) => messages)
    .filter((bytes) => judgeHeader(bytes, 0, bytes.length, Math.max(bytes.length, 24)) !== 'no');
  if (sound.length === 0) return undefined;
  const calls = sound.filter((bytes) => u32(bytes, 4) === CALL);
  const xids = new Set(calls.map((bytes) => u32(bytes, 0)));
  const isPaired = sound.some((bytes) => u32(bytes, 4) === REPLY && xids.has(u32(bytes, 0)));
  const inside = calls.reduce((sum, { length }) => sum + length, 0);
  const outside = splits.reduce((sum, { passedOver }) => sum + passedOver, 0);
  return { title: 'ONC RPC', isCertain: isPaired || (xids.size > 2 && inside > outside) };
}

/** Flows of other protocols, to be read in the same pass. */
export interface OtherFlows {
  /** Undefined leaves the flow to RPC. */
  framerFor: (route: Route) => Framer | undefined;
  /** False if it makes no row, and so leaves the index to the next message. */
  onMessage(message: FramedMessage, time: number, index: number): boolean;
}

/** Finds the ONC RPC messages of a capture, and pairs the replies with their calls. */
export function scanRpc(
  file: Blob | CaptureFile,
  { others, ...options }: ScanOptions & { onMessage: OnRpcMessage; others?: OtherFlows },
): Promise<ScanResult> {
  const pairing = new CallPairing(options.onMessage);
  const pair = pairing.add;
  if (!others) return scanCapture(file, rpcFramer, { ...options, onMessage: pair });

  const otherRoutes = new WeakSet<Route>();
  const forRoute = (route: Route): Framer | undefined => {
    const framer = others.framerFor(route);
    if (framer) otherRoutes.add(route);
    return framer;
  };
  const onMessage: OnMessage = (message, time, queued) => {
    if (!otherRoutes.has(message.route)) return pair(message, time, queued);
    if (others.onMessage(message, time, pairing.count)) pairing.count++;
  };
  return scanCapture(file, { ...rpcFramer, forRoute }, { ...options, onMessage });
}
