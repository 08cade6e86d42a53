// Delegations and layouts that the server took back, and calls that it told to try again later.
import { RecentMap } from '@xdray/capture';
import type { Description, FindingSet } from '../../findings/finding-set.ts';
import { durationText, say, times } from '../../findings/wording.ts';
import type { Evidence, RichText } from '../../report.ts';
import type { File } from '../state/files.ts';
import { inCall, inReply, type Outcome, type State, type Step } from '../state/step.ts';
import { entryOf, fileKey, fileText, nameOf, statusText, type Check } from './check.ts';

interface Recall {
  readonly step: Step;
  readonly kind: 'delegation' | 'layout';
  readonly time: number;
  returned?: { readonly evidence: Evidence; readonly time: number };
}

/** One client's tries at one operation on one file. */
interface Delay {
  readonly first: Outcome;
  readonly since: number;
  until: number;
}

const MAX_KEPT = 2000;
/** A delay and its recall come this close, in either order. */
const NEAR_SECONDS = 1;
const LONG_SECONDS = 5;
/** Clients try again sooner than this, so a later delay is a new one. */
const RETRY_SECONDS = 30;
/** SEQUENCE's flags for a callback path that is down or faulty. */
const NO_CALLBACKS = 0x1 | 0x200 | 0x400;
/** A new session has these flags until the server has tried its callback path. */
const MOST_PROBING = 10;

function isCause({ step, time, returned }: Recall, { first, since, until }: Delay): boolean {
  const isMeanwhile =
    until > time - NEAR_SECONDS && since < (returned?.time ?? Infinity) + NEAR_SECONDS;
  return step.file !== undefined && step.file === first.file && isMeanwhile;
}

const delayText = ({ first, since, until }: Delay): RichText =>
  say`${first.args.name}${first.file && say` of ${fileText(first)}`} from ${first.client.address} was answered ${statusText(first)} in ${inReply(first, 'status')}${until > since && `, and again for ${durationText(until - since)}`}.`;

export function recallCheck(findings: FindingSet, clock: { now: number }): Check {
  const recalls: Recall[] = [];
  const delays: Delay[] = [];
  const openRecalls = new RecentMap<string, Recall>(MAX_KEPT);
  const openDelays = new RecentMap<string, Delay>(MAX_KEPT);
  const delegated = new WeakMap<File, { address: string; state: State }>();
  const keyOf = (step: Step, what: string): string =>
    `${step.client.address} ${fileKey(step)} ${what}`;

  function describeRecall(recall: Recall, given: Evidence | undefined): Description {
    const { step, kind, time, returned } = recall;
    const waiting = delays.filter((delay) => isCause(recall, delay));
    const seconds = (returned?.time ?? clock.now) - time;
    const subject = step.file ? `the ${kind} of ${nameOf(step, step.file)}` : 'layouts';
    const waiter = waiting[0]?.first;
    return {
      severity: seconds >= LONG_SECONDS || (waiter && !returned) ? 'warning' : 'note',
      title: waiter
        ? `${waiter.args.name} from ${waiter.client.address} waited for the recall of ${subject}`
        : `The server recalled ${subject}`,
      detail: say`${waiting.slice(0, 3).flatMap((delay) => say`${delayText(delay)} `)}The server recalled ${subject} from ${step.client.address} in ${inCall(step)}${given && say`; it was given in ${given}`}. ${returned ? say`It came back in ${returned.evidence}, after ${durationText(seconds)}.` : `It did not come back in the ${durationText(seconds)} that follow.`}`,
      advice: !returned &&
        seconds >= LONG_SECONDS && [
          'Others wait until the holder returns it, or until the server revokes it after about a lease.',
        ],
    };
  }

  const onRecall = (step: Step): void => {
    const { args, call, client } = step;
    const kind = args.name === 'CB_RECALL' ? 'delegation' : 'layout';
    const recall = entryOf(openRecalls, keyOf(step, kind), (): Recall => ({
      step,
      kind,
      time: call.row.time,
    }));
    if (recall.step === step && recalls.length < MAX_KEPT) recalls.push(recall);
    const given = client.states.get(args.stateids?.[0] ?? -1)?.given?.evidence;
    findings.add('recall', 'note', String(recall.step.call.row.index), inCall(step), () =>
      describeRecall(recall, given),
    );
  };

  const noteReturn = (step: Step, evidence: Evidence): void => {
    const key = keyOf(step, step.args.name === 'DELEGRETURN' ? 'delegation' : 'layout');
    // A recall of all layouts names no file.
    const keys = step.args.stateids ? [key] : [key, keyOf({ ...step, file: undefined }, 'layout')];
    for (const one of keys) {
      const recall = openRecalls.get(one);
      if (recall) recall.returned = { evidence, time: step.call.row.time };
      openRecalls.delete(one);
    }
  };

  const onDelay = (outcome: Outcome): void => {
    const { args, client, file, reply } = outcome;
    const { time } = reply.row;
    const key = keyOf(outcome, args.name);
    let delay = openDelays.get(key);
    if (!delay || time - delay.until > RETRY_SECONDS) {
      openDelays.set(key, (delay = { first: outcome, since: time, until: time }));
      if (delays.length < MAX_KEPT) delays.push(delay);
    }
    delay.until = time;
    const known = file && delegated.get(file);
    const holder =
      known && known.address !== client.address && !known.state.ended ? known : undefined;
    const own = delay;
    findings.add(
      holder ? 'recall' : 'failed',
      'note',
      `delay ${own.first.reply.row.index}`,
      inReply(outcome, 'status'),
      (count) =>
        recalls.some((recall) => isCause(recall, own))
          ? undefined
          : {
              severity: own.until - own.since >= LONG_SECONDS ? 'warning' : 'note',
              title: `${args.name} was told to try again later${times(count)}`,
              detail: say`${delayText(own)}${holder && say` ${holder.address} holds a delegation of the file, from ${holder.state.given?.evidence}.`}`,
              advice: holder && [
                'The server is probably recalling it. NFSv4.0 does that on another port, which the capture may leave out.',
              ],
            },
    );
  };

  const onOpen = ({ client, file, result }: Outcome): void => {
    const state = client.states.get(result.stateids?.[1] ?? -1);
    if (state && file) delegated.set(file, { address: client.address, state });
  };

  const onPathDown = (outcome: Outcome): void => {
    const { client, result } = outcome;
    if (!result.status!.isError && !(result.flags! & NO_CALLBACKS)) return;
    const evidence = inReply(outcome, result.status!.isError ? 'status' : 'flags');
    findings.add(
      'recall',
      'note',
      `path ${client.server.address} ${client.address}`,
      evidence,
      (count) => ({
        severity: count > MOST_PROBING ? 'warning' : 'note',
        title: `The server cannot call ${client.address} back${times(count)}`,
        detail: say`It says so in ${evidence}. Without callbacks it cannot recall delegations or layouts.`,
      }),
    );
  };

  return {
    onCall: [
      [onRecall, 'CB_RECALL', 'CB_LAYOUTRECALL'],
      [(step) => noteReturn(step, inCall(step)), 'DELEGRETURN', 'LAYOUTRETURN'],
    ],
    onSuccess: [
      [onOpen, 'OPEN'],
      [onPathDown, 'SEQUENCE'],
    ],
    onError: [
      [onDelay, 'DELAY', 'JUKEBOX', 'LAYOUTTRYLATER', 'RECALLCONFLICT', 'RETURNCONFLICT'],
      [onPathDown, 'CB_PATH_DOWN'],
      // The client has no such layout, which ends the recall.
      [(outcome) => noteReturn(outcome, inReply(outcome, 'status')), 'NOMATCHING_LAYOUT'],
    ],
  };
}
