import type { MessageRow } from '../rpc/list/row.ts';

/** Those that answer a name with the handle of that file. */
const NAMING = new Set(['LOOKUP', 'CREATE', 'MKDIR', 'SYMLINK', 'MKNOD', 'OPEN']);
/** Those that may share a COMPOUND with them, as they name nothing and keep the current handle. */
const NEUTRAL = new Set(['SEQUENCE', 'GETATTR', 'ACCESS']);

/** Whether the only GETFH follows the last name of one walk down from a handle or the root. */
function endsAtName(operations: readonly string[]): boolean {
  const steps = operations.filter((operation) => !NEUTRAL.has(operation));
  const walk = steps.slice(1, -1);
  return steps.at(-1) === 'GETFH' && walk.length > 0 && walk.every((step) => NAMING.has(step));
}

/** The one handle of a message, however often it is there. */
const onlyHandle = ({ handles }: MessageRow): number | undefined =>
  handles.every((handle) => handle === handles[0]) ? handles[0] : undefined;

function nameAnswered(call: MessageRow): string | undefined {
  const { operations, procedureLabel, names } = call;
  const isNaming = operations.length > 0 ? endsAtName(operations) : NAMING.has(procedureLabel);
  const name = isNaming ? names.at(-1) : undefined;
  return name === '.' || name === '..' ? undefined : name;
}

/**
 * Most calls give only a handle. The function returned takes each row in turn, and gives one that
 * has no subject the name that its handle was found by, in brackets.
 */
export function handleNamer(rows: readonly MessageRow[]): (row: MessageRow) => void {
  const known = new Map<number, { name: string; shown: string; server: string; index: number }>();
  const renamedAt = new Map<string, number>();

  const subjectFor = (call: MessageRow): string => {
    const file = known.get(onlyHandle(call) ?? -1);
    if (!file || file.server !== call.destination.address) return '';
    return file.index > (renamedAt.get(file.name) ?? -1) ? file.shown : '';
  };

  const learn = (call: MessageRow, reply: MessageRow): void => {
    const { index, source } = reply;
    if (call.procedureLabel === 'RENAME' || call.operations.includes('RENAME'))
      for (const name of call.names) renamedAt.set(name, index);
    const handle = onlyHandle(reply);
    const name = handle === undefined ? undefined : nameAnswered(call);
    if (name) known.set(handle!, { name, shown: `(${name})`, server: source.address, index });
  };

  return (row) => {
    const call = rows[row.call ?? -1];
    if (call && row.status?.isError === false) learn(call, row);
    if (row.subject) return;
    // In place, since a copy of each row would double the memory of a long list.
    Object.assign(row, { subject: row.kind === 'call' ? subjectFor(row) : (call?.subject ?? '') });
  };
}
