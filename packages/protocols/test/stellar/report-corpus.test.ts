import { compileSpec } from '@xdray/codec';
import { rowText } from '@xdray/document';
import { describe, expect, test } from 'vitest';
import { fromBase64 } from '../../../../test-support/bytes.ts';
import { corpusFolder, corpusText, hasCorpus } from '../../../../test-support/corpus.ts';
import { stellarModule } from '../../src/stellar/index.ts';
import { report } from '../../src/stellar/report/index.ts';
import {
  codesOf,
  inputOf,
  messageOf,
  nodeAt,
  reportOn,
  rowsIn,
  tableOf,
  valueOf,
} from './report-support.ts';
import { lens, open, payloads, rowsOf } from './support.ts';

const text = (file) => corpusText('reports', 'stellar', file).trim();
const json = (file) => JSON.parse(text(file));
const alone = (type, file) => report({ values: [valueOf(type, text(file))] });

describe.skipIf(!hasCorpus)('reported inputs', () => {
  test('a trap is traced to the key that __check_auth read', () => {
    const input = inputOf(json('trapped-getTransaction.json'));
    const found = report(input);
    expect(codesOf(found)).toEqual(['error contract-error']);
    expect(messageOf(found.findings[0])).toMatch(
      /__check_auth of CCML\w+V66N .* outside of the footprint .*Secp256r1, 0x379d2e2d[\da-f]{56}\]/,
    );
    const [error, call] = found.findings[0].evidence.map((evidence) => nodeAt(input, evidence));
    expect(rowText(error, false).text).toContain('trying to access contract data key');
    expect(lens.summary(call)).toMatch(/^\[fn_call, CCML…V66N, __check_auth\]/);
  });

  test('a failed simulation had the wrong number of arguments', () => {
    const { verdict, findings } = reportOn(json('simulate-failed.json'));
    expect([verdict, findings[0].code, findings[0].evidence[0].key]).toEqual([
      'failed',
      'contract-error',
      'result.events[1]',
    ]);
    expect(messageOf(findings[0])).toMatch(
      /wrong number of arguments. increment of .* given 1 argument/,
    );
  });

  test("stellar-core's counted array of events gives the cause", () => {
    const files = [
      ...stellarModule.files,
      { name: 'events.x', text: 'typedef DiagnosticEvent Events<>;' },
    ];
    const events = compileSpec(files).schema.type('Events');
    for (const [file, summary] of [
      ['diagnostic-events-array.json', 'Rejected with txSOROBAN_INVALID.'],
      ['diagnostic-events-array-2.json', 'Failed: the events end in an error.'],
    ]) {
      const input = inputOf(json(file));
      input.values.push(valueOf(events, json(file).diagnostic_events, 'diagnostic_events'));
      const found = report(input);
      expect(found.summary).toBe(summary);
      expect(messageOf(found.findings[0])).toMatch(/resource fee is below .* \(1000, 2000\)/);
    }
  });

  test("the issuer's signature does not pass for the source's", () => {
    const found = reportOn(json('signed-by-issuer-not-source.json'));
    expect(codesOf(found)).toEqual(['error failed', 'warning missing-signature']);
    expect(tableOf(found, /^Signatures/).rows.map(({ mark }) => mark)).toEqual([
      'warning',
      'warning',
    ]);
  });

  test.each([
    ['op-source-unsigned.b64', ['warning missing-signature'], /source of operation 1/],
    [
      'auth-entry-wrong-network.b64',
      ['error bad-auth-entry'],
      /signed for the public network, but .* the test network/,
    ],
    [
      'soroban-no-resources.b64',
      ['error missing-resources'],
      /cannot be submitted without sorobanData/,
    ],
  ])('%s', (file, codes, message) => {
    const found = alone('TransactionEnvelope', file);
    expect(codesOf(found)).toEqual(codes);
    expect(messageOf(found.findings[0])).toMatch(message);
  });

  test('a signature verifies on Futurenet', () => {
    const found = alone('TransactionEnvelope', 'futurenet-signed.b64');
    expect(found.findings).toEqual([]);
    expect(rowsIn(found, /^Signatures, on Futurenet$/)).toEqual([expect.stringMatching(/^ok/)]);
  });

  test.each([
    [
      'txmalformed.b64',
      'TransactionResult',
      /txMALFORMED: a Soroban operation has no resources.*extra signer/,
    ],
    [
      'revoke.b64',
      'TransactionResult',
      /NOT_SPONSOR: the source is not the entry's sponsor or, if it has no sponsor, its owner/,
    ],
    ['history-entry.b64', 'TransactionHistoryEntry', /^Ledger \d+ · 1 transaction$/],
  ])('%s is worded rightly', (file, type, wording) => {
    expect(lens.summary(open(type, fromBase64(text(file))).root)).toMatch(wording);
  });

  test('nothing in the meta of a success reads as failed', () => {
    const { root } = valueOf('TransactionMeta', text('successful-meta-says-failed.b64'));
    expect([...rowsOf(root)].map((row) => rowText(row, false).text).join()).not.toContain('failed');
    expect(report({ values: [{ root }] }).verdict).toBe('ok');
  });
});

// stellar.expert's parser gives no calls for some failures. These are read from the events instead.
const UNLISTED_CALLS = {
  'attempt-to-access-archived-contract-data-entry.json': ['0 add_liquidity'],
  'failed-soroban-transaction.json': ['0 submit', '1 __check_auth'],
  // A success, but its list of effects has only the errors and the metrics.
  'error-and-metrics.json': [
    '0 execute_bid',
    '1 get_collection_info',
    '1 transfer',
    '2 transfer',
    '1 transfer',
    '2 transfer',
    '1 transfer',
    '2 transfer',
    '2 transfer',
    '1 transfer',
  ],
};

// These lists have no debits or credits, though the transactions moved something.
const UNLISTED_BALANCES = {
  'error-and-metrics.json': ['70000000', '930000000', '-1000000000'],
  'fee-bump-transaction.json': ['-10000000', '10000000'],
};

function expectedBalances(effects) {
  const sums = new Map();
  for (const { type, source, asset, amount } of effects) {
    const sign = { accountCredited: 1n, accountDebited: -1n }[type];
    if (!sign) continue;
    const id = `${source} ${asset.split('-').slice(0, 2).join(':')}`;
    sums.set(id, (sums.get(id) ?? 0n) + sign * BigInt(amount));
  }
  return [...sums].filter(([, sum]) => sum).map(([id, sum]) => `${id} ${sum}`);
}

describe.skipIf(!hasCorpus)('transactions with expected effects', () => {
  const files = corpusFolder('stellar', 'transactions');
  test('there are 17', () => expect(files).toHaveLength(17));

  test.each(files)('%s', (file) => {
    const { tx, result, meta, expected } = JSON.parse(corpusText('stellar', 'transactions', file));
    const isPair = open('TransactionResult', fromBase64(result)).problems.length > 0;
    const values = [
      valueOf('TransactionEnvelope', tx),
      valueOf(isPair ? 'TransactionResultPair' : 'TransactionResult', result),
      valueOf('TransactionMeta', meta),
    ];
    const found = report({ values });
    const effects = expected.flat();
    const hasFailed = /failed|archived|upload-error/.test(file);
    expect(found.verdict).toBe(hasFailed ? 'failed' : 'ok');
    expect(codesOf(found).filter((code) => !code.startsWith('note'))).toHaveLength(
      hasFailed ? 1 : 0,
    );

    const { calls, balances } = found.json;
    const invoked = effects.filter(({ type }) => type === 'contractInvoked');
    if (UNLISTED_CALLS[file]) {
      expect(calls.map((call) => `${call.depth} ${call.function}`)).toEqual(UNLISTED_CALLS[file]);
    } else if (file === 'fee-details.json') {
      // Its only effect is the metrics.
      expect(calls).toMatchObject([{ function: 'set_price', failed: false }]);
    } else {
      expect(calls).toEqual(
        invoked.map((call) => ({
          depth: call.depth ?? 0,
          contract: call.contract,
          function: call.function,
          failed: hasFailed,
        })),
      );
    }

    if (UNLISTED_BALANCES[file])
      expect(balances.map(({ change }) => change)).toEqual(UNLISTED_BALANCES[file]);
    else
      expect(
        balances.map(({ holder, asset, change }) => `${holder} ${asset} ${change}`).sort(),
      ).toEqual(expectedBalances(effects).sort());

    const error = effects.find(({ type }) => type === 'contractError');
    if (error) expect(messageOf(found.findings[0])).toContain([error.details].flat()[0]);
  });
});

describe.skipIf(!hasCorpus)('other real data', () => {
  test.each([
    ['horizon-transaction-failed.json', 'failed', ['error low-fee']],
    ['horizon-transactions-page.json', 'ok', []],
    ['rpc-getTransaction.json', 'ok', []],
    ['rpc-simulateTransaction.json', 'ok', []],
  ])('%s', (file, verdict, codes) => {
    const found = reportOn(JSON.parse(corpusText('stellar', 'responses', file)));
    expect([found.verdict, codesOf(found)]).toEqual([verdict, codes]);
  });

  test('each payload that is about a transaction has a report, whose evidence leads to a row', () => {
    const reported =
      /^(Transaction(Envelope|Result|Meta|ResultPair)|LedgerCloseMeta|SorobanAuthorizationEntry)$/;
    const metaVersions = new Set();
    for (const { id, type, bytes } of payloads) {
      const input = { values: [valueOf(type, bytes)] };
      const found = report(input);
      if (type !== 'DiagnosticEvent') expect(found !== undefined, id).toBe(reported.test(type));
      if (!found) continue;
      if (type === 'TransactionMeta' && found.json.balances.length > 0)
        metaVersions.add(input.values[0].root.word);
      const spans = found.tables.flatMap(({ rows }) => rows.flatMap(({ cells }) => cells.flat()));
      for (const evidence of [...spans, ...found.findings].flatMap((each) => each.evidence ?? []))
        expect(nodeAt(input, evidence), id).toBeDefined();
      expect(
        found.findings.filter(({ evidence }) => evidence.length === 0),
        id,
      ).toEqual([]);
      expect(JSON.stringify(found), id).not.toMatch(/undefined|NaN|\[object/);
    }
    expect([...metaVersions].sort()).toEqual([0, 1, 2, 3, 4]);
  });
});
