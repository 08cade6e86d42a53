import { openFile } from '@xdray/input';
import { detect, openView } from '@xdray/inspector';
import { describe, expect, test } from 'vitest';
import { corpusBytes, hasCorpus } from '../../../../test-support/corpus.ts';
import { report, subjectOf } from '../../src/stellar/report/index.ts';
import { unitsIn } from '../../src/stellar/report/ledgers.ts';
import { envelopesIn } from '../../src/stellar/transaction-sets.ts';
import { tableOf } from './report-support.ts';
import { dialect, rowsOf } from './support.ts';

async function valuesOf(file) {
  const { bytes } = await openFile(new Blob([corpusBytes('stellar', 'large', file)]), file);
  const { activeSpec, view } = await detect({ inputs: [bytes], origin: { fileName: file } });
  return [{ root: openView(activeSpec, bytes, view).root }];
}

const at = (values, node) => ({ values, focus: { value: 0, path: node.path } });

describe.skipIf(!hasCorpus)('corpus', () => {
  test.each([
    ['pubnet-ledger-63092996.xdr', 250],
    ['pubnet-ledger-51000294.xdr.gz', 541],
    ['FCD285FF--53312000.xdr.zstd', 163],
  ])(
    'each transaction of %s has a report, and its XLM sums to zero',
    async (file, count) => {
      const values = await valuesOf(file);
      const units = [...unitsIn(values[0].root)];
      expect(units).toHaveLength(count);
      let [failures, moved] = [0, 0];
      for (const unit of units) {
        const found = report(at(values, unit));
        const label = unit.path.join('.');
        const outcome = Object.keys(
          JSON.parse(dialect.print(unit.get('result', 'result'), 0)).result,
        )[0];
        const hasSucceeded = /success$/.test(outcome);
        expect(found.verdict, label).toBe(hasSucceeded ? 'ok' : 'failed');
        expect(tableOf(found, /^Signatures/).title, label).toBeDefined();
        const raised = found.findings.filter(({ severity }) => severity !== 'note');
        expect(raised.length > 0, label).toBe(!hasSucceeded);
        const lumens = found.json.balances.filter(({ asset }) => asset === 'XLM');
        expect(
          lumens.reduce((sum, { change }) => sum + BigInt(change), 0n),
          label,
        ).toBe(0n);
        if (hasSucceeded)
          expect(
            tableOf(found, /^Fee( and resources)?$/).rows.filter(({ meter }) => meter > 1),
            label,
          ).toEqual([]);
        failures += Number(!hasSucceeded);
        moved += lumens.length;
      }
      expect(moved).toBeGreaterThan(0);
      const overview = report({ values });
      expect(overview.summary).toBe(`${failures} of ${count} transactions failed.`);
      const { path } = overview.findings[0].evidence[0];
      expect(report({ values, focus: { value: 0, path } }).verdict).toBe('failed');
    },
    120_000,
  );

  test.each([
    'pubnet-ledger-63092996.xdr',
    'FCD285FF--53312000.xdr.zstd',
    'transactions-000000bf.xdr.gz',
  ])(
    'the offline checks find no fault in the envelopes of %s, which a network accepted',
    async (file) => {
      const [{ root }] = await valuesOf(file);
      let checked = 0;
      for (const node of rowsOf(root)) {
        if (node.kind !== 'value' || !node.is('TransactionEnvelope')) continue;
        const { findings } = report({ values: [{ root: node }] });
        // Accounts may have other signers, and a memo was once allowed with a contract call.
        const faults = findings.filter(
          ({ code, evidence }) =>
            code !== 'missing-signature' && evidence[0].path.at(-1) !== 'memo',
        );
        expect(faults, node.path.join('.')).toEqual([]);
        checked++;
      }
      expect(checked).toBeGreaterThan(100);
    },
    120_000,
  );

  test('an envelope and its result are one subject, and the header is none', async () => {
    const values = await valuesOf('pubnet-ledger-63092996.xdr');
    const ledger = values[0].root.arm;
    const ofResults = [...unitsIn(ledger)].map((unit) =>
      subjectOf(at(values, unit.get('feeProcessing'))),
    );
    const ofEnvelopes = [...envelopesIn(ledger.get('txSet'))].map((each) =>
      subjectOf(at(values, each.arm)),
    );
    expect(new Set(ofResults).size).toBe(250);
    expect(ofEnvelopes.sort()).toEqual(ofResults.sort());
    expect(subjectOf(at(values, ledger.get('ledgerHeader')))).toBe(subjectOf({ values }));
  });

  test('history files have an overview, and a bucket has no report', async () => {
    const summary = async (file) => report({ values: await valuesOf(file) })?.summary;
    expect(await summary('transactions-00b71b7f.xdr.gz')).toMatch(
      /^\d+ transactions, without results/,
    );
    expect(await summary('results-000000bf.xdr.gz')).toMatch(/\d+ transactions (failed|succeeded)/);
    expect(
      await summary(
        'bucket-1f4086c674e022d3362fbb77a7bc8170862c8807ca9695a61ab0c815fc781274.xdr.gz',
      ),
    ).toBeUndefined();
  });
});
