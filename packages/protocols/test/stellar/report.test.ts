import { Asset, Networks, StrKey } from '@stellar/stellar-base';
import { compileSpec } from '@xdray/codec';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromBase64 } from '../../../../test-support/bytes.ts';
import { fuzzRuns } from '../../../../test-support/fuzz.ts';
import { STELLAR_EXAMPLES } from '../../src/stellar/examples.ts';
import { reportsFailure } from '../../src/stellar/lens/results.ts';
import { report, subjectOf } from '../../src/stellar/report/index.ts';
import {
  A,
  account,
  alice,
  asset,
  B,
  C,
  called,
  changed,
  contractId,
  dataKey,
  encode,
  entry,
  envelope,
  event,
  failedWith,
  feeBump,
  invoke,
  meta,
  metric,
  muxed,
  pay,
  raised,
  result,
  returned,
  sorobanData,
  TRAPPED,
  XLM_CONTRACT,
} from './builders.ts';
import { failedCall } from './failed-call.ts';
import { randomValues } from './random-values.ts';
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
import { lens, open, openJson, rowsOf, schema } from './support.ts';

const [X, Y, Z] = [1, 2, 3].map(contractId);
const usd = asset('USD');
const callsOf = ({ json }) =>
  json.calls.map((call) => `${call.depth} ${call.function}${call.failed ? ' failed' : ''}`);
const balancesOf = ({ json }) =>
  json.balances.map(({ holder, asset, change }) => [holder, asset, change]);

test('the example is what its builder makes, and fails in the asset contract', () => {
  expect(JSON.parse(STELLAR_EXAMPLES.at(-1).text)).toEqual(failedCall());
  const found = reportOn(failedCall());
  expect([found.summary, ...found.findings.map(({ title }) => title)]).toEqual([
    'Failed: the contract call trapped.',
    'Contract error 10: BalanceError',
  ]);
  expect(callsOf(found)).toEqual(['0 order failed', '1 decimals', '1 transfer failed']);
  expect(rowsIn(found, /^Fee and/).slice(0, 3)).toEqual([
    'Charged | 0.00387 XLM of 0.00911 XLM',
    'Refunded | 0.00524 XLM',
    'Instructions | 903,214 of 1,450,000',
  ]);
});

test('a failed operation is given with its own values, and leads to the field at fault', () => {
  const inner = envelope([pay(), [muxed(B), pay({ asset: usd, amount: '25000000' })]]);
  const outcome = {
    fee_charged: '200',
    result: failedWith({ payment: 'success' }, { payment: 'underfunded' }),
    ext: 'v0',
  };
  const bumped = result({
    tx_fee_bump_inner_failed: { transaction_hash: '00'.repeat(32), result: outcome },
  });
  const input = inputOf({ tx: feeBump(inner, 300), result: bumped });
  const { summary, findings } = report(input);
  expect(summary).toBe('Failed: operation 2 of 2 (payment) gave PAYMENT_UNDERFUNDED.');
  expect(messageOf(findings[0])).toContain(`Pay 2.5 USD to ${B}, as ${muxed(B)}`);
  expect(findings[0].evidence.map((evidence) => nodeAt(input, evidence).label)).toEqual([
    'paymentResult',
    'amount',
  ]);
});

test('a result for other operations is set aside', () => {
  const found = reportOn({ tx: envelope([pay()], { signers: [alice] }), result: result(TRAPPED) });
  expect([found.verdict, codesOf(found)]).toEqual(['unknown', ['warning skipped']]);
});

test('a value alone says what else to paste, and a blank meta proves nothing', () => {
  const found = reportOn({ result: result(TRAPPED) });
  expect(messageOf(found.findings[0])).toMatch(/getTransaction/);
  expect(plain(tableOf(found, /To learn more/).note)).toMatch(/the envelope/);
  expect(reportOn({ meta: meta() }).verdict).toBe('failed');
  expect(reportOn({ meta: meta({ tx_changes_before: [] }) }).verdict).toBe('unknown');
  expect(report({ values: [valueOf('SCVal', 'AAAAAQ==')] })).toBeUndefined();
});

test('a rejected transaction was charged nothing, and a pending one has no verdict', () => {
  const rejected = reportOn({ result: { status: 'ERROR', errorResultXdr: result('tx_bad_seq') } });
  expect([rejected.summary, ...rowsIn(rejected, /Fee/)]).toEqual([
    'Rejected with txBAD_SEQ.',
    'Charged | nothing: it reached no ledger',
  ]);
  expect(reportOn({ result: { status: 'PENDING', latestLedger: 5 } })).toMatchObject({
    verdict: 'unknown',
    summary: expect.stringMatching(/^Pending/),
  });
});

test('a simulation gives its error, or the entries to restore', () => {
  const failed = reportOn({
    result: {
      latestLedger: 5,
      error:
        'HostError: Error(Contract, #3)\n\nEvent log (newest first):\n 0: topics:[error, Error(Contract, #3)], data:"late"\n 1: topics:[error, Error(Contract, #3)], data:"early"',
    },
  });
  expect([plain(failed.findings[0].detail), failed.findings[0].evidence]).toEqual([
    'HostError: Error(Contract, #3). The first error in its log: "early"',
    [{ key: 'result.error' }],
  ]);
  const transactionData = encode(
    'SorobanTransactionData',
    sorobanData({ readWrite: [dataKey(X)] }),
  );
  const archived = reportOn({
    result: { minResourceFee: '5', transactionData, restorePreamble: { transactionData } },
  });
  expect([archived.verdict, messageOf(archived.findings[0])]).toEqual([
    'unknown',
    expect.stringContaining(`data of ${X}: instance`),
  ]);
});

test('with several transactions the selection picks one', () => {
  const item = (outcome) => ({ envelopeXdr: envelope([pay()]), resultXdr: result(outcome) });
  const input = inputOf({
    result: {
      transactions: [
        item({ tx_success: [{ op_inner: { payment: 'success' } }] }),
        item(failedWith({ payment: 'no_trust' })),
      ],
    },
  });
  const focused = [0, 1, 2, 3].map((value) => ({ ...input, focus: { value, path: [] } }));
  expect(focused.map((each) => report(each).verdict)).toEqual(['ok', 'ok', 'failed', 'failed']);
  expect(new Set([input, ...focused].map(subjectOf)).size).toBe(3);
  const { summary, findings } = report(input);
  expect([summary, findings[0].evidence[0].key]).toEqual([
    '1 of 2 transactions failed.',
    'result.transactions[1].resultXdr',
  ]);
});

const trapped = (
  diagnostics,
  tx = envelope([invoke(X, 'a')], { data: sorobanData(), signers: [alice] }),
) => reportOn({ tx, result: result(TRAPPED), meta: meta({ diagnostics }) });

test('an error that was caught is not the cause', () => {
  const found = trapped([
    called(null, X, 'a'),
    called(X, Y, 'b'),
    called(Y, Z, 'c'),
    raised(Z, { contract: 1 }, 'first'),
    raised(Y, { contract: 1 }, 'contract call failed'),
    called(X, Z, 'd'),
    returned(Z, 'd'),
    raised(X, { contract: 2 }, 'second'),
  ]);
  expect(callsOf(found)).toEqual(['0 a failed', '1 b failed', '2 c failed', '1 d']);
  expect(codesOf(found)).toEqual(['error contract-error', 'note contract-error']);
  expect(messageOf(found.findings[0])).toContain(`a of ${X} raised Error(contract, 2): second`);
});

test('an error that try_call caught is only given as what came just before the cause', () => {
  const found = trapped([
    called(null, X, 'a'),
    called(X, Y, 'b'),
    raised(Y, { contract: 1 }, 'first'),
    raised(X, { contract: 1 }, 'contract try_call failed'),
    raised(X, { wasm_vm: 'invalid_action' }, 'VM call trapped: UnreachableCodeReached'),
  ]);
  expect(found.findings.map(messageOf)).toEqual([
    expect.stringMatching(
      /^The contract panicked\. a of .* Just before, it caught an error: b of .*first/,
    ),
  ]);
});

test('a call that returns an error has failed', () => {
  const error = { contract: 1 };
  const found = trapped([
    called(null, X, 'a'),
    returned(X, 'a', { error }),
    raised(X, error, 'escalating'),
  ]);
  expect([callsOf(found), messageOf(found.findings[0])]).toEqual([
    ['0 a failed'],
    expect.stringContaining(`a of ${X} raised`),
  ]);
});

test('it says which resource ran out, and when a key is in the footprint only to read', () => {
  const over = raised(
    null,
    { budget: 'exceeded_limit' },
    'operation byte-write resources exceeds amount specified',
    { u64: '724' },
    { u64: '652' },
  );
  expect(messageOf(trapped([over, metric('cpu_insn', 5)]).findings[0])).toMatch(
    /ran out of bytes to write.*at least 724.*declared 652/,
  );
  const outside = raised(
    X,
    { storage: 'exceeded_limit' },
    'trying to access contract data key outside of the footprint',
    { address: X },
    { u32: 1 },
  );
  const reading = (key) =>
    envelope([invoke(X, 'a')], { data: sorobanData({ readOnly: [dataKey(X, key)] }) });
  expect(messageOf(trapped([outside], reading({ u32: 1 })).findings[0])).toContain('only to read');
  expect(messageOf(trapped([outside], reading({ u32: 2 })).findings[0])).not.toContain(
    'only to read',
  );
});

const trustLine = (id, line, balance) =>
  entry({
    trustline: {
      account_id: id,
      asset: line,
      balance: String(balance),
      limit: '999',
      flags: 1,
      ext: 'v0',
    },
  });
const transfer = (contract, from, to, amount, ...name) =>
  event(
    contract,
    [
      { symbol: 'transfer' },
      { address: from },
      { address: to },
      ...name.map((string) => ({ string })),
    ],
    { i128: String(amount) },
  );

test('pools, claimable balances and clawbacks have their holders', () => {
  const L = StrKey.encodeLiquidityPool(Buffer.alloc(32, 1));
  const id = StrKey.encodeClaimableBalance(Buffer.alloc(33));
  const pool = (a, b) =>
    entry({
      liquidity_pool: {
        liquidity_pool_id: L,
        body: {
          liquidity_pool_constant_product: {
            params: { asset_a: 'native', asset_b: usd, fee: 30 },
            reserve_a: a,
            reserve_b: b,
            total_pool_shares: '1',
            pool_shares_trust_line_count: '1',
          },
        },
      },
    });
  const claimable = entry({
    claimable_balance: { balance_id: id, claimants: [], asset: usd, amount: '40', ext: 'v0' },
  });
  const changes = [
    ...changed(pool('10', '20'), pool('15', '27')),
    ...changed(trustLine(A, { pool_share: L }, 0), trustLine(A, { pool_share: L }, 6)),
    { state: claimable },
    { removed: { claimable_balance: { balance_id: id } } },
  ];
  const found = reportOn({ meta: meta({ changes }) });
  expect(balancesOf(found)).toEqual([
    [L, 'XLM', '5'],
    [L, `USD:${C}`, '7'],
    [id, `USD:${C}`, '-40'],
  ]);
  expect(rowsIn(found, /Balances/)).toContain(`${A} | +0.0000006 shares of ${L}`);
});

test('an asset is counted once, a restored balance is no gain, and a token cannot pose as XLM', () => {
  const held = (amount) =>
    entry({
      contract_data: {
        ext: 'v0',
        contract: XLM_CONTRACT,
        key: { vec: [{ symbol: 'Balance' }, { address: X }] },
        durability: 'persistent',
        val: { map: [{ key: { symbol: 'amount' }, val: { i128: amount } }] },
      },
    });
  const changes = [
    ...changed(account(A, 100), account(A, 95)),
    { restored: held('50') },
    { updated: held('55') },
  ];
  const events = [transfer(XLM_CONTRACT, A, X, 5, 'native'), transfer(Y, B, muxed(C), 9, 'native')];
  expect(balancesOf(reportOn({ meta: meta({ changes, events }) }))).toEqual([
    [A, 'XLM', '-5'],
    [X, 'XLM', '5'],
    [B, Y, '-9'],
    [C, Y, '9'],
  ]);
});

test('on an unknown network, too, an asset is counted once', () => {
  const contract = new Asset('USD', C).contractId(`${Networks.TESTNET}!`);
  const changes = changed(trustLine(A, usd, 9), trustLine(A, usd, 4));
  const found = reportOn({
    meta: meta({ changes, events: [transfer(contract, A, C, 5, `USD:${C}`)] }),
  });
  expect(balancesOf(found)).toEqual([[A, `USD:${C}`, '-5']]);
});

test('an early meta without the state before gives no balance, unless the fee changes have it', () => {
  const early = encode('TransactionMeta', { v0: [{ changes: [{ updated: account(A, 70) }] }] });
  expect(plain(tableOf(reportOn({ meta: early }), /Balances/).note)).toMatch(/^Some are missing/);
  const fee_meta_xdr = encode('LedgerEntryChanges', changed(account(A, 200), account(A, 100)));
  expect(balancesOf(reportOn({ meta: early, fee_meta_xdr }))).toEqual([[A, 'XLM', '-30']]);
});

test('an entry shows only the fields that changed', () => {
  const signer = (key) => ({ key, weight: 1 });
  const changes = changed(
    account(B, 5, { signers: [signer(C)] }),
    account(B, 5, { home_domain: 'x', signers: [signer(A), signer(C)] }),
  );
  expect(
    rowsIn(reportOn({ meta: meta({ changes, tx_changes_before: [] }) }), /^1 ledger entry/),
  ).toEqual([
    `account ${B} | updated`,
    'homeDomain | "" → "x"',
    expect.stringMatching(new RegExp(`^signers.* none → ${A} with weight 1$`)),
  ]);
});

test('failures, and only they, are told apart in the tree', () => {
  const { root } = valueOf(
    'TransactionResult',
    result(failedWith({ payment: 'success' }, { payment: 'no_trust' }), '-1'),
  );
  expect([...rowsOf(root)].filter(reportsFailure).map(({ path }) => path.join('.'))).toEqual([
    '',
    'result',
    'result.code',
    'result.results.1',
    'result.results.1.tr',
    'result.results.1.tr.paymentResult',
    'result.results.1.tr.paymentResult.code',
  ]);
  expect(
    [{ error: { contract: 1 } }, { i32: -1 }].map((json) =>
      reportsFailure(openJson('ScVal', json).root),
    ),
  ).toEqual([true, false]);
});

test("an event's row has its whole message, and a failed meta's row its error", () => {
  const message = 'a message that goes on for well over forty-eight characters';
  const error = raised(X, { contract: 1 }, message);
  expect(lens.summary(openJson('DiagnosticEvent', error).root)).toContain(`"${message}"`);
  expect(lens.summary(valueOf('TransactionMeta', meta({ diagnostics: [error] })).root)).toBe(
    `v4: no operation applied, 1 diagnostic event · Error(contract, 1): ${message}`,
  );
});

const isWellFormed = (found) => !/undefined|NaN|\[object/.test(JSON.stringify(found ?? ''));

test('a value that is cut or damaged never throws, and a cut one is said to be', () => {
  const { json, values } = inputOf(failedCall());
  const damage = fc.tuple(fc.nat(values.length - 1), fc.nat(), fc.option(fc.nat(30), { freq: 3 }));
  fc.assert(
    fc.property(damage, ([which, position, byte]) => {
      const { root, key } = values[which];
      const at = position % root.size;
      const bytes = byte === null ? root.bytes.slice(0, at) : root.bytes.with(at | 3, byte);
      const found = report({ json, values: values.with(which, valueOf(root.type, bytes, key)) });
      expect(isWellFormed(found)).toBe(true);
      if (byte === null) expect(codesOf(found)).toContain('error malformed');
    }),
    fuzzRuns(100),
  );
});

test.each([
  'TransactionEnvelope',
  'TransactionResult',
  'TransactionMeta',
  'SorobanAuthorizationEntry',
  'LedgerCloseMeta',
  'TransactionHistoryEntry',
])('any %s has a report', (name) => {
  for (const bytes of randomValues(schema.type(name), 25)) {
    const found = report({ values: [valueOf(name, bytes)] });
    expect([typeof found.summary, isWellFormed(found)]).toEqual(['string', true]);
  }
});

test('a value nested deeply is reported on, up to the limit of decoding', () => {
  const start = fromBase64(encode('DiagnosticEvent', raised(X, { contract: 1 }, ''))).subarray(
    0,
    -8,
  );
  const titles = [100, 5000].map((depth) => {
    const deep = Buffer.from(`${'000000100000000100000001'.repeat(depth)}00000001`, 'hex');
    return report({ values: [valueOf('DiagnosticEvent', Buffer.concat([start, deep]))] })
      ?.findings[0].title;
  });
  expect(titles).toEqual(['Contract error 1', undefined]);
});

test.each([
  'typedef int NAME;',
  'typedef opaque NAME[4];',
  'struct NAME { int tx; };',
  'struct NAME { int result; };',
  'union NAME switch (int v) { case 0: void; case 1: NAME tx; };',
])("Stellar's names on %s do not throw", (definition) => {
  const names = schema.types
    .map(({ name }) => name)
    .filter((name) => /Transaction|Ledger(Close|Entry)|Event$|Authoriz|SpecEntry$/.test(name));
  for (const name of names) {
    const type = compileSpec([
      { name: 'own.x', text: definition.replaceAll('NAME', name) },
    ]).schema.type(name);
    for (const bytes of [Uint8Array.of(0, 0, 0, 0), Uint8Array.of(0, 0, 0, 1, 0, 0, 0, 0)])
      expect(() => report({ values: [valueOf(type, bytes)] }), name).not.toThrow();
  }
});

test("a simulation's state changes give balances, but not from an entry that is cut short", () => {
  const [before, after] = ['50', '20'].map((balance) => encode('LedgerEntry', account(A, balance)));
  const balancesWith = (last) => {
    const json = { result: { latestLedger: 9, minResourceFee: '1000', results: [] } };
    const values = Object.entries({ before, after: last }).map(([side, text]) => ({
      key: `result.stateChanges[0].${side}`,
      root: open(schema.type('LedgerEntry'), fromBase64(text)).root,
    }));
    return report({ json, values }).json.balances;
  };
  expect(balancesWith(after)).toEqual([{ holder: A, asset: 'XLM', change: '-30' }]);
  expect(balancesWith(after.slice(0, -8))).toEqual([]);
});
