// What a row says of its operation, in a few words.
import { exactSize } from '../../findings/wording.ts';
import { shortKey } from '../keys.ts';
import { PROGRAM_NAMES } from '../programs.ts';
import type { Operation } from '../read/operation.ts';
import type { Step } from './step.ts';

type Part = string | false | undefined;

const STABILITY = ['UNSTABLE', 'DATA_SYNC', 'FILE_SYNC'];
const ACCESS = ['read', 'lookup', 'modify', 'extend', 'delete', 'execute'];
const SHARE = [undefined, 'read', 'write', 'read, write'];
const DELEGATIONS = [undefined, 'read', 'write', undefined, 'read', 'write'];

const join = (first: Part, second: Part): string =>
  first && second ? `${first}, ${second}` : first || second || '';

const ACCESS_TEXTS = Array.from(
  { length: 2 ** ACCESS.length },
  (_, bits) => ACCESS.filter((_, bit) => bits & (1 << bit)).join(' ') || 'nothing',
);

export const accessText = (bits: number): string => ACCESS_TEXTS[bits & (ACCESS_TEXTS.length - 1)]!;
export const modeText = (mode: number): string =>
  `mode 0${(mode & 0o7777).toString(8).padStart(3, '0')}`;

/** A count of 0 means to the end of the file in COMMIT and NLM. */
export function rangeText({ offset, count }: Pick<Operation, 'offset' | 'count'>): string {
  if (offset === undefined || count === undefined) return '';
  if (count !== 0 && count !== Infinity) return `${exactSize(count)} at ${offset}`;
  return offset === 0 ? 'whole file' : `from ${offset} to the end`;
}

export const lockText = (op: Pick<Operation, 'offset' | 'count' | 'isExclusive'>): string =>
  join(
    op.isExclusive !== undefined && (op.isExclusive ? 'write lock' : 'read lock'),
    rangeText(op),
  );

export const mappingText = ({
  program,
  version,
  transport,
}: NonNullable<Operation['mapping']>): string =>
  `${PROGRAM_NAMES.get(program) ?? `program ${program}`} v${version}${transport && ` over ${transport}`}`;

const ioText = ({ offset, count }: Operation): Part =>
  offset !== undefined && count !== undefined && `${exactSize(count)} at ${offset}`;
const countText = ({ count }: Operation): Part => count !== undefined && exactSize(count);
const uidText = ({ call: { uid } }: Step): Part => uid !== undefined && `uid ${uid}`;
const verifierText = ({ verifier }: Operation): Part => verifier && `verifier ${verifier}`;
const attributesText = ({ mode, size }: Operation): string =>
  join(mode !== undefined && modeText(mode), size !== undefined && `size ${size}`);
const targetText = (_: Operation, { client, target }: Step): Part =>
  target?.name !== undefined && `to ${client.server.files.pathOf(target)}`;

/** For any operation: the state, client or session that it names. */
function identityText({
  stateids,
  clientName,
  clientId,
  session,
  slot,
  sequence,
}: Operation): Part {
  if (stateids?.[0] !== undefined)
    return `stateid ${shortKey(stateids[0])}${stateids.length > 1 ? ` and ${stateids.length - 1} more` : ''}`;
  if (slot !== undefined) return `slot ${slot}, sequence ${sequence}`;
  if (session !== undefined) return `session ${shortKey(session)}`;
  return clientName ?? (clientId && `client id ${clientId}`);
}

type Describe = (op: Operation, step: Step) => Part;

const table = (rows: [Describe, ...string[]][]): ReadonlyMap<string, Describe> =>
  new Map(rows.flatMap(([describe, ...names]) => names.map((name) => [name, describe] as const)));

const processText = ({ process }: Operation): Part => process !== undefined && `pid ${process}`;

const CALLS = table([
  [ioText, 'READ', 'READ_PLUS', 'ALLOCATE', 'DEALLOCATE'],
  [(op) => join(ioText(op), STABILITY[op.stability ?? -1]), 'WRITE'],
  [rangeText, 'COMMIT', 'LAYOUTGET', 'LAYOUTCOMMIT'],
  [
    (op) => join(lockText(op), processText(op)),
    'LOCK',
    'LOCKT',
    'LOCKU',
    'TEST',
    'UNLOCK',
    'CANCEL',
    'GRANTED',
  ],
  [({ cookie }) => cookie !== undefined && `cookie ${cookie}`, 'READDIR', 'READDIRPLUS'],
  [
    ({ flags }, step) => join(flags !== undefined && `asks ${accessText(flags)}`, uidText(step)),
    'ACCESS',
  ],
  [({ flags = 0 }, step) => join(SHARE[flags & 3], uidText(step)), 'OPEN'],
  [(op, step) => join(attributesText(op), uidText(step)), 'SETATTR', 'CREATE', 'MKDIR'],
  [(_, step) => uidText(step), 'MNT', 'REMOVE', 'RMDIR'],
  [targetText, 'RENAME', 'LINK'],
  [
    ({ mapping }) => mapping && mappingText(mapping),
    'GETPORT',
    'GETADDR',
    'GETVERSADDR',
    'SET',
    'UNSET',
  ],
]);

function listingText({ entries, eof, cookie }: Operation): Part {
  if (!entries || eof === undefined) return false;
  const end = eof ? 'eof' : cookie !== undefined && `to cookie ${cookie}`;
  return join(entries.length === 1 ? '1 entry' : `${entries.length} entries`, end);
}

function openText({ stateids, delegation }: Operation): Part {
  const kind = DELEGATIONS[delegation ?? 0];
  return join(
    stateids?.[0] !== undefined && `stateid ${shortKey(stateids[0])}`,
    kind && `${kind} delegation`,
  );
}

const REPLIES = table([
  [(op) => join(countText(op), op.eof && 'eof'), 'READ'],
  [({ eof }) => eof && 'eof', 'READ_PLUS'],
  [(op) => join(join(countText(op), STABILITY[op.stability ?? -1]), verifierText(op)), 'WRITE'],
  [verifierText, 'COMMIT'],
  [listingText, 'READDIR', 'READDIRPLUS'],
  [({ flags }) => flags !== undefined && `grants ${accessText(flags)}`, 'ACCESS'],
  [openText, 'OPEN'],
  [attributesText, 'GETATTR'],
  [
    ({ port }) => port !== undefined && (port ? `port ${port}` : 'not registered'),
    'GETPORT',
    'GETADDR',
    'GETVERSADDR',
  ],
]);

export const callDetails = (step: Step): string =>
  (CALLS.get(step.args.name) ?? identityText)(step.args, step) || '';

export function replyDetails(step: Step, result: Operation): string {
  if (!result.status?.isError)
    return (REPLIES.get(step.args.name) ?? identityText)(result, step) || '';
  if (result.isExclusive !== undefined)
    return join(`held: ${lockText(result)}`, processText(result));
  if (/_(ACCESS?|PERM)$/.test(result.status.name)) return uidText(step) || '';
  return (result.status.name.includes('STATEID') && identityText(step.args)) || '';
}
