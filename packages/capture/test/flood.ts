import {
  CLIENT,
  conversation,
  pcap,
  rpcCall,
  rpcReply,
  SERVER,
  SYN,
  tcpFrame,
  words,
} from './build-capture.ts';

const COUNT = 1_000_000;
const FILE_HEADER = 24;
const SOURCE_ADDRESS = 16 + 14 + 12;

/** The pieces of a capture in which a million half-open connections lie amid one RPC exchange. */
export function floodedCapture(payload = words()) {
  const syn = pcap([tcpFrame(CLIENT, SERVER, 0, payload, { flags: SYN })]).subarray(FILE_HEADER);
  const flood = Buffer.alloc(COUNT * syn.length, syn);
  for (let i = 0; i < COUNT; i++) flood.writeUInt32BE(i, i * syn.length + SOURCE_ADDRESS);

  const frames = conversation([rpcCall(1), rpcReply(1)]);
  return [pcap(frames.slice(0, 3)), flood, pcap(frames.slice(3)).subarray(FILE_HEADER)];
}
