// How the failed contract call of the Examples menu is made. No network ever saw it.
import { Asset, hash, Networks, TransactionBuilder } from '@stellar/stellar-base';
import {
  A,
  account,
  alice,
  asset,
  C,
  called,
  changed,
  contractId,
  dataKey,
  envelope,
  event,
  invoke,
  meta,
  metric,
  raised,
  result,
  returned,
  sorobanData,
  TRAPPED,
  XLM_CONTRACT,
} from './builders.ts';

/** A shop takes 25 USD for an order from an account that holds only 10. */
export function failedCall() {
  const [shop, usd] = [contractId(1), new Asset('USD', C).contractId(Networks.TESTNET)];
  const order = [{ address: A }, { symbol: 'coffee' }, { u32: 2 }];
  const payment = [{ address: A }, { address: shop }, { i128: '250000000' }];
  const authorized = (contract_address, function_name, args, sub_invocations = []) => ({
    function: { contract_fn: { contract_address, function_name, args } },
    sub_invocations,
  });
  const auth = {
    credentials: 'source_account',
    root_invocation: authorized(shop, 'order', order, [authorized(usd, 'transfer', payment)]),
  };
  const data = sorobanData({
    readOnly: [
      dataKey(shop),
      dataKey(usd),
      { contract_code: { hash: hash('shop').toString('hex') } },
    ],
    readWrite: [
      { trustline: { account_id: A, asset: asset('USD') } },
      dataKey(usd, { vec: [{ symbol: 'Balance' }, { address: shop }] }),
    ],
    instructions: 1_450_000,
    disk_read_bytes: 116,
    write_bytes: 340,
    fee: '91000',
  });
  const envelopeXdr = envelope([invoke(shop, 'order', order, [auth])], { data, signers: [alice] });
  const tooLittle = { contract: 10 };
  const fee = (stage, amount) => ({
    stage,
    event: event(XLM_CONTRACT, [{ symbol: 'fee' }, { address: A }], { i128: amount }),
  });
  const resultMetaXdr = meta({
    tx_changes_before: changed(account(A, 999_908_900), account(A, 999_908_900, { seq_num: '7' })),
    soroban_meta: null,
    transactionEvents: [fee('before_all_txs', '91100'), fee('after_all_txs', '-52400')],
    diagnostics: [
      called(null, shop, 'order', ...order),
      called(shop, usd, 'decimals'),
      returned(usd, 'decimals', { u32: 7 }),
      called(shop, usd, 'transfer', ...payment),
      raised(
        usd,
        tooLittle,
        'resulting balance is not within the allowed range',
        { i64: '0' },
        { i64: '-150000000' },
        { i64: '9223372036854775807' },
      ),
      raised(shop, tooLittle, 'contract call failed', { symbol: 'transfer' }, { vec: payment }),
      metric('cpu_insn', 903_214),
      metric('mem_byte', 1_318_520),
      metric('ledger_read_byte', 116),
      metric('ledger_write_byte', 0),
    ],
  });
  return {
    jsonrpc: '2.0',
    id: 1,
    result: {
      status: 'FAILED',
      txHash: TransactionBuilder.fromXDR(envelopeXdr, Networks.TESTNET).hash().toString('hex'),
      latestLedger: 12,
      ledger: 9,
      applicationOrder: 1,
      feeBump: false,
      envelopeXdr,
      resultXdr: result(TRAPPED, '38700'),
      resultMetaXdr,
    },
  };
}
