import { failureOf, mainPartOf } from '@xdray/document';
import { expect, test } from 'vitest';
import { hasCorpus } from '../../../../test-support/corpus.ts';
import { open, openJson, payloads } from './support.ts';

const resultOf = (result) =>
  openJson('TransactionResult', { fee_charged: '100', result, ext: 'v0' }).root;
const payment = (code) => ({ op_inner: { payment: code } });

test('a failed result leads to the code that says why', () => {
  const failed = { tx_failed: [payment('success'), payment('underfunded')] };
  const inner = {
    transaction_hash: '00'.repeat(32),
    result: { fee_charged: '100', result: failed, ext: 'v0' },
  };
  expect(failureOf(resultOf(failed)).selector).toBe('PAYMENT_UNDERFUNDED');
  expect(failureOf(resultOf({ tx_fee_bump_inner_failed: inner })).selector).toBe(
    'PAYMENT_UNDERFUNDED',
  );
  expect(failureOf(resultOf('tx_bad_seq')).selector).toBe('txBAD_SEQ');
  expect(failureOf(resultOf({ tx_success: [payment('success')] }))).toBeUndefined();
});

test.skipIf(!hasCorpus)('a real envelope has a main part just when it calls a contract', () => {
  const envelopes = payloads.filter(({ type }) => type === 'TransactionEnvelope');
  const argumentsOf = ({ json }) =>
    (json.tx ?? json.tx_fee_bump?.tx.inner_tx.tx)?.tx.operations[0]?.body.invoke_host_function
      ?.host_function.invoke_contract?.args;
  expect(envelopes.some(argumentsOf)).toBe(true);
  expect(
    envelopes.map(({ type, bytes }) => mainPartOf(open(type, bytes).root)?.childCount),
  ).toEqual(envelopes.map((envelope) => argumentsOf(envelope)?.length));
});
