import type { MessageContext } from '../../protocol.ts';
import { readEnvelope } from './envelope.ts';
import { messagesIn, withoutPacket } from './locate.ts';

export interface MessageIdentity {
  readonly kind: 'call' | 'reply';
  readonly xid: number;
  /** Of a call: what its reply needs to be read. */
  readonly context: MessageContext;
}

/** What the header of a message says of it. It may have a record mark, or a packet around it. */
export function identifyMessage(bytes: Uint8Array): MessageIdentity | undefined {
  const [message] = messagesIn(withoutPacket(bytes));
  const envelope = message && readEnvelope(message);
  if (!envelope) return undefined;
  const { kind, xid, call, gss } = envelope;
  return { kind, xid, context: { call, gss } };
}
