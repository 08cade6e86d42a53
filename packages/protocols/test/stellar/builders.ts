// Stellar values for tests: written as XDR-JSON, encoded by Stellar's own library and signed by its SDK.
import { Asset, hash, Keypair, Networks, StrKey, TransactionBuilder } from '@stellar/stellar-base';
import { oracle } from './support.ts';

export const [alice, bob, carol] = [1, 2, 3].map((n) =>
  Keypair.fromRawEd25519Seed(Buffer.alloc(32, n)),
);
export const [A, B, C] = [alice, bob, carol].map((keys) => keys.publicKey());
export const contractId = (n) => StrKey.encodeContract(hash(Buffer.from([n])));
export const XLM_CONTRACT = Asset.native().contractId(Networks.TESTNET);
export const muxed = (account) =>
  StrKey.encodeMed25519PublicKey(
    Buffer.concat([StrKey.decodeEd25519PublicKey(account), Buffer.alloc(8, 1)]),
  );
export const asset = (code, issuer = C) => ({
  [code.length > 4 ? 'credit_alphanum12' : 'credit_alphanum4']: { asset_code: code, issuer },
});

export const encode = (type, json) => oracle.encode(type, JSON.stringify(json));

export const pay = (values = {}) => ({
  payment: { destination: B, asset: 'native', amount: '10', ...values },
});
export const invoke = (contract, name, args = [], auth = []) => ({
  invoke_host_function: {
    host_function: { invoke_contract: { contract_address: contract, function_name: name, args } },
    auth,
  },
});

export const sorobanData = ({ readOnly = [], readWrite = [], fee = '1000', ...limits } = {}) => ({
  ext: 'v0',
  resources: {
    footprint: { read_only: readOnly, read_write: readWrite },
    instructions: 1_000_000,
    disk_read_bytes: 0,
    write_bytes: 0,
    ...limits,
  },
  resource_fee: fee,
});

export const dataKey = (
  contract,
  key = 'ledger_key_contract_instance',
  durability = 'persistent',
) => ({
  contract_data: { contract, key, durability },
});

export function signed(xdr, signers, network = Networks.TESTNET) {
  if (signers.length === 0) return xdr;
  const transaction = TransactionBuilder.fromXDR(xdr, network);
  transaction.sign(...signers);
  return transaction.toXDR();
}

/** An operation is its body, or `[source, body]`. `fields` replace those of the transaction. */
export function envelope(operations, { signers = [], network, data, ...fields } = {}) {
  const tx = {
    source_account: A,
    fee: 100 * operations.length + Number(data?.resource_fee ?? 0),
    seq_num: '7',
    cond: 'none',
    memo: 'none',
    operations: operations.map((each) =>
      Array.isArray(each)
        ? { source_account: each[0], body: each[1] }
        : { source_account: null, body: each },
    ),
    ext: data ? { v1: data } : 'v0',
    ...fields,
  };
  return signed(encode('TransactionEnvelope', { tx: { tx, signatures: [] } }), signers, network);
}

export function feeBump(inner, fee, signers = []) {
  const inner_tx = JSON.parse(oracle.decode('TransactionEnvelope', inner));
  const tx = { fee_source: B, fee: String(fee), inner_tx, ext: 'v0' };
  return signed(encode('TransactionEnvelope', { tx_fee_bump: { tx, signatures: [] } }), signers);
}

export const result = (outcome, fee = '100') =>
  encode('TransactionResult', { fee_charged: fee, result: outcome, ext: 'v0' });
export const failedWith = (...operations) => ({
  tx_failed: operations.map((each) => ({ op_inner: each })),
});
export const TRAPPED = failedWith({ invoke_host_function: 'trapped' });

export const event = (contract, topics, data, type = 'contract') => ({
  ext: 'v0',
  contract_id: contract,
  type_: type,
  body: { v0: { topics, data } },
});

const diagnostic = (contract, topics, data) => ({
  in_successful_contract_call: false,
  event: event(contract, topics, data, 'diagnostic'),
});

export const called = (caller, contract, name, ...args) =>
  diagnostic(
    caller,
    [
      { symbol: 'fn_call' },
      { bytes: StrKey.decodeContract(contract).toString('hex') },
      { symbol: name },
    ],
    args.length > 1 ? { vec: args } : (args[0] ?? 'void'),
  );
export const returned = (contract, name, value = 'void') =>
  diagnostic(contract, [{ symbol: 'fn_return' }, { symbol: name }], value);
export const raised = (contract, error, message, ...values) =>
  diagnostic(
    contract,
    [{ symbol: 'error' }, { error }],
    values.length ? { vec: [{ string: message }, ...values] } : { string: message },
  );
export const metric = (name, count) =>
  diagnostic(null, [{ symbol: 'core_metrics' }, { symbol: name }], { u64: String(count) });

export const entry = (data) => ({ last_modified_ledger_seq: 5, data, ext: 'v0' });
export const account = (id, balance, fields = {}) =>
  entry({
    account: {
      account_id: id,
      balance: String(balance),
      seq_num: '6',
      num_sub_entries: 0,
      inflation_dest: null,
      flags: 0,
      home_domain: '',
      thresholds: '01000000',
      signers: [],
      ext: 'v0',
      ...fields,
    },
  });
export const changed = (before, after) => [{ state: before }, { updated: after }];

/** A version 4 meta. Without `changes` it is that of a failure. */
export const meta = ({
  changes,
  events = [],
  transactionEvents = [],
  diagnostics = [],
  ...fields
} = {}) =>
  encode('TransactionMeta', {
    v4: {
      ext: 'v0',
      tx_changes_before: changed(account(A, 1e9), account(A, 1e9, { seq_num: '7' })),
      operations: changes ? [{ ext: 'v0', changes, events }] : [],
      tx_changes_after: [],
      soroban_meta: { ext: 'v0', return_value: null },
      events: transactionEvents,
      diagnostic_events: diagnostics,
      ...fields,
    },
  });

const sized = (bytes) => {
  const size = [];
  for (let left = bytes.length; size.length === 0 || left > 0; left >>= 7)
    size.push((left & 0x7f) | (left > 0x7f ? 0x80 : 0));
  return Buffer.concat([Buffer.from(size), bytes]);
};

export const stream = (type, values) =>
  Buffer.concat(values.map((each) => Buffer.from(encode(type, each), 'base64')));

/** A valid Wasm module with an empty type section, and then a custom section for each `[name, bytes]`. */
export const wasm = (...sections) =>
  new Uint8Array(
    Buffer.concat([
      Buffer.from('0061736d01000000010100', 'hex'),
      ...sections.flatMap(([name, bytes]) => [
        Buffer.of(0),
        sized(Buffer.concat([sized(Buffer.from(name)), bytes])),
      ]),
    ]),
  );
