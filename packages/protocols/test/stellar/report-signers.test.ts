import { authorizeEntry, Keypair, Networks, TransactionBuilder, xdr } from '@stellar/stellar-sdk';
import { expect, test } from 'vitest';
import { report } from '../../src/stellar/report/index.ts';
import {
  A,
  account,
  alice,
  asset,
  B,
  bob,
  C,
  carol,
  changed,
  contractId,
  encode,
  envelope,
  feeBump,
  invoke,
  meta,
  muxed,
  pay,
  result,
  signed,
  sorobanData,
} from './builders.ts';
import {
  codesOf,
  inputOf,
  messageOf,
  nodeAt,
  plain,
  reportOn,
  rowsIn,
  tableOf,
  valueOf,
} from './report-support.ts';
import { oracle } from './support.ts';

const rows = (found) => rowsIn(found, /^Signatures/);
const PAID = result({ tx_success: [{ op_inner: { payment: 'success' } }] });

test('each required account is listed once, and a missing one leads to its field', () => {
  const operations = [
    [muxed(A), pay()],
    [muxed(B), pay()],
  ];
  const input = inputOf({ tx: envelope(operations, { signers: [alice] }) });
  const found = report(input);
  expect(rows(found)).toEqual([
    `ok | ${A} | source account`,
    `warning | ${B} | source of operation 2, has not signed`,
  ]);
  expect(codesOf(found)).toEqual(['warning missing-signature']);
  expect(nodeAt(input, found.findings[0].evidence[0]).path.slice(-2)).toEqual([1, 'sourceAccount']);
  expect(reportOn({ tx: envelope(operations, { signers: [bob, alice] }) }).findings).toEqual([]);
});

test('an envelope with no signature gets a note, and a cosigner raises nothing', () => {
  expect(codesOf(reportOn({ tx: envelope([pay()]) }))).toEqual(['note missing-signature']);
  const found = reportOn({ tx: envelope([pay()], { signers: [alice, carol] }) });
  expect([found.verdict, found.findings]).toEqual(['unknown', []]);
  expect(rows(found)[1]).toMatch(/^unknown \| hint /);
});

test('a valid signature that is not required is not marked as good', () => {
  const found = reportOn({ tx: envelope([pay({ asset: asset('USD') })], { signers: [carol] }) });
  expect(rows(found)[1]).toBe(`warning | ${C} | signed, but is not a required account`);
});

test('a fee bump needs its fee source, and the inner signature does not stand in for it', () => {
  const inner = envelope([[B, pay()]], { signers: [alice, bob] });
  expect(reportOn({ tx: feeBump(inner, 200, [bob]) }).findings).toEqual([]);
  expect(messageOf(reportOn({ tx: feeBump(inner, 200, [alice]) }).findings[0])).toMatch(
    /^The fee source has not signed/,
  );
});

test.each(['PUBLIC', 'TESTNET', 'FUTURENET', 'STANDALONE'])('a signature reveals %s', (name) => {
  const found = reportOn({ tx: envelope([pay()], { signers: [alice], network: Networks[name] }) });
  expect(tableOf(found, /^Signatures/).title).toMatch(new RegExp(name.slice(0, 4), 'i'));
  expect(rowsIn(found, /^Hash/).filter((row) => row.startsWith('ok'))).toHaveLength(1);
});

test('a signature that does not verify is only certain to be bad when the network is known', () => {
  const tx = envelope([pay()], { signers: [alice], network: 'Ours' });
  expect(codesOf(reportOn({ tx }))).toEqual(['warning bad-signature']);
  expect(codesOf(reportOn({ tx }, { network: Networks.TESTNET }))).toEqual(['error bad-signature']);
  expect(reportOn({ tx }, { network: 'Ours' }).findings).toEqual([]);
  expect(reportOn({ tx }, { isEdited: true }).findings[0].title).toMatch(/^Edited/);
});

test('signatures for two networks, or twice by one key, are bad', () => {
  const tx = envelope([[B, pay()]], { signers: [alice] });
  expect(messageOf(reportOn({ tx: signed(tx, [bob], Networks.PUBLIC) }).findings[0])).toMatch(
    /holds on the public network, but .* the test network/,
  );
  expect(reportOn({ tx: signed(tx, [bob, bob]) }).findings.map(({ title }) => title)).toEqual([
    'A signature is repeated',
  ]);
});

test('with a bad-auth result and valid signatures, it points to weights and the network', () => {
  const tx = envelope([pay()], { signers: [alice] });
  for (const outcome of ['tx_bad_auth', { tx_failed: ['op_bad_auth'] }]) {
    const { findings } = reportOn({ tx, result: result(outcome) });
    expect(findings).toHaveLength(1);
    expect(plain(findings[0].advice)).toMatch(/weight.*thresholds.*network/);
  }
});

test('a success shows that other signers were enough, and its meta may name them', () => {
  const tx = envelope([pay()], { signers: [carol] });
  expect(reportOn({ tx, result: PAID }).findings).toEqual([]);
  const source = account(A, 5, { signers: [{ key: C, weight: 1 }] });
  const found = reportOn({
    tx,
    result: PAID,
    meta: meta({ changes: [], tx_changes_before: changed(source, source) }),
  });
  expect(rows(found)).toEqual([
    `ok | ${A} | source account, through another signer`,
    `ok | ${C} | signer of ${A}`,
  ]);
});

const unsignedEntry = (kind = 'address', address = B) => ({
  credentials: {
    [kind]: { address, nonce: '5', signature_expiration_ledger: 0, signature: 'void' },
  },
  root_invocation: {
    function: { contract_fn: { contract_address: contractId(1), function_name: 'f', args: [] } },
    sub_invocations: [],
  },
});

async function signedEntry({ kind, network = Networks.TESTNET, keys = bob } = {}) {
  const entry = xdr.SorobanAuthorizationEntry.fromXdr(
    encode('SorobanAuthorizationEntry', unsignedEntry(kind)),
    'base64',
  );
  const done = await authorizeEntry(entry, Keypair.fromSecret(keys.secret()), 100, network);
  return JSON.parse(oracle.decode('SorobanAuthorizationEntry', done.toXdr('base64')));
}

/** Signed with the whole SDK, which knows the newer credentials. */
function signedByAlice(tx) {
  const transaction = TransactionBuilder.fromXdr(tx, Networks.TESTNET);
  transaction.sign(Keypair.fromSecret(alice.secret()));
  return transaction.toXdr();
}

const unsignedCall = (entry) =>
  envelope([invoke(contractId(1), 'f', [], [entry])], { data: sorobanData() });
const calling = (entry) => signedByAlice(unsignedCall(entry));

test.each(['address', 'address_v2'])('an entry with %s credentials is verified', async (kind) => {
  const good = reportOn({ tx: calling(await signedEntry({ kind })) });
  expect([good.findings, rows(good)[1]]).toEqual([[], `ok | ${B} | authorization entry`]);

  const elsewhere = reportOn({
    tx: calling(await signedEntry({ kind, network: Networks.PUBLIC })),
  });
  expect(codesOf(elsewhere)).toEqual(['error bad-auth-entry']);

  const forged = await signedEntry({ kind });
  forged.credentials[kind].nonce = '6';
  expect(reportOn({ tx: calling(forged) }).findings[0].title).toMatch(/does not verify/);
});

test('a delegate signs the same payload as the address that it signs for', async () => {
  const { credentials, root_invocation } = await signedEntry({ kind: 'address_v2', keys: carol });
  const { signature, ...own } = credentials.address_v2;
  const delegates = [{ address: C, signature, nested_delegates: [] }];
  const entry = {
    credentials: {
      address_with_delegates: { address_credentials: { ...own, signature }, delegates },
    },
    root_invocation,
  };
  expect(rows(reportOn({ tx: calling(entry) }))[2]).toBe(`ok | ${C} | authorization entry`);
});

test('an entry alone tells its network, and one by another key is not marked as good', async () => {
  const alone = report({
    values: [
      valueOf(
        'SorobanAuthorizationEntry',
        encode('SorobanAuthorizationEntry', await signedEntry()),
      ),
    ],
  });
  expect(rows(alone)).toEqual([`ok | ${B} | authorization entry, on the test network`]);
  const found = reportOn({ tx: calling(await signedEntry({ keys: carol })) });
  expect([found.findings, rows(found)[1]]).toEqual([[], expect.stringMatching(/^unknown/)]);
});

test('an unsigned entry is a warning once the envelope is signed, and a contract judges its own', () => {
  expect(codesOf(reportOn({ tx: calling(unsignedEntry()) }))).toEqual(['warning bad-auth-entry']);
  expect(codesOf(reportOn({ tx: unsignedCall(unsignedEntry()) }))).toEqual([
    'note missing-signature',
    'note bad-auth-entry',
  ]);
  expect(reportOn({ tx: calling(unsignedEntry('address', contractId(2))) }).findings).toEqual([]);
});

test('an entry has expired only after its last ledger', async () => {
  const tx = calling(await signedEntry());
  expect(codesOf(reportOn({ tx, latestLedger: 101 }))).toEqual(['error bad-auth-entry']);
  expect(reportOn({ tx, latestLedger: 100 }).findings).toEqual([]);
});

test('past the limit, entries are not checked and say so', async () => {
  const entry = await signedEntry();
  const signatures = entry.credentials.address.signature;
  signatures.vec = Array(41).fill(signatures.vec[0]);
  expect(rows(reportOn({ tx: calling(entry) }))[1]).toMatch(/^unknown .* not checked/);
});
