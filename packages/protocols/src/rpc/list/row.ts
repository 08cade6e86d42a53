import type { CutReason } from '@xdray/capture';
import type { Problem } from '@xdray/codec';
import type { MessageContext } from '../../protocol.ts';
import type { RpcMessage } from '../scan/rpc-message.ts';
import type { Status } from '../status.ts';

/** Offsets count from the message's xid and leave out record marks. */
export type RowProblem = Pick<Problem, 'severity' | 'code' | 'offset' | 'path' | 'message'>;

/** One line of the list: plain data without the payload. Its text is safe to print. */
export interface MessageRow extends RpcMessage {
  /** "NFS v3"; empty for a reply without its call. */
  readonly programLabel: string;
  readonly procedureLabel: string;
  /** False for replies and for one-way calls. */
  readonly expectsReply: boolean;
  /** Of a COMPOUND: "PUTFH", "LOOKUP". */
  readonly operations: readonly string[];
  /** The file names in this message itself, directory entries included. */
  readonly names: readonly string[];
  /** The names or the mount path that the call is about; a reply has its call's. */
  readonly subject: string;
  /** The name of the type of the arguments or results; null if there are none, or it is unknown. */
  readonly type: string | null;
  /** The procedure; for a COMPOUND the operation that matters, or the one that failed. */
  readonly op: string;
  /** The file that it concerns. It is relative when the capture does not show the way from the root. */
  readonly path: string | null;
  /** What matters for the operation: "64 KiB at 0, UNSTABLE". */
  readonly details: string;
  /** RPC's own refusal, or the first error anywhere in the body, or else a reply's leading status. */
  readonly status: Status | null;
  /** Of the handles and stateids in it, as `trackedKey` gives them. */
  readonly keys: readonly number[];
  readonly summary: string;
  readonly problems: readonly RowProblem[];
}

/** A message of a flow that the user's own spec describes. */
export interface FlowRow extends Omit<MessageRow, 'kind' | 'xid'> {
  readonly kind: 'call' | 'reply' | 'message';
  readonly xid: number | null;
  readonly sender: 'client' | 'server';
  /** How to read its bytes as they are on the wire. */
  readonly view: { framing: 'single' | 'records'; type: string | undefined; start: number };
}

export type CaptureRow = MessageRow | FlowRow;

const MOST_PROBLEMS = 8;

export function rowProblems(problems: readonly Problem[]): RowProblem[] {
  // The last says why a cut message stops.
  const shown = [
    ...problems.slice(0, MOST_PROBLEMS - 1),
    ...problems.slice(MOST_PROBLEMS - 1).slice(-1),
  ];
  return shown.map(({ severity, code, offset, path, message }) => ({
    severity,
    code,
    offset,
    path,
    message,
  }));
}

export const worstOf = (problems: readonly Problem[]): Problem | undefined =>
  problems.find(({ severity }) => severity === 'error') ??
  problems.find(({ code }) => code !== 'bad-padding') ??
  problems[0];

const CUT_REASONS: Readonly<Record<CutReason, string>> = {
  'snap-length': "the capture's snap length cut it",
  'lost-segment': 'a TCP segment is missing from the capture',
  'missing-fragment': 'an IP fragment is missing from the capture',
  'missing-chunk': 'RDMA data is missing from the capture',
  'connection-closed': 'the connection closed',
  'end-of-capture': 'the capture ends',
};

/** What the capture knows of a message that its bytes do not tell. */
export function contextOf({ program, version, procedure, gss, cut }: RpcMessage): MessageContext {
  const isKnown = program !== null && version !== null && procedure !== null;
  return {
    call: isKnown ? { program, version, procedure } : undefined,
    gss: gss ?? undefined,
    cut: cut ? CUT_REASONS[cut.reason] : undefined,
  };
}

// The service of krb5p (RFC 2203 section 5).
const GSS_PRIVACY = 3;

export const isEncrypted = ({ gss }: Partial<Pick<RpcMessage, 'gss'>>): boolean =>
  gss?.service === GSS_PRIVACY;

export { peerText } from '../../findings/wording.ts';

export function latencyText(seconds: number | null): string {
  if (seconds === null) return '';
  return Math.abs(seconds) < 1 ? `${(seconds * 1000).toFixed(3)} ms` : `${seconds.toFixed(3)} s`;
}
