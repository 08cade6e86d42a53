import { expect, test } from 'vitest';
import { scanRpc } from '../../protocols/src/rpc/scan/scan-rpc.ts';
import { CaptureError } from '../src/index.ts';
import { buildCapture, rpcCall } from './build-capture.ts';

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

test('a file that fails to read is reported', async () => {
  const read = () => {
    throw new Error('gone');
  };
  await expect(scanRpc({ size: 100, read }, { onMessage() {} })).rejects.toThrow(CaptureError);
});
