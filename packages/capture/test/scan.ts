import { scanRpc } from '../../protocols/src/rpc/scan/scan-rpc.ts';

/** Scans a file or its bytes; each message comes with a copy of its `bytes`. */
export async function scan(bytes) {
  const file = bytes instanceof Blob ? bytes : new Blob([bytes]);
  const messages = [];
  const onMessage = (message, body) => messages.push({ ...message, bytes: body.slice() });
  return { file, messages, ...(await scanRpc(file, { onMessage })) };
}

export const outline = ({ messages }) =>
  messages.map(({ kind, xid, cut }) => `${kind} ${xid}${cut ? ` ${cut.reason}` : ''}`);
