// The signatures inside Soroban authorization entries (CAP-46-11, and CAP-71 for the later credentials).
import { sha256 } from '@noble/hashes/sha2.js';
import { formatCount } from '@xdray/codec/text';
import { concatBytes, type ValueNode } from '@xdray/document';
import { networksToTry, networkTitle, type Network } from '../networks.ts';
import {
  addressOf,
  elements,
  follow,
  integerOf,
  KEY_SIZE,
  mapValue,
  type MaybeNode,
} from '../nodes.ts';
import { verifies } from '../signatures.ts';
import { encodeStrkey } from '../strkey.ts';
import { afterWords } from '../text-form.ts';
import {
  MOST_ROWS,
  type DraftFinding,
  type DraftRow,
  type DraftTable,
  type Line,
} from './draft.ts';
import type { Review } from './signers.ts';
import { address, line, link, muted, value, words } from './text.ts';
import { invocationOf, type Transaction } from './transaction.ts';

const ENVELOPE_TYPE_SOROBAN_AUTHORIZATION = 9;
const ENVELOPE_TYPE_SOROBAN_AUTHORIZATION_WITH_ADDRESS = 10;
// Each try takes milliseconds, and nothing in the XDR limits their number.
export const MOST_AUTH_SIGNATURES = 40;

const entriesOf = (tx: Transaction): ValueNode[] => [
  ...elements(invocationOf(tx)?.get('auth')),
  ...tx.authEntries,
];

/** The `SorobanAddressCredentials`. An entry that the source account authorizes has none. */
function credentialsOf(entry: ValueNode): MaybeNode {
  const arm = entry.get('credentials')?.arm;
  return arm?.get('addressCredentials') ?? arm;
}

function payloadOf(entry: ValueNode, credentials: ValueNode, { id }: Network): Uint8Array {
  const isBound = credentials.label !== 'address';
  const tag = isBound
    ? ENVELOPE_TYPE_SOROBAN_AUTHORIZATION_WITH_ADDRESS
    : ENVELOPE_TYPE_SOROBAN_AUTHORIZATION;
  const fields = ['nonce', 'signatureExpirationLedger', ...(isBound ? ['address'] : [])];
  const parts = [...fields.map((field) => credentials.get(field)), entry.get('rootInvocation')];
  return sha256(concatBytes(afterWords([tag], id), ...parts.flatMap((part) => part?.bytes ?? [])));
}

/** The credentials and then their delegates, who all sign the same payload. */
function signersOf(credentials: ValueNode): ValueNode[] {
  const signers = [credentials, ...elements(credentials.owner?.get('delegates'))];
  for (let i = 1; i < signers.length && signers.length < MOST_ROWS; i++)
    signers.push(...elements(signers[i]!.get('nestedDelegates')).slice(0, MOST_ROWS));
  return signers;
}

interface Verdict {
  readonly mark: DraftRow['mark'];
  readonly remark: string;
  readonly problem?: Pick<DraftFinding, 'severity' | 'title' | 'advice'> & {
    readonly detail: Line;
  };
}

const failed = (
  remark: string,
  severity: 'error' | 'warning',
  title: string,
  detail: Line,
  advice?: string,
): Verdict => ({
  mark: 'failed',
  remark,
  problem: { severity, title, detail, advice: advice ? [advice] : undefined },
});

/** Before an envelope is signed, and in a simulation, an entry is expected to be unsigned. */
function unsigned(tx: Transaction): Verdict {
  const isSent = tx.signatures?.transactions.some(({ signatures }) => signatures.length > 0);
  const problem = {
    severity: isSent ? 'warning' : 'note',
    title: 'An authorization entry is not signed',
    detail: ['has no signature.'],
    advice: [
      'Sign the entry itself, and then the envelope. A signature on the envelope does not cover it.',
    ],
  } as const;
  return { mark: 'warning', remark: 'authorization entry, not signed', problem };
}

/** An account signs with a vector of maps, each with a key and its signature. */
function accountVerdict(
  tx: Transaction,
  signer: ValueNode,
  payloadOn: (network: Network) => Uint8Array,
  budget: { left: number },
): Verdict {
  const signature = signer.get('signature');
  const items = elements(signature?.get('vec'));
  if (items.length === 0 && (!signature?.arm || signature.get('vec'))) return unsigned(tx);
  const pairs = items.map((item) =>
    ['public_key', 'signature'].map((name) => mapValue(item, name)?.get('bytes')?.data),
  );
  if (pairs.length === 0 || pairs.some(([key, bytes]) => key?.length !== KEY_SIZE || !bytes))
    return failed(
      'authorization entry, malformed',
      'error',
      'An authorization signature is malformed',
      ['is not signed with a vector of maps that have public_key and signature.'],
    );
  if ((budget.left -= pairs.length) < 0)
    return { mark: 'unknown', remark: 'authorization entry, not checked: there are too many' };

  const network = networksToTry(tx.network?.passphrase).find((each) => {
    const payload = payloadOn(each);
    return pairs.every(([key, bytes]) => verifies(bytes!, payload, key!));
  });
  if (!network) {
    const advice = `Its call, nonce or expiration was changed after signing${tx.network ? '' : ', or it is for another network'}.`;
    return failed(
      'authorization entry, does not verify',
      tx.network ? 'error' : 'warning',
      'An authorization signature does not verify',
      ['has a signature that holds on none of the networks tried.'],
      advice,
    );
  }
  if (tx.network && network.passphrase !== tx.network.passphrase) {
    const detail = [
      `is signed for ${networkTitle(network)}, but the transaction is for ${networkTitle(tx.network)}.`,
    ];
    return failed(
      `authorization entry, signed for ${networkTitle(network)}`,
      'error',
      'An authorization entry is for another network',
      detail,
      "Sign the entry again with the transaction's passphrase.",
    );
  }
  const where = tx.network ? '' : `, on ${networkTitle(network)}`;
  const isOwn = pairs.some(([key]) => encodeStrkey('G', key!) === addressOf(signer.get('address')));
  return isOwn
    ? { mark: 'ok', remark: `authorization entry${where}` }
    : { mark: 'unknown', remark: `authorization entry${where}, signed by other keys than its own` };
}

/** The ledger that it was applied in, or the latest one when it was refused. */
function ledgerOf({ ledgerHeader, response, isApplied }: Transaction): bigint | undefined {
  return (
    integerOf(ledgerHeader?.get('ledgerSeq')) ??
    response.integer(isApplied ? 'ledger' : 'latestLedger')
  );
}

function expired(tx: Transaction, credentials: ValueNode): Verdict | undefined {
  const node = credentials.get('signatureExpirationLedger');
  const [last, now] = [integerOf(node), ledgerOf(tx)];
  if (last === undefined || last >= (now ?? 1n) || !credentials.get('signature')?.arm)
    return undefined;
  const detail = line`is valid until ledger ${link(formatCount(last), node)}${now === undefined ? '' : `, and the ledger is ${formatCount(now)}`}.`;
  return failed(
    'authorization entry, expired',
    'error',
    'An authorization entry has expired',
    detail,
  );
}

export function reviewAuthEntries(tx: Transaction): Review {
  const review: Review = { rows: [], findings: [] };
  const budget = { left: MOST_AUTH_SIGNATURES };
  for (const entry of entriesOf(tx).slice(0, MOST_ROWS)) {
    const credentials = credentialsOf(entry);
    if (!credentials) continue;
    for (const signer of signersOf(credentials)) {
      const who = addressOf(signer.get('address')) ?? '';
      const own: Verdict = who.startsWith('G')
        ? accountVerdict(tx, signer, (network) => payloadOf(entry, credentials, network), budget)
        : { mark: 'unknown', remark: 'checked by its own contract' };
      // The host ignores an entry that no call needs, so a success says nothing of it.
      const late =
        signer === credentials && !own.problem && !tx.succeeded
          ? expired(tx, credentials)
          : undefined;
      const { mark, remark, problem } = late ?? own;
      const [account, signature] = [address(who, signer.get('address')), signer.get('signature')];
      review.rows.push({ cells: [[account], [link(remark, signature)]], mark });
      if (!problem || (tx.succeeded && !tx.input.isEdited) || review.findings.length >= 10)
        continue;
      const detail = line`The entry for ${account} ${problem.detail}`;
      review.findings.push({ ...problem, code: 'bad-auth-entry', detail, at: [signature, entry] });
    }
  }
  return review;
}

/** What each signer agrees to. */
export function authorizedTable(tx: Transaction): DraftTable {
  const rows: DraftRow[] = [];
  const add = (invocation: MaybeNode, depth: number): void => {
    if (!invocation || rows.length > MOST_ROWS) return;
    rows.push({ cells: [[words(invocation.get('function'), undefined, tx.rename)]], depth });
    for (const inner of elements(invocation.get('subInvocations'))) add(inner, depth + 1);
  };
  for (const entry of entriesOf(tx).slice(0, MOST_ROWS)) {
    const signer = follow(credentialsOf(entry), 'address');
    rows.push({
      cells: [
        line`${signer ? value(signer) : link('The source account', entry)} ${muted('authorizes')}`,
      ],
    });
    add(entry.get('rootInvocation'), 1);
  }
  return {
    title: 'Authorized calls',
    rows,
    placement: tx.envelope || tx.response.isSimulation ? 'folded' : 'open',
  };
}
