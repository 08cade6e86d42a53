import { Keypair, StrKey } from '@stellar/stellar-base';
import { compileSpec } from '@xdray/codec';
import { typeName } from '@xdray/codec/schema';
import { draftsOf, friendlyForm, openRowsAt, rowText, unfoldBelow } from '@xdray/document';
import { describe, expect, test } from 'vitest';
import { fromBase64, toBase64, toHex } from '../../../../test-support/bytes.ts';
import { hasCorpus } from '../../../../test-support/corpus.ts';
import { STELLAR_EXAMPLES } from '../../src/stellar/examples.ts';
import { randomValues } from './random-values.ts';
import { lens, open, openJson, oracle, payloads, rowsOf, schema, typeInto } from './support.ts';

const key = Buffer.alloc(32, 7);
const G = StrKey.encodeEd25519PublicKey(key);
const M = StrKey.encodeMed25519PublicKey(Buffer.concat([key, Buffer.alloc(8, 1)]));
const C = StrKey.encodeContract(key);
const L = StrKey.encodeLiquidityPool(key);
const B = StrKey.encodeClaimableBalance(Buffer.concat([Buffer.alloc(1), key]));
const SEED = Keypair.fromRawEd25519Seed(key).secret();
const usd = { credit_alphanum4: { asset_code: 'USD', issuer: G } };

const VALUES = {
  PaymentOp: { destination: G, asset: usd, amount: '125000000' },
  TimeBounds: { min_time: '1700000000', max_time: '0' },
  SetTrustLineFlagsOp: { trustor: G, asset: 'native', clear_flags: 0, set_flags: 0x15 },
  CreatePassiveSellOfferOp: { selling: 'native', buying: usd, amount: '-1', price: { n: 1, d: 3 } },
  ScMapEntry: { key: { vec: [{ symbol: 'Balance' }, { address: G }] }, val: { i128: '-100' } },
  Signer: { key: G, weight: 1 },
  ClaimClaimableBalanceOp: { balance_id: B },
  InvokeContractArgs: {
    contract_address: C,
    function_name: 'transfer',
    args: [{ address: G }, { u32: 100 }],
  },
};

const snake = (name) =>
  name.replace(/ID$/, 'Id').replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

function typed(type, field, text) {
  const document = openJson(type, VALUES[type]);
  const bytes = typeInto(document, document.find([field]), text);
  return JSON.parse(oracle.decode(type, toBase64(bytes)))[snake(field)];
}

test.each([
  ['PaymentOp', 'destination', G],
  ['PaymentOp', 'asset', `USD:${G}`],
  ['PaymentOp', 'amount', '12.5 USD'],
  ['CreatePassiveSellOfferOp', 'amount', '-0.0000001 XLM'],
  ['CreatePassiveSellOfferOp', 'price', '≈0.3333333 (1/3)'],
  ['TimeBounds', 'minTime', '2023-11-14 22:13:20 UTC'],
  ['TimeBounds', 'maxTime', 'no limit'],
  ['SetTrustLineFlagsOp', 'setFlags', 'AUTHORIZED | TRUSTLINE_CLAWBACK_ENABLED | 0x10'],
  ['ScMapEntry', 'key', `[Balance, ${G.slice(0, 4)}…${G.slice(-4)}]`],
  ['ScMapEntry', 'val', '-100'],
])('%s.%s reads %s', (type, field, text) => {
  expect(friendlyForm(openJson(type, VALUES[type]).find([field])).text).toBe(text);
});

test.each([
  ['PaymentOp', 'destination', ` ${M.toLowerCase()}\n`, M],
  ['PaymentOp', 'asset', 'native', 'native'],
  ['PaymentOp', 'asset', `LONGER-${G}`, { credit_alphanum12: { asset_code: 'LONGER', issuer: G } }],
  ['PaymentOp', 'amount', '922337203685.4775807', '9223372036854775807'],
  ['PaymentOp', 'amount', '1,000.1 usd', '10001000000'],
  ['PaymentOp', 'amount', '15 stroops', '15'],
  ['CreatePassiveSellOfferOp', 'price', '1.25', { n: 5, d: 4 }],
  ['CreatePassiveSellOfferOp', 'price', '2/4', { n: 2, d: 4 }],
  ['TimeBounds', 'maxTime', '2030-01-01T01:00:00+01:00', '1893456000'],
  ['TimeBounds', 'maxTime', '2030-01-01', '1893456000'],
  ['SetTrustLineFlagsOp', 'clearFlags', 'authorized_flag, 4', 5],
  ['Signer', 'key', StrKey.encodePreAuthTx(key), StrKey.encodePreAuthTx(key)],
  ['InvokeContractArgs', 'contractAddress', L, L],
  ['ClaimClaimableBalanceOp', 'balanceID', `00000000${toHex(key)}`, B],
  ['ScMapEntry', 'val', String(2n ** 100n), { i128: String(2n ** 100n) }],
  [
    'ScMapEntry',
    'key',
    '{"map":[{"key":{"u32":1},"val":"void"}]}',
    { map: [{ key: { u32: 1 }, val: 'void' }] },
  ],
])('%s.%s takes %j', (type, field, text, json) => {
  expect(typed(type, field, text)).toEqual(json);
});

test.each([
  ['PaymentOp', 'destination', C, /begins with G or M/],
  ['PaymentOp', 'destination', G.slice(1, -1).padStart(55, 'G'), /56 characters/],
  ['PaymentOp', 'destination', `${G.slice(0, 9)}2${G.slice(10)}`, /checksum/],
  ['PaymentOp', 'asset', 'USD', /issuer/],
  ['PaymentOp', 'amount', '0.00000001', /one stroop/],
  ['PaymentOp', 'amount', '12,5', /expected an amount/],
  ['PaymentOp', 'amount', '1e3', /expected an amount/],
  ['PaymentOp', 'amount', '5 XLM', /12\.5 USD/],
  ['PaymentOp', 'amount', '922337203686', /to 922337203685\.4775807/],
  ['CreatePassiveSellOfferOp', 'price', '0.12345678901', /fraction/],
  ['TimeBounds', 'maxTime', '2030-02-30', /expected 2030/],
  ['TimeBounds', 'maxTime', 'soon', /expected 2030/],
  ['SetTrustLineFlagsOp', 'setFlags', 'AUTH_REQUIRED', /expected AUTHORIZED/],
])('%s.%s refuses %j', (type, field, text, message) => {
  expect(() => typed(type, field, text)).toThrow(message);
});

test.each([
  ['PaymentOp', 'destination', SEED],
  ['PaymentOp', 'asset', `USD:${SEED}`],
  ['Signer', 'key', SEED.toLowerCase()],
  ['ScMapEntry', 'key', `{"address":"${SEED}"}`],
  ['ScMapEntry', 'key', `{"bytes":"${SEED}"}`],
])('%s.%s refuses a secret seed without repeating it', (type, field, text) => {
  expect(() => typed(type, field, text)).toThrow(/secret seed/);
  expect(() => typed(type, field, text)).not.toThrow(new RegExp(SEED.slice(0, 6), 'i'));
});

test('an issued asset called XLM does not pass for the native one', () => {
  const asset = { credit_alphanum4: { asset_code: 'XLM', issuer: G } };
  const amount = openJson('PaymentOp', { ...VALUES.PaymentOp, asset }).find(['amount']);
  expect(friendlyForm(amount).text).toMatch(/^12\.5 XLM:G/);
});

function expectDraftsKeepBytes(document, label) {
  for (const node of rowsOf(document.root)) {
    if (!friendlyForm(node)?.parse) continue;
    const { text } = draftsOf(node)[0];
    expect(
      Buffer.compare(typeInto(document, node, text), document.bytes),
      `${label}: ${text}`,
    ).toBe(0);
  }
}

test('committing a friendly form unchanged keeps every byte, for every type', () => {
  for (const type of [...schema.types, ...schema.nestedTypes]) {
    for (const bytes of randomValues(type, 4))
      expectDraftsKeepBytes(open(type, bytes), typeName(type));
  }
});

function showAll(document) {
  unfoldBelow(document.root);
  return [...rowsOf(document.root)].map((node) => rowText(node, false).text);
}

test('values that are cut short or damaged are still shown', () => {
  for (const type of schema.types) {
    const [bytes] = randomValues(type, 1);
    const step = 4 * Math.ceil(bytes.length / 40);
    for (let at = 0; at < bytes.length; at += step) {
      for (const broken of [bytes.subarray(0, at + 1), bytes.with(at + 3, 0x63)]) {
        expect(showAll(open(type, broken)).join(), typeName(type)).not.toMatch(/undefined|NaN/);
      }
    }
  }
});

test.each([
  ['typedef int NAME;', 1],
  ['typedef string NAME<>;', 0],
  ['typedef opaque NAME[4];', 1],
  ['struct NAME { int amount; };', 1],
  ['union NAME switch (int v) { case 0: void; case 1: NAME tr; };', 0],
])("Stellar's names are harmless on %s", (definition, word) => {
  for (const { name } of schema.types) {
    const type = compileSpec([
      { name: 'own.x', text: definition.replaceAll('NAME', name) },
    ]).schema.type(name);
    const document = open(type, Uint8Array.of(0, 0, 0, word));
    expect(showAll(document).join(), name).not.toContain('undefined');
    expectDraftsKeepBytes(document, name);
  }
});

test('every operation and every failure code is put into words', () => {
  const seen = new Set();
  for (const bytes of randomValues(schema.type('Operation'), 400)) {
    const { root } = open('Operation', bytes);
    expect(lens.summary(root), root.get('body').selector).toMatch(/^(?!\{)\S.* .*\S|\(.*\) on/s);
    seen.add(root.get('body').selector);
  }
  expect(seen.size).toBe(27);

  for (const { cases, field } of schema.type('OperationResult.tr').arms) {
    for (const { name, value } of field.type.discriminant.type.members.filter(
      ({ value }) => value < 0,
    )) {
      const bytes = Buffer.alloc(16);
      bytes.writeInt32BE(cases[0].value, 4);
      bytes.writeInt32BE(value, 8);
      expect(lens.summary(open('OperationResult', bytes).root)).toMatch(
        new RegExp(`failed with ${name}: (?!codes)\\S`),
      );
    }
  }
});

test('the examples are understood folded, and open down to their fields', () => {
  const [paid, called, failed] = STELLAR_EXAMPLES.slice(0, 3).map(
    ({ type, base64 }) => open(type, fromBase64(base64)).root,
  );
  expect(lens.summary(paid)).toMatch(/^Pay 12\.5 XLM to G/);
  expect(lens.summary(called)).toMatch(
    /^transfer\(from: G\w+…\w+, to: G\w+…\w+, amount: 250000000\) on C/,
  );
  expect(lens.summary(failed)).toMatch(
    /^Operation 2 of 2 \(payment\) failed with PAYMENT_UNDERFUNDED: \w/,
  );
  expect(
    openRowsAt(unfoldBelow(paid), ['v1', 'tx', 'operations', 0, 'body', 'paymentOp']).size,
  ).toBe(0);
});

test('a summary stays short on a deep or a wide value', () => {
  const deep = Buffer.from(`${'000000100000000100000001'.repeat(3000)}00000001`, 'hex');
  const wide = Buffer.from(`000000100000000100010000${'00000001'.repeat(0x10000)}`, 'hex');
  for (const bytes of [deep, wide])
    expect(friendlyForm(open('SCVal', bytes).root).text).toMatch(/^\[.{0,200}….{0,70}$/);
});

test('an upgrade is opened, and other bytes in its place are left alone', () => {
  const value = (upgrade) =>
    openJson('StellarValue', {
      tx_set_hash: toHex(key),
      close_time: '1',
      upgrades: [upgrade],
      ext: 'basic',
    });
  expect(
    value('0000000100000017').find(['upgrades', 0, 'LedgerUpgrade', 'newLedgerVersion']).word,
  ).toBe(23);
  expect(value('ff').find(['upgrades', 0]).childCount).toBe(0);
});

describe.skipIf(!hasCorpus)('corpus', () => {
  test('every payload is clean, has a summary, and keeps its bytes through its forms', () => {
    for (const { id, type, bytes } of payloads) {
      const document = open(type, bytes);
      expect(document.problems, id).toEqual([]);
      if (document.root.shape.kind !== 'array')
        expect(lens.summary(document.root), id).toBeDefined();
      expectDraftsKeepBytes(document, id);
    }
  });
});
