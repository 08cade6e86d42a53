import { Keypair, Networks, StrKey, WebAuth } from '@stellar/stellar-sdk';
import { expect, test } from 'vitest';
import { report } from '../../src/stellar/report/index.ts';
import {
  A,
  alice,
  asset,
  B,
  bob,
  C,
  contractId,
  dataKey,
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
import { codesOf, messageOf, reportOn, valueOf } from './report-support.ts';

const faultsIn = (tx) =>
  report({ values: [valueOf('TransactionEnvelope', tx)] }).findings.filter(
    ({ severity }) => severity !== 'note',
  );

function expectOnly(tx, code, field) {
  expect(faultsIn(tx).map(({ code, evidence }) => [code, evidence[0].path.at(-1)])).toEqual([
    [code, field],
  ]);
}

const [usd, own, pool] = [
  asset('USD'),
  asset('USD', A),
  StrKey.encodeLiquidityPool(Buffer.alloc(32, 9)),
];
const price = (n, d = 1) => ({ n, d });
const anyTime = (destination, predicate = 'unconditional') => ({
  claimant_type_v0: { destination, predicate },
});
const nested = (depth) => (depth > 1 ? { not: nested(depth - 1) } : 'unconditional');
const shares = (asset_a, asset_b, fee = 30) => ({
  pool_share: { liquidity_pool_constant_product: { asset_a, asset_b, fee } },
});
const NO_OPTIONS = Object.fromEntries(
  'inflation_dest clear_flags set_flags master_weight low_threshold med_threshold high_threshold home_domain signer'
    .split(' ')
    .map((name) => [name, null]),
);

const VALID = {
  create_account: { destination: B, starting_balance: '0' },
  payment: { destination: A, asset: usd, amount: '1' },
  path_payment_strict_receive: {
    send_asset: usd,
    send_max: '1',
    destination: B,
    dest_asset: usd,
    dest_amount: '1',
    path: [asset('a1')],
  },
  path_payment_strict_send: {
    send_asset: usd,
    send_amount: '1',
    destination: B,
    dest_asset: asset('ABCDE'),
    dest_min: '1',
    path: [],
  },
  manage_sell_offer: { selling: usd, buying: own, amount: '0', price: price(1), offer_id: '1' },
  manage_buy_offer: {
    selling: usd,
    buying: 'native',
    buy_amount: '1',
    price: price(1),
    offer_id: '0',
  },
  create_passive_sell_offer: { selling: usd, buying: 'native', amount: '1', price: price(1) },
  set_options: {
    ...NO_OPTIONS,
    set_flags: 10,
    clear_flags: 5,
    master_weight: 255,
    home_domain: 'a b~',
    signer: { key: B, weight: 255 },
  },
  change_trust: { line: shares('native', usd), limit: '0' },
  allow_trust: { trustor: B, asset: 'USD', authorize: 2 },
  manage_data: { data_name: ' ', data_value: null },
  bump_sequence: { bump_to: '0' },
  create_claimable_balance: {
    asset: usd,
    amount: '1',
    claimants: [anyTime(A, nested(4)), anyTime(B, { before_relative_time: '0' })],
  },
  revoke_sponsorship: { ledger_entry: { trustline: { account_id: B, asset: usd } } },
  clawback: { asset: own, from: B, amount: '1' },
  set_trust_line_flags: { trustor: B, asset: own, clear_flags: 6, set_flags: 1 },
  liquidity_pool_deposit: {
    liquidity_pool_id: pool,
    max_amount_a: '1',
    max_amount_b: '1',
    min_price: price(1, 2),
    max_price: price(2, 4),
  },
  liquidity_pool_withdraw: {
    liquidity_pool_id: pool,
    amount: '1',
    min_amount_a: '0',
    min_amount_b: '0',
  },
};

test.each(Object.entries(VALID))(
  '%s at the edge of what is allowed raises nothing',
  (type, values) => {
    expect(faultsIn(envelope([{ [type]: values }]))).toEqual([]);
  },
);

test.each([
  ['create_account', { starting_balance: '-1' }, 'startingBalance'],
  ['create_account', { destination: A }, 'destination'],
  ['payment', { amount: '0' }, 'amount'],
  ['payment', { asset: asset('U-D') }, 'assetCode'],
  ['payment', { asset: asset('') }, 'assetCode'],
  ['payment', { asset: { credit_alphanum4: { asset_code: 'U\\0D', issuer: C } } }, 'assetCode'],
  ['payment', { asset: { credit_alphanum12: { asset_code: 'USDC\\0', issuer: C } } }, 'assetCode'],
  ['path_payment_strict_receive', { send_max: '0' }, 'sendMax'],
  ['path_payment_strict_receive', { path: [asset('a 1')] }, 'assetCode'],
  ['path_payment_strict_send', { dest_min: '0' }, 'destMin'],
  ['manage_sell_offer', { offer_id: '0' }, 'amount'],
  ['manage_sell_offer', { offer_id: '-1' }, 'offerID'],
  ['manage_sell_offer', { buying: usd }, 'buying'],
  ['manage_buy_offer', { buy_amount: '-1' }, 'buyAmount'],
  ['manage_buy_offer', { price: price(1, 0) }, 'price'],
  ['create_passive_sell_offer', { price: price(0) }, 'price'],
  ['set_options', { set_flags: 16 }, 'setFlags'],
  ['set_options', { clear_flags: 2 }, 'clearFlags'],
  ['set_options', { master_weight: 256 }, 'masterWeight'],
  ['set_options', { signer: { key: A, weight: 1 } }, 'key'],
  ['set_options', { signer: { key: B, weight: 256 } }, 'weight'],
  ['set_options', { home_domain: 'a\\n' }, 'homeDomain'],
  ['change_trust', { limit: '-1' }, 'limit'],
  ['change_trust', { line: 'native' }, 'line'],
  ['change_trust', { line: own }, 'line'],
  ['change_trust', { line: shares(usd, 'native') }, 'assetA'],
  ['change_trust', { line: shares('native', usd, 31) }, 'fee'],
  ['allow_trust', { authorize: 3 }, 'authorize'],
  ['allow_trust', { trustor: A }, 'trustor'],
  ['allow_trust', { asset: 'U$' }, 'assetCode4'],
  ['manage_data', { data_name: '' }, 'dataName'],
  ['bump_sequence', { bump_to: '-1' }, 'bumpTo'],
  ['create_claimable_balance', { claimants: [] }, 'claimants'],
  ['create_claimable_balance', { claimants: [anyTime(B), anyTime(B)] }, 'claimants'],
  ['create_claimable_balance', { claimants: [anyTime(B, nested(5))] }, 'notPredicate'],
  [
    'create_claimable_balance',
    { claimants: [anyTime(B, { and: ['unconditional'] })] },
    'andPredicates',
  ],
  [
    'create_claimable_balance',
    { claimants: [anyTime(B, { before_relative_time: '-1' })] },
    'relBefore',
  ],
  ['revoke_sponsorship', { ledger_entry: { trustline: { account_id: C, asset: usd } } }, 'asset'],
  [
    'revoke_sponsorship',
    { ledger_entry: { liquidity_pool: { liquidity_pool_id: pool } } },
    'ledgerKey',
  ],
  ['clawback', { asset: usd }, 'asset'],
  ['clawback', { from: A }, 'from'],
  ['set_trust_line_flags', { asset: 'native' }, 'asset'],
  ['set_trust_line_flags', { clear_flags: 0, set_flags: 3 }, 'setFlags'],
  ['set_trust_line_flags', { clear_flags: 0, set_flags: 4 }, 'setFlags'],
  ['liquidity_pool_deposit', { max_amount_b: '0' }, 'maxAmountB'],
  ['liquidity_pool_deposit', { min_price: price(2, 3) }, 'minPrice'],
  ['liquidity_pool_withdraw', { min_amount_a: '-1' }, 'minAmountA'],
])('%s with %j is not valid', (type, values, field) => {
  expectOnly(envelope([{ [type]: { ...VALID[type], ...values } }]), 'invalid-operation', field);
});

const time = (min_time, max_time) => ({ cond: { time: { min_time, max_time } } });
const v2 = (values) => ({
  cond: {
    v2: {
      time_bounds: null,
      ledger_bounds: null,
      min_seq_num: null,
      min_seq_age: '0',
      min_seq_ledger_gap: 0,
      extra_signers: [],
      ...values,
    },
  },
});
const paying = (options) => () => envelope([pay()], options);
const call = invoke(contractId(1), 'f');
const calling = (options, data) => () => envelope([call], { data: sorobanData(data), ...options });
const only = (operation, data) => () => envelope([operation], { data: data && sorobanData(data) });
const key = dataKey(contractId(1));
const [extend, restore] = [
  { extend_footprint_ttl: { ext: 'v0', extend_to: 9 } },
  { restore_footprint: { ext: 'v0' } },
];
const sponsor = { begin_sponsoring_future_reserves: { sponsored_id: B } };
const END = 'end_sponsoring_future_reserves';
const sponsoring = (sponsored_id) => ({ begin_sponsoring_future_reserves: { sponsored_id } });
const all =
  (...operations) =>
  () =>
    envelope(operations);
const restoring = (archived_soroban_entries, readWrite = [key, dataKey(contractId(2))]) =>
  calling({ data: { ...sorobanData({ readWrite }), ext: { v1: { archived_soroban_entries } } } });
const trusting = (account_id, asset) =>
  only(call, { readOnly: [{ trustline: { account_id, asset } }] });
const deploying = (contract_id_preimage, executable) =>
  only(
    {
      invoke_host_function: {
        host_function: { create_contract: { contract_id_preimage, executable } },
        auth: [],
      },
    },
    {},
  );
const [FROM_ADDRESS, WASM] = [
  { address: { address: A, salt: '00'.repeat(32) } },
  { wasm: '11'.repeat(32) },
];
const bump = (inner, fee) => () => feeBump(inner(), fee);
const INVALID = 'invalid-operation';

test.each([
  [
    'reversed time bounds',
    INVALID,
    'minTime',
    paying(time('1700000001', '1700000000')),
    paying(time('1700000000', '1700000000')),
  ],
  [
    'a timeout given as maxTime',
    INVALID,
    'maxTime',
    paying(time('0', '300')),
    paying(time('300', '0')),
  ],
  [
    'a time in milliseconds',
    INVALID,
    'minTime',
    paying(time('1700000000000', '0')),
    paying(time('1700000000', '0')),
  ],
  [
    'empty ledger bounds',
    INVALID,
    'minLedger',
    paying(v2({ ledger_bounds: { min_ledger: 5, max_ledger: 5 } })),
    paying(v2({ ledger_bounds: { min_ledger: 5, max_ledger: 0 } })),
  ],
  [
    'minSeqNum',
    INVALID,
    'minSeqNum',
    paying(v2({ min_seq_num: '7' })),
    paying(v2({ min_seq_num: '6' })),
  ],
  [
    'a repeated extra signer',
    INVALID,
    'extraSigners',
    paying(v2({ extra_signers: [B, B] })),
    paying(v2({ extra_signers: [B, C] })),
  ],
  ['sequence number 0', INVALID, 'seqNum', paying({ seq_num: '0' }), paying({ seq_num: '1' })],
  ['no operations', INVALID, 'operations', () => envelope([]), paying()],
  [
    'a merge into itself',
    INVALID,
    'destination',
    only({ account_merge: muxed(A) }),
    () => envelope([[B, { account_merge: A }]]),
  ],
  ['inflation', INVALID, 'body', only('inflation'), paying()],
  [
    'an open sponsorship',
    INVALID,
    'sponsoredID',
    only(sponsor),
    () => envelope([sponsor, [muxed(B), END]]),
  ],
  ['an end with no beginning', INVALID, 0, only(END), () => envelope([sponsor, [B, END]])],
  [
    'a second sponsor',
    INVALID,
    'sponsoredID',
    all(sponsor, [C, sponsor], [B, END]),
    all(sponsor, [B, END], [C, sponsor], [B, END]),
  ],
  [
    'a sponsored sponsor',
    INVALID,
    1,
    all(sponsor, [B, sponsoring(C)], [C, END], [B, END]),
    all(sponsor, sponsoring(C), [C, END], [B, END]),
  ],
  [
    'sponsoring a sponsor',
    INVALID,
    'sponsoredID',
    all(sponsor, [C, sponsoring(A)], [B, END], END),
    all(sponsor, [B, END], [C, sponsoring(A)], END),
  ],
  ['archived entries out of order', INVALID, 1, restoring([1, 0]), restoring([0, 1])],
  ['an archived entry past the footprint', INVALID, 0, restoring([2]), restoring([1])],
  [
    'an archived temporary entry',
    INVALID,
    0,
    restoring([0], [dataKey(contractId(1), 'void', 'temporary')]),
    restoring([0], [{ contract_code: { hash: '11'.repeat(32) } }]),
  ],
  ["an issuer's trust line in the footprint", INVALID, 'asset', trusting(C, usd), trusting(B, usd)],
  [
    'a trust line for XLM in the footprint',
    INVALID,
    'asset',
    trusting(B, 'native'),
    trusting(B, { pool_share: pool }),
  ],
  [
    'Wasm deployed for an asset',
    INVALID,
    'executable',
    deploying({ asset: usd }, WASM),
    deploying({ asset: usd }, 'stellar_asset'),
  ],
  [
    'the asset contract deployed for an address',
    INVALID,
    'executable',
    deploying(FROM_ADDRESS, 'stellar_asset'),
    deploying(FROM_ADDRESS, WASM),
  ],
  [
    'a contract for a bad asset',
    INVALID,
    'assetCode',
    deploying({ asset: asset('U-D') }, 'stellar_asset'),
    deploying({ asset: 'native' }, 'stellar_asset'),
  ],
  ['a call with no resources', 'missing-resources', 'ext', only(call), calling()],
  [
    'a call beside a payment',
    INVALID,
    1,
    () => envelope([pay(), call], { data: sorobanData() }),
    calling(),
  ],
  ['resources for a payment', INVALID, 'sorobanData', only(pay(), {}), paying()],
  [
    'a memo on a call',
    INVALID,
    'memo',
    calling({ memo: { id: '1' } }),
    () => envelope([extend], { data: sorobanData(), memo: { id: '1' } }),
  ],
  [
    'a muxed caller',
    INVALID,
    'sourceAccount',
    calling({ source_account: muxed(A) }),
    paying({ source_account: muxed(A) }),
  ],
  [
    'a key listed twice',
    INVALID,
    0,
    only(call, { readOnly: [key], readWrite: [key] }),
    only(call, { readOnly: [key], readWrite: [dataKey(contractId(2))] }),
  ],
  [
    'an offer in the footprint',
    INVALID,
    0,
    only(call, { readOnly: [{ offer: { seller_id: A, offer_id: '1' } }] }),
    only(call, { readOnly: [{ account: { account_id: A } }] }),
  ],
  [
    'an extension that writes',
    INVALID,
    'readWrite',
    only(extend, { readWrite: [key] }),
    only(extend, { readOnly: [key] }),
  ],
  [
    'restoring temporary data',
    INVALID,
    0,
    only(restore, { readWrite: [dataKey(contractId(1), 'void', 'temporary')] }),
    only(restore, { readWrite: [key] }),
  ],
  [
    'a fee below the base fee',
    'low-fee',
    'fee',
    () => envelope([pay(), pay()], { fee: 199 }),
    () => envelope([pay(), pay()], { fee: 200 }),
  ],
  [
    'a fee that only covers resources',
    'low-fee',
    'fee',
    calling({ fee: 1099 }),
    calling({ fee: 1100 }),
  ],
  [
    'a bump below the base fee',
    'low-fee',
    'fee',
    bump(paying({ fee: 0 }), 199),
    bump(paying({ fee: 0 }), 200),
  ],
  [
    'a bump below the inner rate',
    'low-fee',
    'fee',
    bump(paying({ fee: 300 }), 599),
    bump(paying({ fee: 300 }), 600),
  ],
  ['a bump of a call', 'low-fee', 'fee', bump(calling(), 1199), bump(calling(), 1200)],
])('%s is found, and its near miss is not', (_, code, field, broken, nearMiss) => {
  expectOnly(broken(), code, field);
  expect(faultsIn(nearMiss())).toEqual([]);
});

test('a resource fee that no plain fee can cover needs a fee bump', () => {
  const costing = (fee) => calling({ fee: 100 }, { fee: String(fee) })();
  expect(messageOf(faultsIn(costing(2 ** 32 - 100))[0])).toMatch(/inside a fee bump/);
  expect(messageOf(faultsIn(costing(2 ** 32 - 101))[0])).not.toMatch(/fee bump/);
  expect(faultsIn(feeBump(costing(2 ** 32), 2 ** 32 + 200))).toEqual([]);
});

test("what a ledger accepted is not judged by today's rules, nor a simulation by those for sending", () => {
  const tx = envelope(['inflation'], { fee: 10 });
  const outcome = result({ tx_success: [{ op_inner: { inflation: { success: [] } } }] });
  expect(reportOn({ tx, result: outcome, meta: meta({ changes: [] }) }).findings).toEqual([]);
  const request = { method: 'simulateTransaction', params: { transaction: envelope([call]) } };
  expect(codesOf(reportOn(request))).toEqual(['note missing-signature']);
});

test('a SEP-10 challenge is named, and is not faulted for being one', () => {
  const challenge = WebAuth.buildChallengeTx(
    Keypair.fromSecret(alice.secret()),
    B,
    'example.com',
    300,
    Networks.TESTNET,
    'auth.example.com',
  );
  const waiting = reportOn({ transaction: challenge });
  expect(waiting.summary).toMatch(/^A SEP-10 challenge for example.com/);
  expect(codesOf(waiting)).toEqual(['note missing-signature']);
  expect(messageOf(waiting.findings[0])).toContain(`${B} (client)`);
  expect(reportOn({ transaction: signed(challenge, [bob]) }).findings).toEqual([]);

  const lookalike = envelope(
    [[B, { manage_data: { data_name: 'example.com auth', data_value: '00' } }], pay()],
    { seq_num: '0' },
  );
  expectOnly(lookalike, INVALID, 'seqNum');
});
