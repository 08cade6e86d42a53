import {
  RecordSplitter,
  scanCapture,
  u32,
  type CaptureFile,
  type Framer,
  type OnMessage,
  type Route,
  type ScanOptions,
  type ScanResult,
} from '@xdray/capture';
import { couldBeMessage, judgeHeader, MIN_HEADER_LENGTH, REPLY } from './header.ts';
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

/** Flows of other protocols, to be read in the same pass. */
export interface OtherFlows {
  /** Undefined leaves the flow to RPC. */
  framerFor(route: Route): Framer | undefined;
  onMessage: OnMessage;
}

/** Finds the ONC RPC messages of a capture, and pairs the replies with their calls. */
export function scanRpc(
  file: Blob | CaptureFile,
  { others, ...options }: ScanOptions & { onMessage: OnRpcMessage; others?: OtherFlows },
): Promise<ScanResult> {
  const pair = new CallPairing(options.onMessage).add;
  if (!others) return scanCapture(file, rpcFramer, { ...options, onMessage: pair });

  const otherRoutes = new WeakSet<Route>();
  const forRoute = (route: Route): Framer | undefined => {
    const framer = others.framerFor(route);
    if (framer) otherRoutes.add(route);
    return framer;
  };
  const onMessage: OnMessage = (message, time, queued) =>
    (otherRoutes.has(message.route) ? others.onMessage : pair)(message, time, queued);
  return scanCapture(file, { ...rpcFramer, forRoute }, { ...options, onMessage });
}
