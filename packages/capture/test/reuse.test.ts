import { expect, test } from 'vitest';
import { scanRpc } from '../../protocols/src/rpc/scan/scan-rpc.ts';
import { CaptureError } from '../src/index.ts';
import { buildCapture, conversation, pcap, rpcCall } from './build-capture.ts';

const asFile = (bytes) => ({
  size: bytes.length,
  read: (target, offset) => target.set(bytes.subarray(offset, offset + target.length)),
});

test.each([
  ['udp', undefined],
  ['tcp', 1448],
  ['tcp', 65_000],
])(
  'messages keep their bytes while buffers are used again: %s, %s',
  async (transport, segmentLength) => {
    const calls = Array.from({ length: 500 }, (_, xid) =>
      rpcCall(xid, new Uint8Array(4 * ((xid * 7919) % 15_000)).fill(xid)),
    );
    const same = [];
    const onMessage = ({ xid }, bytes) => same.push(Buffer.compare(bytes, calls[xid]) === 0);
    await scanRpc(asFile(buildCapture(calls, { transport, segmentLength })), { onMessage });
    expect(same).toEqual(calls.map(() => true));
  },
);

test('messages keep their bytes and their order while they wait for another connection', async () => {
  const calls = Array.from({ length: 900 }, (_, xid) =>
    rpcCall(xid, new Uint8Array(12_000).fill(xid)),
  );
  const datagrams = conversation(calls, { transport: 'udp' });
  const [syn, answer, half] = conversation([rpcCall(5000, new Uint8Array(2000))]);
  const frames = [...datagrams.slice(0, 100), syn, answer, half, ...datagrams.slice(100)];
  const whole = [];
  const onMessage = ({ xid, cut }, bytes) =>
    cut || whole.push(Buffer.compare(bytes, calls[xid]) === 0 && xid);
  await scanRpc(asFile(pcap(frames)), { onMessage });
  expect(whole).toEqual([...calls.keys()]);
});

test('a file that fails to read is reported', async () => {
  const read = () => {
    throw new Error('gone');
  };
  await expect(scanRpc({ size: 100, read }, { onMessage() {} })).rejects.toThrow(CaptureError);
});
