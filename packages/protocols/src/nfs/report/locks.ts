import type { FindingSet } from '../../findings/finding-set.ts';
import { code, durationText, say, times } from '../../findings/wording.ts';
import type { Evidence, RichText } from '../../report.ts';
import { shortStatus } from '../../rpc/status.ts';
import type { Operation } from '../read/operation.ts';
import { lockText } from '../state/details.ts';
import type { File } from '../state/files.ts';
import { inCall, inReply, type Outcome, type Step } from '../state/step.ts';
import { entryOf, fileKey, fileText, nameOf, statusText, type Check } from './check.ts';
import type { Clients } from './clients.ts';

interface Range {
  readonly start: number;
  readonly end: number;
}

interface Lock extends Range {
  readonly address: string;
  /** NLM's process, or NFSv4's lock stateid. */
  readonly owner: number | undefined;
  readonly isExclusive: boolean;
  readonly text: RichText;
}

/** A client's attempts at a lock, until it gets it. */
interface Wait extends Range {
  readonly key: string;
  readonly since: number;
  granted?: { readonly evidence: Evidence; readonly time: number };
}

/** For each file. */
const MAX_LOCKS = 256;
/** Programs take turns at locks all the time; a longer wait is worth a warning. */
const LONG_WAIT_SECONDS = 5;

const rangeOf = ({ offset = 0, count }: Operation): Range => ({
  start: offset,
  end: count ? offset + count : Infinity,
});
const overlaps = (a: Range, b: Range): boolean => a.start < b.end && b.start < a.end;
const askerOf = ({ client, args }: Step): string =>
  `${client.address}${args.process === undefined ? '' : ` (pid ${args.process})`}`;

export function lockCheck(findings: FindingSet, clients: Clients, clock: { now: number }): Check {
  const held = new WeakMap<File, Lock[]>();
  const waits = new WeakMap<File, Map<string, Wait>>();

  /** Takes a range out of an owner's locks. */
  const release = ({ file, client, args }: Step, owner: number | undefined): Lock[] => {
    const range = rangeOf(args);
    const locks = (held.get(file!) ?? []).flatMap((lock) =>
      lock.address === client.address && lock.owner === owner && overlaps(lock, range)
        ? [
            { ...lock, end: range.start },
            { ...lock, start: range.end },
          ].filter(({ start, end }) => start < end)
        : lock,
    );
    held.set(file!, locks.splice(-MAX_LOCKS));
    return held.get(file!)!;
  };

  const grant = (step: Step, owner: number | undefined, evidence: Evidence, time: number): void => {
    const { file, client, args } = step;
    if (!file) return;
    const range = rangeOf(args);
    const text = say`${askerOf(step)} was granted a ${lockText(args)} in ${evidence}, and had not unlocked it.`;
    release(step, owner).push({
      ...range,
      address: client.address,
      owner,
      isExclusive: args.isExclusive === true,
      text,
    });
    const wait = waits.get(file)?.get(askerOf(step));
    if (!wait || !overlaps(wait, range)) return;
    wait.granted = { evidence, time };
    waits.get(file)!.delete(askerOf(step));
  };

  function holderText(outcome: Outcome): RichText {
    const { args, result, file, client } = outcome;
    const isNamed = result.isExclusive !== undefined;
    const id = clients.findClientId(outcome, result.clientId);
    const own = args.process ?? args.stateids?.[0];
    const lock = held.get(file!)?.find((one) => {
      if (!overlaps(one, rangeOf(args)) || !(one.isExclusive || args.isExclusive)) return false;
      if (one.address === client.address && one.owner === own) return false;
      return (
        !isNamed ||
        (overlaps(one, rangeOf(result)) &&
          (id?.address ?? one.address) === one.address &&
          (result.process ?? one.owner) === one.owner)
      );
    });
    if (!isNamed)
      return (
        lock?.text ?? [
          'The reply does not name the holder, and the capture shows no lock in the way.',
        ]
      );
    const holder = id
      ? say`${id.address} (${code(id.name!)})`
      : result.clientId
        ? `client id ${result.clientId}`
        : `pid ${result.process}`;
    return say`The holder in ${inReply(outcome, 'holder')} is ${holder}, with a ${lockText(result)}.${lock && say` ${lock.text}`}`;
  }

  const onConflict = (outcome: Outcome): boolean => {
    const { args, result, file, reply } = outcome;
    const evidence = inReply(outcome, 'status');
    const status = shortStatus(result.status!);
    const asker = askerOf(outcome);
    if (args.name === 'CANCEL' || args.name === 'GRANTED') return false;
    const isLock = args.isExclusive !== undefined && file !== undefined;
    const detail = say`${args.name}${isLock && ` (${lockText(args)})`}${file && say` of ${fileText(outcome)}`} from ${asker} was answered ${statusText(outcome)} in ${evidence}.${isLock && say` ${holderText(outcome)}`}`;
    const name = nameOf(outcome, file);
    const isQuery = args.name === 'TEST' || args.name === 'LOCKT';
    const key = `${fileKey(outcome)} ${asker}`;
    if (!isLock || isQuery) {
      findings.add(
        'lock-conflict',
        isQuery ? 'note' : 'error',
        `${key} ${status}`,
        evidence,
        (count) => ({
          title: `${isQuery ? 'A test found a lock' : `${args.name} met a lock or share`} on ${name}${times(count)}`,
          detail,
        }),
      );
      return true;
    }
    const ofFile = entryOf(waits, file, () => new Map<string, Wait>());
    if (ofFile.size >= MAX_LOCKS) ofFile.clear();
    const wait = entryOf(ofFile, asker, (): Wait => ({
      ...rangeOf(args),
      key: `${key} ${reply.row.index}`,
      since: reply.row.time,
    }));
    const isQueued = status === 'BLOCKED';
    findings.add('lock-conflict', isQueued ? 'warning' : 'error', wait.key, evidence, (count) => {
      const { granted, since } = wait;
      const seconds = (granted?.time ?? clock.now) - since;
      const isWait = granted !== undefined || isQueued;
      return {
        severity: !isWait ? 'error' : seconds < LONG_WAIT_SECONDS ? 'note' : 'warning',
        title: isWait
          ? `${asker} waited ${granted ? '' : 'at least '}${durationText(seconds)} for a lock on ${name}`
          : `A lock on ${name} was denied to ${asker}${times(count)}`,
        detail: say`${detail}${granted ? say` The lock was granted in ${granted.evidence}.` : isQueued && ' The capture shows no grant.'}`,
      };
    });
    return true;
  };

  const onLock = (outcome: Outcome): unknown => {
    const { args, result, reply } = outcome;
    if (result.status!.name.endsWith('_BLOCKED')) return onConflict(outcome);
    return grant(outcome, args.process ?? result.stateids?.[0], inReply(outcome), reply.row.time);
  };

  return {
    onCall: [
      [(step) => grant(step, step.args.process, inCall(step), step.call.row.time), 'GRANTED'],
    ],
    onSuccess: [
      [onLock, 'LOCK'],
      [
        (step) => step.file && release(step, step.args.process ?? step.args.stateids?.[0]),
        'UNLOCK',
        'LOCKU',
      ],
    ],
    onError: [[onConflict, 'DENIED', 'DEADLCK', 'DEADLOCK', 'LOCKED', 'SHARE_DENIED']],
  };
}
