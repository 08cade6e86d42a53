// The Stellar Asset Contract is part of the host, so it has no Wasm to read a spec from (CAP-46-6).
import type { ContractSpec } from './spec.ts';

const FUNCTIONS = {
  allowance: 'from spender',
  approve: 'from spender amount expiration_ledger',
  balance: 'id',
  transfer: 'from to amount',
  transfer_from: 'spender from to amount',
  burn: 'from amount',
  burn_from: 'spender from amount',
  decimals: '',
  name: '',
  symbol: '',
  admin: '',
  set_admin: 'new_admin',
  authorized: 'id',
  set_authorized: 'id authorize',
  mint: 'to amount',
  clawback: 'from amount',
  trust: 'addr',
};

const ERRORS: readonly (readonly [code: number, name: string, doc: string])[] = [
  [1, 'InternalError', 'The host met an error of its own.'],
  [
    2,
    'OperationNotSupportedError',
    "This cannot be done with XLM, to the issuer, or with the issuer's flags.",
  ],
  [3, 'AlreadyInitializedError', 'The contract is set up already.'],
  [4, 'UnauthorizedError', 'The caller may not do this.'],
  [5, 'AuthenticationError', "An account's signatures were not accepted."],
  [6, 'AccountMissingError', 'The account does not exist.'],
  [7, 'AccountIsNotClassic', 'The address is not that of an account.'],
  [8, 'NegativeAmountError', 'The amount is negative.'],
  [
    9,
    'AllowanceError',
    'The allowance is too small or has expired, or a new one expires in the past or too far ahead.',
  ],
  [10, 'BalanceError', 'A balance would fall too low or pass its limit, or cannot be clawed back.'],
  [11, 'BalanceDeauthorizedError', 'The issuer has not authorized the holder.'],
  [12, 'OverflowError', 'An amount is too large.'],
  [13, 'TrustlineMissingError', 'The account has no trust line for the asset.'],
  [
    14,
    'InsufficientAccountReserve',
    'The XLM is too little to create the account, or for the reserve of a new trust line.',
  ],
  [15, 'TooManyAccountSubentries', 'The account has no room for another trust line.'],
];

export const ASSET_CONTRACT: ContractSpec = {
  functions: new Map(
    Object.entries(FUNCTIONS).map(([name, inputs]) => [
      name,
      { inputs: (inputs.match(/\w+/g) ?? []).map((input) => ({ name: input })) },
    ]),
  ),
  errors: new Map(ERRORS.map(([code, name, doc]) => [code, { name, doc }])),
  types: new Map(),
  entries: [],
};
