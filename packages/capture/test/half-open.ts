/** Run in a process of its own: scans a million half-open connections amid one RPC exchange. */
import { scanCapture } from '../src/index.ts';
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

const payload = process.argv[2] === 'data' ? words(0x80001000, 1) : words();
const syn = pcap([tcpFrame(CLIENT, SERVER, 0, payload, { flags: SYN })]).subarray(FILE_HEADER);
const flood = Buffer.alloc(COUNT * syn.length, syn);
for (let i = 0; i < COUNT; i++) flood.writeUInt32BE(i, i * syn.length + SOURCE_ADDRESS);

const frames = conversation([rpcCall(1), rpcReply(1)]);
const file = new Blob([
  pcap(frames.slice(0, 3)),
  flood,
  pcap(frames.slice(3)).subarray(FILE_HEADER),
]);
const calls = [];
const result = await scanCapture(file, { onMessage: ({ call }) => calls.push(call) });
console.log(JSON.stringify({ ...result, calls }));
