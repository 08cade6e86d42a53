import {
  scanCapture,
  u32,
  type CaptureFile,
  type Framer,
  type ScanOptions,
  type ScanResult,
} from '@xdray/capture';
import { couldBeMessage, judgeHeader, MIN_HEADER_LENGTH, REPLY } from './header.ts';
import { CallPairing, type OnRpcMessage } from './pairing.ts';
import { RecordSplitter } from './record-splitter.ts';

const rpcFramer: Framer = {
  connectionName: 'an RPC connection',
  acceptsDatagram(bytes, length, isKnownRoute) {
    if (bytes.length < MIN_HEADER_LENGTH || !couldBeMessage(bytes, 0)) return false;
    // A faulty call is listed only after a sound one has gone the same way.
    if (isKnownRoute || u32(bytes, 4) === REPLY) return true;
    return judgeHeader(bytes, 0, bytes.length, length) !== 'no';
  },
  splitter: (sink, fromStart) => new RecordSplitter(sink, fromStart),
};

/** Finds the ONC RPC messages of a capture, and pairs the replies with their calls. */
export function scanRpc(
  file: Blob | CaptureFile,
  options: ScanOptions & { onMessage: OnRpcMessage },
): Promise<ScanResult> {
  return scanCapture(file, rpcFramer, {
    ...options,
    onMessage: new CallPairing(options.onMessage).add,
  });
}
