// Results as stellar-core gives them for a transaction that it does not accept.
import { expect, test } from 'vitest';
import {
  A,
  alice,
  B,
  bob,
  carol,
  encode,
  envelope,
  failedWith,
  feeBump,
  pay,
  raised,
  result,
  TRAPPED,
} from './builders.ts';
import { codesOf, messageOf, reportOn, rowsIn } from './report-support.ts';

const causeFor = (outcome) => messageOf(reportOn({ result: result(outcome) }).findings[0]);
const insideBump = (outcome) =>
  result({
    tx_fee_bump_inner_failed: {
      transaction_hash: '00'.repeat(32),
      result: { fee_charged: '0', result: outcome, ext: 'v0' },
    },
  });

test("a fee bump's own extra signature says nothing of the inner signatures", () => {
  const tx = feeBump(envelope([pay()]), 200, [bob, alice]);
  const inner = (outcome) => rowsIn(reportOn({ tx, result: outcome }), /^Signatures/).at(-1);
  expect(inner(result('tx_bad_auth_extra'))).toBe(
    `warning | ${A} | source account, has not signed`,
  );
  expect(inner(insideBump('tx_bad_auth_extra'))).toMatch(/accepted through other signers/);
});

test("an inner result shows that the fee bump's signatures were enough", () => {
  const tx = feeBump(envelope([pay()], { signers: [alice] }), 200, [carol]);
  const inner = reportOn({ tx, result: insideBump('tx_bad_auth') });
  expect(codesOf(inner)).toEqual(['error failed']);
  expect(rowsIn(inner, /^Signatures/)[0]).toBe(
    `unknown | ${B} | fee source, accepted through other signers`,
  );
  expect(codesOf(reportOn({ tx, result: result('tx_bad_auth') }))).toContain(
    'warning missing-signature',
  );
});

test('the cause of a rejection is looked for in the response to sending', () => {
  expect(causeFor('tx_soroban_invalid')).toMatch(/sendTransaction/);
  expect(causeFor(failedWith({ extend_footprint_ttl: 'malformed' }))).toMatch(/sendTransaction/);
  expect(causeFor(TRAPPED)).toMatch(/getTransaction/);
});

test('a memo on a contract call is a cause of txSOROBAN_INVALID, not of txMALFORMED', () => {
  expect(causeFor('tx_soroban_invalid')).toMatch(/memo/);
  expect(causeFor('tx_malformed')).not.toMatch(/memo/);
});

test('a host function that is refused keeps the code of success', () => {
  expect(causeFor(failedWith({ invoke_host_function: { success: '00'.repeat(32) } }))).toMatch(
    /size limit/,
  );
  expect(causeFor(failedWith({ payment: 'success' }))).not.toMatch(/size limit/);
});

test.each([
  ['trying to access an archived contract data entry', /^An entry is archived/],
  ['archivedSorobanEntries index is out of bounds', /out of bounds$/],
  ['transaction instructions resources exceed network config limit', /network's limits/],
  [
    'transaction `sorobanData.resourceFee` is lower than the actual Soroban resource fee',
    /^The resource fee is too low/,
  ],
])('the event "%s" gets its own title', (message, title) => {
  const { findings } = reportOn({
    status: 'ERROR',
    errorResultXdr: result('tx_soroban_invalid'),
    diagnosticEventsXdr: [
      encode('DiagnosticEvent', raised(null, { storage: 'invalid_input' }, message)),
    ],
  });
  expect(findings[0].title).toMatch(title);
  expect(messageOf(findings[0])).not.toMatch(/Paste/);
});
