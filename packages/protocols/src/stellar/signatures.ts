import { ed25519 } from '@noble/curves/ed25519.js';
import { sha256 } from '@noble/hashes/sha2.js';
import type { Path } from '@xdray/codec';
import { Op, readWord } from '@xdray/codec/layout';
import { bytesToHex } from '@xdray/codec/text';
import { concatBytes, type ValueNode } from '@xdray/document';
import { networksToTry, type Network } from './networks.ts';
import { elements, KEY_SIZE } from './nodes.ts';
import { encodeStrkey } from './strkey.ts';
import { afterWords } from './text-form.ts';

export { findEnvelope } from './envelope.ts';

export interface SignatureCheck {
  /** Of its `DecoratedSignature`. */
  readonly path: Path;
  readonly node: ValueNode;
  readonly hint: string;
  /** `invalid`: a key in the transaction has the hint, but the signature holds on none of the networks. */
  readonly status: 'valid' | 'invalid' | 'unknown-key';
  /** A G, P or X address. */
  readonly signer?: string;
  /** Where it holds. A signed payload or a hash's preimage holds whatever the network. */
  readonly network?: Network;
}

export interface TransactionCheck {
  readonly role: 'transaction' | 'fee bump' | 'inner transaction';
  /** Of its envelope. */
  readonly path: Path;
  readonly envelope: ValueNode;
  readonly hashes: readonly { readonly network: Network; readonly hash: string }[];
  readonly signatures: readonly SignatureCheck[];
}

export interface EnvelopeCheck {
  /** One, or a fee bump and then the transaction inside it. */
  readonly transactions: readonly TransactionCheck[];
  /** The network on which a signature holds, if any does. */
  readonly network?: Network;
}

const ENVELOPE_TYPE_TX = 2;
const ENVELOPE_TYPE_TX_FEE_BUMP = 5;
const KEY_TYPE_ED25519 = 0;
const SIGNATURE_SIZE = 64;
// Each try takes milliseconds, so an envelope made to need thousands must not get them.
const MOST_SIGNATURES = 20;
const MOST_KEYS_A_HINT = 2;

/** A key in the envelope, with the payload that it must sign instead of the hash, if any. */
interface Signer {
  readonly key: Uint8Array;
  readonly payload?: Uint8Array;
}

interface Digest {
  readonly network: Network;
  readonly hash: Uint8Array;
}

function hintOf({ key, payload }: Signer): number {
  const tail = new Uint8Array(4);
  tail.set(payload?.subarray(-4) ?? []);
  return readWord(key, KEY_SIZE - 4) ^ readWord(tail, 0);
}

/** Every 32-byte opaque counts, since a key may be an account, an issuer, a signer or an argument. */
function signersByHint(places: readonly ValueNode[]): Map<number, Signer[]> {
  const signers = new Map<number, Signer[]>();
  const add = (signer: Signer): void => {
    const others = signers.get(hintOf(signer)) ?? [];
    const isNew = others.every(({ key }) => key.some((byte, i) => byte !== signer.key[i]));
    if (isNew && others.length < MOST_KEYS_A_HINT) signers.set(hintOf(signer), [...others, signer]);
  };
  for (const { layout, inner } of places) {
    for (let node = inner, end = layout.nextOf(inner); node < end; node++) {
      const { op, type } = layout.entryOf(node);
      if (!layout.isWhole(node)) continue;
      const bytes = layout.bytes.subarray(layout.startOf(node), layout.endOf(node));
      if (op === Op.fixedOpaque && bytes.length === KEY_SIZE) add({ key: bytes });
      if (op === Op.opaque && layout.wordOf(node) === KEY_SIZE) add({ key: bytes.subarray(4) });
      if (type.path === 'SignerKey.ed25519SignedPayload') {
        const payload = bytes.subarray(KEY_SIZE + 4).subarray(0, readWord(bytes, KEY_SIZE));
        add({ key: bytes.subarray(0, KEY_SIZE), payload });
      }
    }
  }
  return signers;
}

function addressOf({ key, payload }: Signer): string {
  if (!payload) return encodeStrkey('G', key);
  const padding = new Uint8Array(-payload.length & 3);
  return encodeStrkey('P', concatBytes(key, afterWords([payload.length], payload), padding));
}

export function verifies(signature: Uint8Array, message: Uint8Array, key: Uint8Array): boolean {
  return (
    signature.length === SIGNATURE_SIZE &&
    key.length === KEY_SIZE &&
    ed25519.verify(signature, message, key, { zip215: false })
  );
}

function verdict(
  signature: Uint8Array,
  signers: readonly Signer[],
  digests: readonly Digest[],
): Omit<SignatureCheck, 'path' | 'node' | 'hint'> {
  for (const signer of signers) {
    const { key, payload } = signer;
    if (bytesToHex(sha256(signature)) === bytesToHex(key))
      return { status: 'valid', signer: encodeStrkey('X', key) };
    if (payload && verifies(signature, payload, key))
      return { status: 'valid', signer: addressOf(signer) };
    const network = payload
      ? undefined
      : digests.find(({ hash }) => verifies(signature, hash, key))?.network;
    if (network) return { status: 'valid', signer: addressOf(signer), network };
  }
  return signers[0]
    ? { status: 'invalid', signer: addressOf(signers[0]) }
    : { status: 'unknown-key' };
}

/** A v0 transaction is signed as the v1 transaction that has the same bytes after its key's type. */
function tagOf(envelope: ValueNode): number[] {
  if (envelope.is('FeeBumpTransactionEnvelope')) return [ENVELOPE_TYPE_TX_FEE_BUMP];
  return envelope.is('TransactionV0Envelope')
    ? [ENVELOPE_TYPE_TX, KEY_TYPE_ED25519]
    : [ENVELOPE_TYPE_TX];
}

/** `envelope` is the struct of a transaction and its signatures, and its transaction is whole. */
export function transactionHash(envelope: ValueNode, { id }: Network): Uint8Array {
  return sha256(concatBytes(id, afterWords(tagOf(envelope), envelope.get('tx')!.bytes)));
}

function checkTransaction(
  envelope: ValueNode,
  role: TransactionCheck['role'],
  signers: Map<number, Signer[]>,
  networks: readonly Network[],
): TransactionCheck {
  const digests = networks.map((network) => ({
    network,
    hash: transactionHash(envelope, network),
  }));
  const hashes = digests.map(({ network, hash }) => ({ network, hash: bytesToHex(hash) }));

  const signatures: SignatureCheck[] = [];
  for (const node of elements(envelope.get('signatures'))) {
    const [hint, signature] = [node.get('hint')?.data, node.get('signature')];
    if (!hint || !signature?.whole || !signature.data || signatures.length === MOST_SIGNATURES)
      break;
    const found = verdict(signature.data, signers.get(readWord(hint, 0)) ?? [], digests);
    signatures.push({ path: node.path, node, hint: bytesToHex(hint), ...found });
    // The next signature is most likely for the same network.
    digests.sort(
      (a, b) => Number(b.network === found.network) - Number(a.network === found.network),
    );
  }
  return { role, path: envelope.path, envelope, hashes, signatures };
}

/**
 * `envelope` comes from `findEnvelope`. The passphrase's network is tried before the well-known ones.
 * `otherKeys` are further values in which to look for the keys that signed.
 */
export function checkEnvelope(
  envelope: ValueNode,
  passphrase = '',
  otherKeys: readonly ValueNode[] = [],
): EnvelopeCheck {
  const networks = networksToTry(passphrase);
  const signers = signersByHint([envelope, ...otherKeys]);
  const inner = envelope.get('tx', 'innerTx', 'v1');
  const transactions = [
    checkTransaction(envelope, inner ? 'fee bump' : 'transaction', signers, networks),
  ];
  if (inner?.get('tx'))
    transactions.push(checkTransaction(inner, 'inner transaction', signers, networks));
  const network = transactions
    .flatMap(({ signatures }) => signatures)
    .find((check) => check.network)?.network;
  return { transactions, network };
}
