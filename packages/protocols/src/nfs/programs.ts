import type { ProcedureId } from '../protocol.ts';

const NFS_PROGRAM = 100003;
const NFS_CALLBACK = 0x4000_0000;
const AFTER_TRANSIENT = 0x6000_0000;

export const PROGRAM_NAMES: ReadonlyMap<number, string> = new Map([
  [100000, 'portmap'],
  [NFS_PROGRAM, 'NFS'],
  [100005, 'MOUNT'],
  [100011, 'rquota'],
  [100021, 'NLM'],
  [100024, 'NSM'],
  [100227, 'NFSACL'],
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
