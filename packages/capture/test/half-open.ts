/** Run in a process of its own: scans a million half-open connections amid one RPC exchange. */
import { scanRpc } from '../../protocols/src/rpc/scan/scan-rpc.ts';
import { words } from './build-capture.ts';
import { floodedCapture } from './flood.ts';

const file = new Blob(floodedCapture(process.argv[2] === 'data' ? words(0x80001000, 1) : words()));
const calls = [];
const result = await scanRpc(file, { onMessage: ({ call }) => calls.push(call) });
console.log(JSON.stringify({ ...result, calls }));
