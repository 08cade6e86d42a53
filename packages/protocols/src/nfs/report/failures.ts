// Errors that no other check explains: routine ones are notes.
import { plural } from '@xdray/codec/text';
import type { FindingSet } from '../../findings/finding-set.ts';
import { say } from '../../findings/wording.ts';
import type { RichText } from '../../report.ts';
import { errorEvidence } from '../../rpc/list/exchange.ts';
import type { MessageRow } from '../../rpc/list/row.ts';
import { addFailure } from '../../rpc/report/failures.ts';
import { shortStatus } from '../../rpc/status.ts';
import type { NfsMessage, Step } from '../state/step.ts';

const ANY = /^/;
/** By status: the operations with which clients ask such a thing in the ordinary run. */
const ROUTINE = new Map<string, RegExp>([
  ['NOENT', /^(LOOKUPP?|OPEN|OPENATTR|REMOVE|RMDIR|SECINFO.*)$/],
  ['EXIST', /^(CREATE|MKDIR|OPEN|LINK|SYMLINK|MKNOD|SETXATTR)$/],
  ['NOTEMPTY', /^(RMDIR|REMOVE)$/],
  ...['SYMLINK', 'ISDIR', 'NOTDIR', 'WRONG_TYPE'].map((name) => [name, /^(OPEN|LOOKUP)$/] as const),
  ['SAME', /^NVERIFY$/],
  ['NOT_SAME', /^VERIFY$/],
  ['NXIO', /^SEEK$/],
  ['TOOSMALL', /^(GETDEVICEINFO|LISTXATTRS)$/],
  ['LOCKS_HELD', /^(FREE_STATEID|RELEASE_LOCKOWNER)$/],
  ['DENIED', /^(CANCEL|GRANTED)/],
  ...['BADSESSION', 'STALE_CLIENTID', 'CLIENTID_BUSY'].map(
    (name) => [name, /^(DESTROY_|SEQUENCE)/] as const,
  ),
  // Asking for what the server lacks, or across a referral.
  ...[
    'NOTSUPP',
    'OP_ILLEGAL',
    'ATTRNOTSUPP',
    'UNION_NOTSUPP',
    'NOXATTR',
    'NOQUOTA',
    'LAYOUTUNAVAILABLE',
    'DIRDELEG_UNAVAIL',
    'OFFLOAD_NO_REQS',
    'COMPLETE_ALREADY',
    'MOVED',
  ].map((name) => [name, ANY] as const),
]);

/** The client can recover from these. */
const WARNINGS = new Map([
  ...['GRACE', 'DENIED_GRACE_PERIOD'].map(
    (name) =>
      [
        name,
        'The server has restarted, and takes only reclaims until its grace period ends.',
      ] as const,
  ),
  ...['BAD_COOKIE', 'NOT_SAME'].map(
    (name) =>
      [name, 'The directory changed while it was read, and the client must start again.'] as const,
  ),
]);

/** Once a client has tried these, it should get through in another way. */
const NEGOTIATION = new Map([
  ['MINOR_VERS_MISMATCH', 'Clients try versions in this way until one is taken.'],
  ['WRONGSEC', 'The client should ask which security flavors the server takes, and use one.'],
]);

export const isRoutine = ({ op, status }: MessageRow): boolean =>
  ROUTINE.get(shortStatus(status!))?.test(op) === true;

const MOST_TALLIED = 4;

export class Failures {
  readonly #findings: FindingSet;
  readonly #tally = new Map<string, number>();
  /** For each client, the last reply that was a success. */
  readonly #lastSuccess = new WeakMap<Step['client'], number>();

  constructor(findings: FindingSet) {
    this.#findings = findings;
  }

  noteSuccess({ client }: Step, reply: NfsMessage): void {
    this.#lastSuccess.set(client, reply.row.index);
  }

  add({ client, call }: Step, reply: NfsMessage): void {
    const { op, status, index } = reply.row;
    const name = shortStatus(status!);
    const fail = addFailure.bind(undefined, this.#findings, reply);
    if (call.wasResent && /^(NOENT (REMOVE|RMDIR|RENAME)|EXIST \w+)$/.test(`${name} ${op}`)) {
      const advice = [
        'The call had been sent twice. The first may have worked, with its reply lost.',
      ];
      return fail('warning', { more: () => ({ advice }) });
    }
    if (isRoutine(reply.row)) return this.#addRoutine(reply);
    if (WARNINGS.has(name))
      return fail('warning', { more: () => ({ advice: [WARNINGS.get(name)!] }) });
    if (!NEGOTIATION.has(name)) return fail('error');
    fail('note', {
      more: () =>
        (this.#lastSuccess.get(client) ?? -1) > index
          ? { advice: [NEGOTIATION.get(name)!] }
          : {
              severity: 'warning',
              advice: [`${NEGOTIATION.get(name)} No later call of this client succeeded.`],
            },
    });
  }

  #addRoutine(reply: NfsMessage): void {
    const { op, status } = reply.row;
    const kind = `${op} ${status!.name}`;
    this.#tally.set(kind, (this.#tally.get(kind) ?? 0) + 1);
    const evidence = errorEvidence(reply);
    const example =
      op === 'LOOKUP' && kind.endsWith('NOENT')
        ? 'LOOKUP of a missing name'
        : `${op} answered ${shortStatus(status!)}`;
    this.#findings.add('failed', 'note', 'routine', evidence, (count) => ({
      title: `${plural(count, 'routine failure')}${count > 1 ? ', such as' : ':'} ${example}`,
      detail: say`${this.#tallyText()}. The first is in ${evidence}.`,
      filter: `status in {${[...new Set([...this.#tally.keys()].map((key) => key.split(' ').at(-1)))].join(', ')}}`,
    }));
  }

  #tallyText(): RichText {
    const kinds = [...this.#tally]
      .sort((a, b) => b[1] - a[1])
      .map(([kind, count]) => `${kind} (${count})`);
    return [
      kinds.slice(0, MOST_TALLIED).join(', ') + (kinds.length > MOST_TALLIED ? ' and others' : ''),
    ];
  }
}
