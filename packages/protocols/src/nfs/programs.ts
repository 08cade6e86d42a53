import type { ProcedureId } from '../protocol.ts';
import type { MessageRow } from '../rpc/list/row.ts';

export const PORTMAP = 100000;
const NFS_PROGRAM = 100003;
export const NLM = 100021;
const [RQUOTA, NSM, NFSACL, LOCALIO] = [100011, 100024, 100227, 400122];
const NFS_CALLBACK = 0x4000_0000;
const AFTER_TRANSIENT = 0x6000_0000;

export const PROGRAM_NAMES: ReadonlyMap<number, string> = new Map([
  [PORTMAP, 'portmap'],
  [NFS_PROGRAM, 'NFS'],
  [100005, 'MOUNT'],
  [RQUOTA, 'rquota'],
  [NLM, 'NLM'],
  [NSM, 'NSM'],
  [NFSACL, 'NFSACL'],
  [LOCALIO, 'LOCALIO'],
  [NFS_CALLBACK, 'NFS callback'],
]);

/** A client picks its callback program from the transient range, and calls it version 1 or 4. */
export function aliasOf(id: ProcedureId, isProgramKnown: boolean): ProcedureId | undefined {
  const { program, version, procedure } = id;
  const isTransient = program >= NFS_CALLBACK && program < AFTER_TRANSIENT;
  const isAlias = version === 4 || (version === 1 && program !== NFS_CALLBACK);
  const isFree = program === NFS_CALLBACK || !isProgramKnown;
  return isTransient && isAlias && isFree
    ? { program: NFS_CALLBACK, version: 1, procedure }
    : undefined;
}

/** Failures of many procedures look alike, so ties go to those that are sent, and fail, the most. */
const LIKELIEST = ['COMPOUND', 'LOOKUP', 'GETATTR', 'ACCESS', 'READ', 'WRITE', 'CREATE', 'REMOVE'];
const CURRENT_NFS = 3;

export function likelihood(id: ProcedureId, procedureLabel: string): number {
  if (id.program !== NFS_PROGRAM || id.version < 3) return 0;
  const place = LIKELIEST.indexOf(procedureLabel);
  return CURRENT_NFS + (place < 0 ? 0 : (LIKELIEST.length - place) / 10);
}

/** Clients try these, and do without them. */
export const isOptional = (program: number | null): boolean =>
  program === RQUOTA || program === NFSACL || program === LOCALIO;

const isCallback = ({ procedureLabel, program }: MessageRow): boolean =>
  program! >= NFS_CALLBACK && procedureLabel.endsWith('COMPOUND');

export const isInFamily = (row: MessageRow): boolean =>
  PROGRAM_NAMES.has(row.program!) || row.programLabel.startsWith('NFS callback');

/** Whether the call goes from the file server to its client. */
export function isFromServer(call: MessageRow): boolean {
  const { program, procedureLabel } = call;
  if (program !== NLM) return isCallback(call);
  return procedureLabel.startsWith('GRANTED') !== procedureLabel.endsWith('_RES');
}

/** NLM's messages, a notice of a restart, and broadcasts, which only those who can serve answer. */
export function isOneWay(program: number | null, procedureLabel: string): boolean {
  if (program === NLM) return /_(MSG|RES)$/.test(procedureLabel);
  if (program === NSM) return procedureLabel === 'NOTIFY';
  return program === PORTMAP && (procedureLabel === 'CALLIT' || procedureLabel === 'BCAST');
}
