import { RecentMap } from '@xdray/capture';
import type { FindingSet } from '../../findings/finding-set.ts';
import { say, times } from '../../findings/wording.ts';
import type { Evidence, RichText } from '../../report.ts';
import { accessText, modeText } from '../state/details.ts';
import type { File } from '../state/files.ts';
import { inReply, type Outcome } from '../state/step.ts';
import {
  entryOf,
  errorFilter,
  fileKey,
  fileText,
  nameOf,
  statusText,
  type Check,
} from './check.ts';

interface Permissions {
  readonly mode: number;
  readonly owner: string | number | undefined;
  readonly group: string | number | undefined;
  readonly evidence: Evidence;
}

/** An ACCESS that granted less than was asked. */
interface Grant {
  readonly outcome: Outcome;
  isCited: boolean;
}

const READ_OR_LOOKUP = 3;
const NOBODY = 65534;
const MAX_GRANTS = 4096;
/** They change a directory, so it is the directory's permissions that count. */
const ON_DIRECTORY = /^(LOOKUP|CREATE|MKDIR|SYMLINK|MKNOD|REMOVE|RMDIR|RENAME|SECINFO)$/;

const userOf = ({ call, client }: Outcome): string =>
  call.uid === undefined ? client.address : `uid ${call.uid} on ${client.address}`;

const grantText = ({ outcome }: Grant): RichText =>
  say`ACCESS in ${inReply(outcome, 'flags')} asked for ${accessText(outcome.args.flags!)} on ${fileText(outcome)}, and was granted ${accessText(outcome.result.flags!)}.`;

function adviceFor({ args, call: { uid }, result }: Outcome): string | undefined {
  if (args.name === 'MNT') return "The server's exports may not include this path for this client.";
  if (uid === 0) return 'Servers mostly treat uid 0 as nobody (root_squash).';
  if (uid === NOBODY)
    return 'Uid 65534 is nobody, which is what a user who could not be mapped becomes.';
  return result.status?.name.endsWith('_PERM') ? 'Only the owner or root may do this.' : undefined;
}

export function accessCheck(findings: FindingSet): Check {
  const permissions = new WeakMap<File, Permissions>();
  /** By user and file, and by user alone for the last grant of nothing. */
  const grants = new RecentMap<string, Grant>(MAX_GRANTS);

  const notePermissions = (outcome: Outcome, file = outcome.file): void => {
    const { mode, owner, group } = outcome.result;
    const known = file && permissions.get(file);
    if (
      !file ||
      mode === undefined ||
      (known?.mode === mode && (owner === undefined || known.owner === owner))
    )
      return;
    permissions.set(file, { mode, owner, group, evidence: inReply(outcome, 'mode') });
  };

  const permissionsText = (outcome: Outcome, file: File | undefined): RichText | undefined => {
    const known = file && permissions.get(file);
    if (!known) return undefined;
    const { mode, owner, group, evidence } = known;
    return say` ${fileText(outcome, file)} has ${modeText(mode)}${owner !== undefined && `, owner ${owner}`}${group !== undefined && `, group ${group}`} in ${evidence}.`;
  };

  const onAccess = (outcome: Outcome): void => {
    const { args, result } = outcome;
    notePermissions(outcome);
    if (args.flags === undefined || result.flags === undefined || !(args.flags & ~result.flags))
      return;
    const grant: Grant = { outcome, isCited: false };
    const user = userOf(outcome);
    const key = `${user} ${fileKey(outcome)}`;
    // Clients ask for everything at once, so only a grant of nothing says much alone.
    // A file that an OPEN has just made may have no permissions yet.
    const isOpening = outcome.call.row.op === 'OPEN';
    if (isOpening || result.flags !== 0 || !(args.flags & READ_OR_LOOKUP))
      return grants.set(key, grant);
    const first = entryOf(grants, `nothing ${key}`, () => grant);
    grants.set(key, first);
    grants.set(user, first);
    const [name, mode] = [nameOf(outcome, outcome.file), permissionsText(outcome, outcome.file)];
    findings.add('access-denied', 'warning', key, inReply(outcome, 'flags'), (count) =>
      first.isCited
        ? undefined
        : {
            title: `No access to ${name} for ${user}${times(count)}`,
            detail: say`${grantText(first)}${mode}`,
            advice: [
              `A client that is told this refuses the user without asking the server. ${adviceFor(outcome) ?? ''}`.trim(),
            ],
          },
    );
  };

  const onRefusal = (outcome: Outcome): void => {
    const { args, base, file, result } = outcome;
    const guard = ON_DIRECTORY.test(args.name) || file?.handle === undefined ? base : file;
    // A failed procedure of version 3 returns the attributes of the handle that it was given.
    notePermissions(outcome, base);
    const user = userOf(outcome);
    const mode = permissionsText(outcome, guard);
    // With nothing known of this file, a refusal of another to the same user is the best evidence.
    const other = mode || args.name === 'MNT' ? undefined : grants.get(user);
    const grant = grants.get(`${user} ${fileKey(outcome, guard)}`) ?? other;
    if (grant) grant.isCited = true;
    const evidence = inReply(outcome, 'status');
    const detail = say`${args.name} of ${fileText(outcome)} by ${user} was answered ${statusText(outcome)} in ${evidence}.${mode}${grant && say` ${grantText(grant)}`}`;
    const title = `${args.name} of ${nameOf(outcome, file)} was refused to ${user}`;
    const advice = adviceFor(outcome);
    findings.add(
      'access-denied',
      'error',
      `${user} ${fileKey(outcome)} ${result.status!.code}`,
      evidence,
      (count) => ({
        title: title + times(count),
        detail,
        advice: advice !== undefined && [advice],
        filter: errorFilter(outcome),
      }),
    );
  };

  return {
    onSuccess: [
      [onAccess, 'ACCESS'],
      [notePermissions, 'GETATTR', 'SETATTR', 'LOOKUP', 'CREATE', 'MKDIR'],
    ],
    onError: [[onRefusal, 'ACCES', 'ACCESS', 'PERM', 'WRONG_CRED']],
  };
}
