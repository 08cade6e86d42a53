// Who must sign the envelope, beside who did.
import type { ValueNode } from '@xdray/document';
import { outcomeOf } from '../lens/results.ts';
import { networkTitle } from '../networks.ts';
import { accountOf, addressOf, elements, follow, present, type MaybeNode } from '../nodes.ts';
import type { SignatureCheck, TransactionCheck } from '../signatures.ts';
import { challengeOf } from './challenge.ts';
import type { DraftFinding, DraftRow, DraftTable, Line, Piece } from './draft.ts';
import { address, code, joined, line, link, muted } from './text.ts';
import { hasInnerResult, type Transaction } from './transaction.ts';

export interface Review {
  readonly rows: DraftRow[];
  readonly findings: DraftFinding[];
}

interface Required {
  readonly account: string;
  readonly role: string;
  readonly node: ValueNode;
}

function requiredSigners(tx: Transaction, { role }: TransactionCheck): Required[] {
  const required = new Map<string, Required>();
  const add = (node: MaybeNode, role: string): void => {
    const account = accountOf(node);
    if (node && account && !required.has(account)) required.set(account, { account, role, node });
  };
  if (role === 'fee bump') {
    add(tx.feeBump?.get('feeSource'), 'fee source');
    return [...required.values()];
  }
  const challenge = challengeOf(tx);
  add(tx.source, challenge ? 'server' : 'source account');
  add(challenge?.client, 'client');
  for (const operation of tx.operations)
    add(present(operation.get('sourceAccount')), `source of operation ${operation.position + 1}`);
  for (const signer of elements(follow(tx.body, 'cond.v2.extraSigners')))
    add(signer, 'extra signer');
  return [...required.values()];
}

/** Whether the network got past the signatures, so that they were enough whoever made them. */
function wasAuthorized(tx: Transaction, { role }: TransactionCheck): boolean {
  const { code, results, isApplied, input, feeBump } = tx;
  if (input.isEdited) return false;
  // A fee bump's own signatures are checked first, and the inner ones only if those pass.
  if (role === 'fee bump' && hasInnerResult(tx)) return true;
  if (role !== 'fee bump' && feeBump && code && !hasInnerResult(tx)) return false;
  const names = [code, ...results.map(outcomeOf)].map((each) => each?.selector);
  if (names.includes('txBAD_AUTH') || names.includes('opBAD_AUTH')) return false;
  return isApplied === true || code?.selector === 'txBAD_AUTH_EXTRA';
}

/** The accounts that the meta shows to have a key as a signer. */
function accountsSignedBy({ feeChanges, meta }: Transaction, key: string | undefined): string[] {
  return [feeChanges, meta?.before].flatMap(elements).flatMap((change) => {
    const account = follow(change.arm, 'data.account');
    const isSigner = elements(account?.get('signers')).some(
      (signer) => addressOf(signer.get('key')) === key,
    );
    return (isSigner && addressOf(account?.get('accountID'))) || [];
  });
}

const isSignedFor = (tx: Transaction, account: string): boolean =>
  (tx.signatures?.transactions ?? [])
    .flatMap(({ signatures }) => signatures)
    .some((each) => holds(tx, each) && accountsSignedBy(tx, each.signer).includes(account));

const isForOtherNetwork = (tx: Transaction, { network }: SignatureCheck): boolean =>
  network !== undefined && network.passphrase !== tx.network?.passphrase;

const holds = (tx: Transaction, signature: SignatureCheck): boolean =>
  signature.status === 'valid' && !isForOtherNetwork(tx, signature);

function badSignature(tx: Transaction, signature: SignatureCheck): DraftFinding {
  const { node, network, signer = '' } = signature;
  const finding = { code: 'bad-signature', at: [node] };
  const who = line`The signature of ${address(signer, node)}`;
  if (network && tx.network) {
    const detail = line`${who} holds on ${networkTitle(network)}, but the transaction is for ${networkTitle(tx.network)}.`;
    return { ...finding, severity: 'error', title: 'A signature is for another network', detail };
  }
  if (tx.input.isEdited) {
    const detail = line`${who} is not for the transaction as it is now.`;
    return {
      ...finding,
      severity: 'warning',
      title: 'Edited: the signatures no longer hold',
      detail,
    };
  }
  return {
    ...finding,
    severity: tx.network ? 'error' : 'warning',
    title: 'A signature does not verify',
    detail: line`${who} holds on none of the networks tried.`,
    advice: [
      tx.network
        ? 'The transaction was probably changed after this key signed it.'
        : 'The transaction was changed after it was signed, or it is for another network. Give that passphrase to check.',
    ],
  };
}

function missingSignatures(
  missing: readonly Required[],
  others: readonly SignatureCheck[],
  isChallenge: boolean,
): DraftFinding {
  const named = joined(
    missing
      .slice(0, 10)
      .map(({ account, role, node }) => line`${address(account, node)} (${role})`),
  );
  const bystanders = others
    .filter(({ status }) => status === 'valid')
    .map(({ signer = '', node }) => address(signer, node));
  const instead =
    bystanders.length > 0
      ? line` ${joined(bystanders)} signed, but is not required to.`
      : undefined;
  const isAwaited = isChallenge && missing.every(({ role }) => role !== 'server');
  const advice =
    others.length > 0
      ? 'That is enough only if the keys that did sign are signers of the account, with enough weight.'
      : 'Add its signature, unless a key that did sign is also a signer of that account.';
  return {
    code: 'missing-signature',
    severity: isAwaited ? 'note' : 'warning',
    title:
      missing.length === 1
        ? `The ${missing[0]!.role} has not signed`
        : `${missing.length} required accounts have not signed`,
    detail: line`No signature is by the key of ${named}.${instead}`,
    advice: isAwaited ? undefined : [advice],
    at: missing.map(({ node }) => node),
  };
}

function notSigned(
  { role, envelope }: TransactionCheck,
  required: readonly Required[],
): DraftFinding {
  const accounts = joined(required.slice(0, 10).map(({ account, node }) => address(account, node)));
  return {
    code: 'missing-signature',
    severity: 'note',
    title: `The ${role} is not signed`,
    detail: line`It must be signed for ${accounts}, unless it is pre-authorized.`,
    at: [envelope.get('signatures'), ...required.map(({ node }) => node)],
  };
}

function otherRow(tx: Transaction, signature: SignatureCheck, isAuthorized: boolean): DraftRow {
  const { node, signer, hint, status } = signature;
  const row = (who: Piece, remark: Line, mark: DraftRow['mark']): DraftRow => ({
    cells: [[who], remark],
    mark,
  });
  if (!signer || (status === 'invalid' && isAuthorized))
    return row(
      code(`hint ${hint}`, node),
      [muted('by a key that is not in the transaction')],
      'unknown',
    );
  const who = address(signer, node);
  if (!holds(tx, signature)) return row(who, ['not required, and does not verify'], 'failed');
  const [account] = accountsSignedBy(tx, signer);
  if (account) return row(who, line`signer of ${address(account, node)}`, 'ok');
  return row(who, ['signed, but is not a required account'], isAuthorized ? 'unknown' : 'warning');
}

function requiredRow(
  tx: Transaction,
  { account, role, node }: Required,
  own: SignatureCheck | undefined,
  isAuthorized: boolean,
): DraftRow {
  const row = (remark: string, mark: DraftRow['mark']): DraftRow => ({
    cells: [[address(account, node)], [link(`${role}${remark}`, own?.node)]],
    mark,
  });
  if (own && holds(tx, own)) return row('', 'ok');
  if (isAuthorized && isSignedFor(tx, account)) return row(', through another signer', 'ok');
  if (isAuthorized)
    return row(
      own ? ', accepted but not verified here' : ', accepted through other signers',
      'unknown',
    );
  if (!own) return row(', has not signed', 'warning');
  return row(
    own.network ? `, signed for ${networkTitle(own.network)}` : ', does not verify',
    'failed',
  );
}

/** The network rejects a signature that it does not use, and it uses each key once. */
function repeated(tx: Transaction, signatures: readonly SignatureCheck[]): DraftFinding[] {
  const valid = signatures.filter((signature) => holds(tx, signature));
  const again = valid.find(
    ({ signer }, i) => valid.findIndex((each) => each.signer === signer) < i,
  );
  if (!again) return [];
  const detail = line`${address(again.signer ?? '', again.node)} signed twice, and an unused signature gives txBAD_AUTH_EXTRA.`;
  return [
    {
      code: 'bad-signature',
      severity: 'warning',
      title: 'A signature is repeated',
      detail,
      at: [again.node],
    },
  ];
}

function review(tx: Transaction, check: TransactionCheck): Review {
  const { signatures } = check;
  const required = requiredSigners(tx, check);
  const ownOf = ({ account }: Required): SignatureCheck | undefined => {
    const own = signatures.filter(({ signer }) => signer === account);
    return own.find((signature) => holds(tx, signature)) ?? own[0];
  };
  const others = signatures.filter(
    ({ signer }) => !required.some(({ account }) => account === signer),
  );
  const isAuthorized = wasAuthorized(tx, check);
  const rows = [
    ...required.map((each) => requiredRow(tx, each, ownOf(each), isAuthorized)),
    ...others.map((each) => otherRow(tx, each, isAuthorized)),
  ];
  const repeats = tx.succeeded ? [] : repeated(tx, signatures);
  if (isAuthorized) return { rows, findings: repeats };
  if (signatures.length === 0) return { rows, findings: [notSigned(check, required)] };

  const bad = signatures.filter((each) => each.status !== 'unknown-key' && !holds(tx, each));
  const findings = (tx.input.isEdited ? bad.slice(0, 1) : bad).map((each) =>
    badSignature(tx, each),
  );
  const missing = required.filter((each) => !ownOf(each));
  if (missing.length > 0)
    findings.push(missingSignatures(missing, others, challengeOf(tx) !== undefined));
  return { rows, findings: [...findings, ...repeats] };
}

export function reviewSigners(tx: Transaction): Review {
  const reviews = tx.signatures?.transactions.map((check) => review(tx, check)) ?? [];
  return {
    rows: reviews.flatMap(({ rows }) => rows),
    findings: reviews.flatMap(({ findings }) => findings),
  };
}

export function hashTable({ signatures, network }: Transaction): DraftTable {
  const rows = (signatures?.transactions ?? []).flatMap(({ role, envelope, hashes }) =>
    hashes.map(({ network: each, hash }): DraftRow => ({
      cells: [
        [role === 'transaction' ? each.name : `${each.name}, ${role}`],
        [code(hash, envelope.get('tx'))],
      ],
      ...(each.passphrase === network?.passphrase && { mark: 'ok' }),
    })),
  );
  return { title: 'Hash on each network', rows, placement: 'folded' };
}
