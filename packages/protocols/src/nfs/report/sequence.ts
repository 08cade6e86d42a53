import type { FindingSet } from '../../findings/finding-set.ts';
import { say, times } from '../../findings/wording.ts';
import type { Evidence, RichText } from '../../report.ts';
import type { Mismatch } from '../state/mismatch.ts';
import { mainStep } from '../state/resolve.ts';
import {
  fieldEvidence,
  inCall,
  inReply,
  type NfsMessage,
  type Outcome,
  type Step,
} from '../state/step.ts';
import { statusText, type Check } from './check.ts';
import { historyText, type Clients, type Slot } from './clients.ts';

const MAX_SLOTS = 4096;

/** Callbacks count their slots apart. */
const slotKey = ({ args }: Step): number =>
  args.name === 'CB_SEQUENCE' ? ~args.slot! : args.slot!;

const slotOf = (clients: Clients, step: Step): Slot | undefined =>
  step.args.slot === undefined
    ? undefined
    : clients.session(step, step.args.session)?.slots.get(slotKey(step));

const slotEvidence = ({ call }: Slot): Evidence => ({ frame: call.frame, item: call.index });

export function addMismatch(
  findings: FindingSet,
  clients: Clients,
  reply: NfsMessage,
  steps: readonly Step[],
  { index, text }: Mismatch,
): void {
  const first = steps[0]!;
  const { client, args } = first;
  const result = reply.facts.operations[index] === undefined ? undefined : reply.facts.ops![index];
  const evidence = result ? fieldEvidence(reply, result) : fieldEvidence(reply, first.args);
  const before = slotOf(clients, first);
  const isReplay = before !== undefined && before.sequence === args.sequence;
  const asked = inCall(steps[index] ?? mainStep(steps)!);
  findings.add(
    'reply-mismatch',
    'error',
    `${client.server.address} ${client.address}`,
    evidence,
    (count) => ({
      title: `A reply does not belong to its call${times(count)}`,
      detail: say`The reply in ${evidence} ${text}; its call from ${client.address} is in ${asked}.${isReplay && say` That call reuses slot ${args.slot} and sequence ${args.sequence} of the ${before.call.op} in ${slotEvidence(before)}.`}`,
      advice: [
        isReplay
          ? 'The server took the call for a retry and sent the cached reply, so the call was not carried out.'
          : 'The server may have sent a cached reply to another request. The call may not have been carried out.',
      ],
    }),
  );
}

export function sequenceCheck(findings: FindingSet, clients: Clients): Check {
  const onAccepted = (outcome: Outcome): void => {
    const { args, call, client } = outcome;
    const slots = clients.session(outcome, args.session)?.slots;
    if (!slots || args.slot === undefined || args.sequence === undefined) return;
    const before = slots.get(slotKey(outcome));
    if (before || slots.size < MAX_SLOTS)
      slots.set(slotKey(outcome), { sequence: args.sequence, call: call.row });
    // A gap is a packet that the capture dropped, and a retry may come with a new xid.
    if (before?.sequence !== args.sequence) return;
    const isSame =
      before.call.op === call.row.op &&
      before.call.length === call.row.length &&
      before.call.subject === call.row.subject;
    // After an interrupted call, Linux sends a lone SEQUENCE to learn where the slot stands.
    if (isSame || call.row.operations.length === 1) return;
    const evidence = inCall(outcome, 'sequence');
    findings.add(
      'sequence',
      'warning',
      `reuse ${client.server.address} ${client.address}`,
      evidence,
      (count) => ({
        title: `A sequence number was used for two different calls${times(count)}`,
        detail: say`Slot ${args.slot}, sequence ${args.sequence} is that of ${before.call.op} in ${slotEvidence(before)} and of ${call.row.op} in ${evidence}.`,
        advice: [
          'The server may have answered the second from its cache, without carrying it out.',
        ],
      }),
    );
  };

  const add = (
    outcome: Outcome,
    title: string,
    detail: RichText,
    advice: RichText | undefined,
  ): void => {
    const { client, result } = outcome;
    const { name } = result.status!;
    findings.add(
      'sequence',
      'error',
      `${client.server.address} ${client.address} ${name}`,
      inReply(outcome, 'status'),
      (count) => ({
        title: title + times(count),
        detail,
        advice,
        filter: `status == ${name}`,
      }),
    );
  };

  const answerText = (outcome: Outcome): RichText =>
    say`was answered ${statusText(outcome)} in ${inReply(outcome, 'status')}`;

  const onMisordered = (outcome: Outcome): void => {
    const { args, call } = outcome;
    const sender = call.row.source.address;
    if (args.slot === undefined)
      return add(
        outcome,
        `${args.name} came out of order`,
        say`${args.name} from ${sender} in ${inCall(outcome)} ${answerText(outcome)}.`,
        undefined,
      );
    const before = slotOf(clients, outcome);
    const last = before
      ? say`The last that the slot took was ${before.sequence}, in ${slotEvidence(before)}.`
      : 'The capture shows no earlier use of the slot.';
    const isNext = before && args.sequence === (before.sequence + 1) >>> 0;
    add(
      outcome,
      `Slot ${args.slot} refused sequence ${args.sequence}`,
      say`Sequence ${args.sequence} on slot ${args.slot} from ${sender} in ${inCall(outcome, 'sequence')} ${answerText(outcome)}. ${last}`,
      [
        isNext
          ? 'That is the next number, so the receiver has lost count, or the capture lacks a call.'
          : 'A slot takes only the next number, or the same one for a retry. An interrupted call can put the two sides out of step.',
      ],
    );
  };

  const onUnknownSession = (outcome: Outcome): boolean => {
    const { args, client, steps } = outcome;
    const session = clients.session(outcome, args.session);
    // Destroying a session that is gone already does no harm.
    if (!session || mainStep(steps)!.args.name === 'DESTROY_SESSION') return false;
    const advice = session.ended
      ? undefined
      : (clients.rivalText(outcome) ?? [
          'The server may have restarted, or the lease may have run out.',
        ]);
    add(
      outcome,
      `The server does not accept ${session.label}`,
      say`${args.name} from ${client.address} ${answerText(outcome)}. ${historyText(session)}`,
      advice,
    );
    return true;
  };

  return {
    onSuccess: [[onAccepted, 'SEQUENCE', 'CB_SEQUENCE']],
    onError: [
      [
        onMisordered,
        'SEQ_MISORDERED',
        'SEQ_FALSE_RETRY',
        'RETRY_UNCACHED_REP',
        'BADSLOT',
        'BAD_HIGH_SLOT',
        'BAD_SEQID',
        'SEQUENCE_POS',
        'OP_NOT_IN_SESSION',
      ],
      [onUnknownSession, 'BADSESSION', 'DEADSESSION', 'CONN_NOT_BOUND_TO_SESSION'],
    ],
  };
}
