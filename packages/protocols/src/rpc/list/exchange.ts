import type { Path, Problem } from '@xdray/codec';
import type { Evidence } from '../../report.ts';
import type { Facts } from '../facts.ts';
import type { Protection } from '../message/body.ts';
import type { Envelope } from '../message/envelope.ts';
import type { CaptureRow, MessageRow } from './row.ts';

export type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

/** A message with all that was read from it. It holds none of the payload. */
export interface Message<Own extends Facts = Facts> {
  readonly row: Writable<MessageRow>;
  readonly envelope: Envelope;
  readonly facts: Own;
  readonly protection: Protection;
  readonly uid: number | undefined;
  /** The worst problem of its tree. */
  readonly problem: Problem | undefined;
  /** Of a call: whether it was sent again for want of a reply. Only a report notes this. */
  wasResent: boolean;
}

export const MAX_OPEN_CALLS = 2 ** 16;

/** A call that waits for its reply. */
export interface OpenCall {
  readonly call: Message;
  /** Each copy of the call may get a reply of its own. */
  repliesDue: number;
  isAnswered: boolean;
}

/** A place in a message's tree. Record marks make no difference to a path. */
export const evidenceAt = ({ row }: { row: CaptureRow }, path?: Path): Evidence =>
  path ? { frame: row.frame, item: row.index, path } : { frame: row.frame, item: row.index };

/** A place in the arguments or results. */
export function bodyEvidence(message: Message, path: Path = []): Evidence {
  if (message.row.type === null) return evidenceAt(message, ['header']);
  const body = message.row.kind === 'call' ? 'arguments' : 'results';
  const isSigned = message.protection === 'integrity';
  return evidenceAt(
    message,
    isSigned ? ['signed', 'databody_integ', body, ...path] : [body, ...path],
  );
}

/** The status that says that a message failed. */
export const errorEvidence = (message: Message): Evidence =>
  message.envelope.refusal
    ? evidenceAt(message, ['header', 'body', 'rbody'])
    : bodyEvidence(message, message.facts.errorPath);
