import {
  Account,
  Asset,
  hash,
  Keypair,
  Networks,
  Operation,
  SignerKey,
  StrKey,
  TransactionBuilder,
  xdr,
} from '@stellar/stellar-base';
import { describe, expect, test } from 'vitest';
import { fromBase64, toHex } from '../../../../test-support/bytes.ts';
import { hasCorpus } from '../../../../test-support/corpus.ts';
import { STELLAR_EXAMPLES } from '../../src/stellar/examples.ts';
import { checkEnvelope, findEnvelope } from '../../src/stellar/signatures.ts';
import { open, payloads, typeInto } from './support.ts';

const [source, payer, stranger] = [1, 2, 3].map((n) =>
  Keypair.fromRawEd25519Seed(Buffer.alloc(32, n)),
);

function payment(networkPassphrase, options = {}) {
  return new TransactionBuilder(new Account(source.publicKey(), '1'), {
    fee: '100',
    networkPassphrase,
    ...options,
  })
    .addOperation(
      Operation.payment({ destination: payer.publicKey(), asset: Asset.native(), amount: '1' }),
    )
    .setTimeout(0)
    .build();
}

const opened = (transaction) => open('TransactionEnvelope', fromBase64(transaction.toXDR()));
const check = (document, passphrase) => checkEnvelope(findEnvelope(document.root), passphrase);
const hashOn = ({ hashes }, passphrase) =>
  hashes.find(({ network }) => network.passphrase === passphrase).hash;
const verdicts = ({ signatures }) => signatures.map(({ status, signer }) => [status, signer]);

test('a signature reveals the network, and no longer holds after an edit', () => {
  const transaction = payment(Networks.TESTNET);
  transaction.sign(source, stranger);
  const document = opened(transaction);
  const { network, transactions } = check(document);
  expect(network.name).toBe('test');
  expect(hashOn(transactions[0], Networks.TESTNET)).toBe(toHex(transaction.hash()));
  expect(verdicts(transactions[0])).toEqual([
    ['valid', source.publicKey()],
    ['unknown-key', undefined],
  ]);

  const edited = check(
    open('TransactionEnvelope', typeInto(document, document.find(['v1', 'tx', 'fee']), '1')),
  );
  expect(edited.network).toBeUndefined();
  expect(verdicts(edited.transactions[0])[0]).toEqual(['invalid', source.publicKey()]);
});

test('a fee bump on a custom network has both hashes, from any row inside it', () => {
  const inner = payment('Ours');
  inner.sign(source);
  const bump = TransactionBuilder.buildFeeBumpTransaction(payer, '200', inner, 'Ours');
  bump.sign(payer);
  const row = opened(bump).find(['feeBump', 'tx', 'innerTx', 'v1', 'tx', 'fee']);
  const { network, transactions } = checkEnvelope(findEnvelope(row), 'Ours');
  expect(network.name).toBe('custom');
  expect(transactions.map((each) => [each.role, hashOn(each, 'Ours'), ...verdicts(each)])).toEqual([
    ['fee bump', toHex(bump.hash()), ['valid', payer.publicKey()]],
    ['inner transaction', toHex(inner.hash()), ['valid', source.publicKey()]],
  ]);
});

test('signed payloads and preimages are checked too', () => {
  const [payload, preimage] = [Buffer.from('hello'), Buffer.from('open sesame')];
  const signed = new xdr.SignerKeyEd25519SignedPayload({
    ed25519: stranger.rawPublicKey(),
    payload,
  });
  const extraSigners = [
    SignerKey.encodeSignerKey(xdr.SignerKey.signerKeyTypeEd25519SignedPayload(signed)),
    StrKey.encodeSha256Hash(hash(preimage)),
  ];
  const transaction = payment(Networks.PUBLIC, { extraSigners });
  transaction.addDecoratedSignature(stranger.signPayloadDecorated(payload));
  transaction.signHashX(preimage);
  expect(verdicts(check(opened(transaction)).transactions[0])).toEqual(
    extraSigners.map((signer) => ['valid', signer]),
  );
});

test('an envelope cut anywhere is checked as far as it goes', () => {
  const transaction = payment(Networks.PUBLIC);
  transaction.sign(source);
  const { bytes } = opened(transaction);
  for (let length = 0; length < bytes.length; length++) {
    const envelope = findEnvelope(open('TransactionEnvelope', bytes.subarray(0, length)).root);
    expect(envelope !== undefined).toBe(length >= bytes.length - 76);
    if (envelope) expect(checkEnvelope(envelope).transactions[0].signatures).toEqual([]);
  }
});

test('the SDK reads the examples, and their signatures hold on the test network', () => {
  const [paid, called, failed] = STELLAR_EXAMPLES;
  const [first, second] = [paid, called].map(({ base64 }) =>
    TransactionBuilder.fromXDR(base64, Networks.TESTNET),
  );
  expect(first.operations).toMatchObject([{ type: 'payment', amount: '12.5000000' }]);
  expect(second.operations).toMatchObject([{ type: 'invokeHostFunction' }]);
  for (const transaction of [first, second]) {
    const key = Keypair.fromPublicKey(transaction.source);
    expect(key.verify(transaction.hash(), transaction.signatures[0].signature())).toBe(true);
  }
  expect(xdr.TransactionResult.fromXDR(failed.base64, 'base64').result().switch().name).toBe(
    'txFailed',
  );
});

describe.skipIf(!hasCorpus)('corpus', () => {
  test('all hashes match, and signatures hold just when the SDK says so', () => {
    const hashed = payloads.filter((payload) => payload.hash);
    expect(hashed).toHaveLength(63);
    for (const { id, bytes, network, hash } of hashed) {
      const found = check(open('TransactionEnvelope', bytes), network);
      expect(hashOn(found.transactions[0], network), id).toBe(hash);
      const { signatures } = TransactionBuilder.fromXDR(
        Buffer.from(bytes).toString('base64'),
        network,
      );
      for (const [i, { signer, status }] of found.transactions[0].signatures.entries()) {
        if (!signer?.startsWith('G')) continue;
        const holds = Keypair.fromPublicKey(signer).verify(
          Buffer.from(hash, 'hex'),
          signatures[i].signature(),
        );
        expect(status, id).toBe(holds ? 'valid' : 'invalid');
      }
    }
  });
});
