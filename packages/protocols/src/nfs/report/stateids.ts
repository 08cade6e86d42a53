import { plural } from '@xdray/codec/text';
import type { FindingSet } from '../../findings/finding-set.ts';
import { say, times } from '../../findings/wording.ts';
import type { RichText } from '../../report.ts';
import { shortStatus } from '../../rpc/status.ts';
import { shortKey } from '../keys.ts';
import { inCall, inReply, type Outcome, type State } from '../state/step.ts';
import { fileText, statusText, type Check } from './check.ts';
import { historyText, type Clients } from './clients.ts';

const RESTART = 'The server has restarted or failed over, and the client must reclaim its state.';
/** By status: what the server says of the stateid, and what that suggests. */
const REFUSALS: Readonly<Record<string, readonly [string, string]>> = {
  BAD_STATEID: [
    'that the server does not know',
    'The server has lost or revoked the state, or never gave it.',
  ],
  STALE_STATEID: ['that the server no longer knows', RESTART],
  EXPIRED: [
    'whose lease had run out',
    'The server heard nothing from the client for a whole lease. Its locks may be lost.',
  ],
  ADMIN_REVOKED: ['that was revoked', 'An administrator ended the state on the server.'],
  DELEG_REVOKED: [
    'that was revoked',
    'Servers revoke a delegation that is not returned in time after a recall.',
  ],
  OPENMODE: [
    'that does not allow the operation',
    'The file was not opened for this kind of access.',
  ],
  OLD_STATEID: [
    'that had been superseded',
    'Calls for one file can cross in this way, and the client then tries again.',
  ],
};
/** More than this many is a loop, not a race. */
const MOST_RACES = 10;

/** SEQUENCE's flags for state that was revoked, or lost in a restart. */
const LOST_STATE = 0x8 | 0x10 | 0x20 | 0x40 | 0x100;

function lifeText(outcome: Outcome, state: State | undefined): RichText {
  if (!state) return ['The capture does not show it being given.'];
  const { kind, given, ended, file } = state;
  const start = say`It is the ${kind} stateid of ${fileText(outcome, file)}${given && say`, given in ${given.evidence}`}`;
  return ended
    ? say`${start}, and ${ended.op} ended it in ${ended.evidence}.`
    : say`${start}, and the client had not ended it.`;
}

export function stateidCheck(findings: FindingSet, clients: Clients): Check {
  const onClientId = (outcome: Outcome): boolean => {
    const { args, client, steps } = outcome;
    const id =
      clients.clientId(outcome, args.clientId) ??
      clients.session(outcome, steps[0]!.args.session)?.clientId;
    if (args.name === 'DESTROY_CLIENTID') return false;
    const evidence = inReply(outcome, 'status');
    const detail = say`${args.name} from ${client.address} was answered ${statusText(outcome)} in ${evidence}. ${id && historyText(id)}`;
    findings.add(
      'stateid',
      'error',
      `${client.server.address} ${id?.label ?? client.address}`,
      evidence,
      (count) => ({
        title: `The server does not accept the ${id?.label ?? 'client id'}${times(count)}`,
        detail,
        advice: clients.rivalText(outcome) ?? [
          'The server may have restarted, or the lease may have run out.',
        ],
        filter: `status == ${outcome.result.status!.name}`,
      }),
    );
    return true;
  };

  const onRefused = (outcome: Outcome): boolean => {
    const { args, result, client, call } = outcome;
    const status = shortStatus(result.status!);
    if (!args.stateids) return status === 'EXPIRED' && onClientId(outcome);
    // TEST_STATEID has a status of its own, then one for each stateid.
    const key = args.stateids[args.name === 'TEST_STATEID' ? result.statusesBefore - 1 : 0];
    const state = client.states.get(key ?? -1);
    // A call that was on its way when the state ended, or that only tidies up, is refused with no harm.
    const isCrossed = state?.ended !== undefined && state.ended.evidence.item! > call.row.index;
    const isRace = status === 'OLD_STATEID' || isCrossed || args.name === 'FREE_STATEID';
    const evidence = inReply(outcome, 'status');
    const label = key === undefined ? 'a special stateid' : `stateid ${shortKey(key)}`;
    const detail = say`${args.name} from ${client.address} with ${label} in ${inCall(outcome, 'stateid')} was answered ${statusText(outcome)} in ${evidence}. ${key !== undefined && lifeText(outcome, state)}`;
    const [verdict, advice] = REFUSALS[status]!;
    const isLate = state?.ended !== undefined && !isCrossed;
    findings.add(
      'stateid',
      isRace ? 'note' : 'error',
      `${client.server.address} ${client.address} ${key} ${status}`,
      evidence,
      (count) => ({
        severity: isRace && count > MOST_RACES ? 'warning' : undefined,
        title: `${plural(count, 'call')} used a stateid ${isLate ? 'after its end' : verdict}`,
        detail,
        advice: isLate
          ? ['The client went on using state that it had given up.']
          : isCrossed
            ? ['The two calls crossed.']
            : (clients.rivalText(outcome) ?? [advice]),
        filter: `status == ${result.status!.name}`,
      }),
    );
    return true;
  };

  const onAccepted = (outcome: Outcome): void => {
    const { args, client, call, file } = outcome;
    const key = args.stateids?.[0];
    const state = key === undefined ? undefined : client.states.get(key);
    if (!state?.ended || state.file !== file || state.ended.evidence.item! > call.row.index) return;
    const evidence = inCall(outcome, 'stateid');
    const detail = say`${args.name} from ${client.address} has stateid ${shortKey(key!)} in ${evidence}, and the server accepted it. ${lifeText(outcome, state)}`;
    findings.add(
      'stateid',
      'warning',
      `late ${client.server.address} ${client.address} ${key}`,
      evidence,
      (count) => ({
        title: `${plural(count, 'call')} used a stateid after its end`,
        detail,
        advice: [
          'The server may have given the same stateid again in a reply that the capture lacks.',
        ],
      }),
    );
  };

  const onSequence = (outcome: Outcome): void => {
    const { client, result } = outcome;
    if (!(result.flags! & LOST_STATE)) return;
    const evidence = inReply(outcome, 'flags');
    findings.add(
      'stateid',
      'warning',
      `flags ${client.server.address} ${client.address}`,
      evidence,
      (count) => ({
        title: `The server says that ${client.address} has lost state${times(count)}`,
        detail: say`The status flags of SEQUENCE in ${evidence} say that state was revoked, or must be reclaimed after a restart.`,
        advice: clients.rivalText(outcome),
        filter: 'sr_status_flags != 0',
      }),
    );
  };

  return {
    onSuccess: [
      [onAccepted, 'READ', 'READ_PLUS', 'WRITE', 'SETATTR', 'LOCK', 'OPEN_DOWNGRADE'],
      [onSequence, 'SEQUENCE'],
    ],
    onError: [
      [onRefused, ...Object.keys(REFUSALS)],
      [onClientId, 'STALE_CLIENTID', 'CLID_INUSE'],
    ],
  };
}
