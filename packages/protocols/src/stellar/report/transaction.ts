import { bytesToHex } from '@xdray/codec/text';
import type { ValueNode } from '@xdray/document';
import type { ReportInput } from '../../report-input.ts';
import { Contracts } from '../contracts/contracts.ts';
import { contractNames } from '../contracts/naming.ts';
import { specsOf } from '../contracts/supplied.ts';
import type { Rename } from '../lens/phrase.ts';
import { networksToTry, type Network } from '../networks.ts';
import { elements, follow, hexOf, present, type MaybeNode } from '../nodes.ts';
import { checkEnvelope, transactionHash, type EnvelopeCheck } from '../signatures.ts';
import { partsOf, type Parts } from './parts.ts';
import { Response } from './response.ts';
import type { Subject } from './subjects.ts';

/** One transaction as every part of the report sees it. */
export interface Transaction extends Parts {
  readonly input: ReportInput;
  readonly response: Response;
  /** The `FeeBumpTransaction`, if there is one. `body` is then the transaction inside it. */
  readonly feeBump: MaybeNode;
  readonly body: MaybeNode;
  readonly source: MaybeNode;
  readonly operations: readonly ValueNode[];
  /** From the envelope, or as a simulation proposes it. */
  readonly sorobanData: MaybeNode;
  /** The union on the result code. For a fee bump that got as far, the inner one's. */
  readonly code: MaybeNode;
  readonly results: readonly ValueNode[];
  /** A result that was set aside, since it is for other operations than the envelope has. */
  readonly strayResult: MaybeNode;
  readonly succeeded: boolean | undefined;
  /** Whether it is in a ledger, and so was valid and paid its fee. */
  readonly isApplied: boolean | undefined;
  readonly signatures: EnvelopeCheck | undefined;
  /** As its hash shows, or the user says, or else as a signature shows. */
  readonly network: Network | undefined;
  readonly contracts: Contracts;
  readonly rename: Rename;
}

const SOROBAN_OPERATIONS = ['INVOKE_HOST_FUNCTION', 'EXTEND_FOOTPRINT_TTL', 'RESTORE_FOOTPRINT'];

export const typeOf = (operation: ValueNode): string => operation.get('body')?.selector ?? '';

export const isSoroban = (operation: ValueNode): boolean =>
  SOROBAN_OPERATIONS.includes(typeOf(operation));

export const sourceOf = (tx: Transaction, operation: ValueNode): MaybeNode =>
  present(operation.get('sourceAccount')) ?? tx.source;

export const invocationOf = ({ operations }: Transaction): MaybeNode =>
  operations.length === 1 ? follow(operations[0], 'body.invokeHostFunctionOp') : undefined;

export const codeOf = (result: MaybeNode): MaybeNode =>
  follow(result, 'result.innerResultPair.result.result') ?? result?.get('result');

/** Whether a fee bump passed its own checks, so that the code is that of the transaction inside. */
export const hasInnerResult = ({ code }: Transaction): boolean =>
  code?.owner?.is('InnerTransactionResult') ?? false;

function areResultsOf(results: readonly ValueNode[], operations: readonly ValueNode[]): boolean {
  const fits = (result: ValueNode, i: number): boolean =>
    !result.get('tr') || result.get('tr')!.selector === typeOf(operations[i]!);
  return results.length === operations.length && results.every(fits);
}

function networkByHash(
  { envelope, hash }: Parts,
  response: Response,
  networks: readonly Network[],
): Network | undefined {
  const given = hexOf(hash) ?? response.text('txHash', 'hash')?.toLowerCase();
  if (!envelope || !given) return undefined;
  return networks.find((network) => bytesToHex(transactionHash(envelope, network)) === given);
}

/** A meta has operations only for a success. One with nothing in it at all was left blank. */
function outcomeByMeta({ meta }: Parts): boolean | undefined {
  if (meta?.operations.length) return true;
  return meta?.before?.childCount ? false : undefined;
}

const BY_STATUS = new Map([
  ['SUCCESS', { succeeded: true, isApplied: true }],
  ['FAILED', { succeeded: false, isApplied: true }],
  ['ERROR', { succeeded: false, isApplied: false }],
]);

/** These faults cannot arise between a transaction's acceptance and its turn in a ledger. */
const NEVER_APPLIED = [
  'txMALFORMED',
  'txMISSING_OPERATION',
  'txSOROBAN_INVALID',
  'txINSUFFICIENT_FEE',
];

function standingOf(
  parts: Parts,
  code: MaybeNode,
  response: Response,
): Pick<Transaction, 'succeeded' | 'isApplied'> {
  const [status, byMeta] = [BY_STATUS.get(response.status ?? ''), outcomeByMeta(parts)];
  const succeeded = code?.word === undefined ? (status?.succeeded ?? byMeta) : code.word >= 0;
  if (succeeded || byMeta !== undefined || parts.isRecorded || response.has('ledger'))
    return { succeeded, isApplied: true };
  // Horizon reports other failures in the same way whether or not they reached a ledger.
  const isRefused = NEVER_APPLIED.includes(code?.selector ?? '');
  return { succeeded, isApplied: status?.isApplied ?? (isRefused ? false : undefined) };
}

export function readTransaction(subject: Subject, input: ReportInput): Transaction {
  let parts = partsOf(subject);
  const response = new Response(subject.path === undefined ? undefined : input.json, subject.path);
  const outer = parts.envelope?.get('tx');
  const inner = follow(outer, 'innerTx.v1.tx');
  const body = inner ?? outer;
  const operations = elements(body?.get('operations'));

  const given = elements(codeOf(parts.result)?.get('results'));
  const isStray = body !== undefined && given.length > 0 && !areResultsOf(given, operations);
  const strayResult = isStray ? parts.result : undefined;
  if (isStray) parts = { ...parts, result: undefined };
  const code = codeOf(parts.result);

  const networks = networksToTry(input.network);
  const expected =
    networkByHash(parts, response, networks) ?? (input.network ? networks[0] : undefined);
  // The meta has the accounts' other signers.
  const accounts = [parts.feeChanges, parts.meta?.before].filter(
    (changes) => changes !== undefined,
  );
  const signatures =
    parts.envelope && checkEnvelope(parts.envelope, expected?.passphrase, accounts);
  const network = expected ?? signatures?.network;
  const roots = subject.members.map(({ node }) => node);
  const contracts = new Contracts(roots, specsOf(input), networks);
  return {
    ...parts,
    ...standingOf(parts, code, response),
    input,
    response,
    feeBump: inner && outer,
    body,
    source: body?.get('sourceAccount') ?? body?.get('sourceAccountEd25519'),
    operations,
    sorobanData:
      follow(body, 'ext.sorobanData') ??
      parts.find('SorobanTransactionData', /(?<!restorePreamble\.)transactionData$/),
    code,
    results: isStray ? [] : given,
    strayResult,
    signatures,
    network,
    contracts,
    rename: contractNames(contracts),
  };
}
