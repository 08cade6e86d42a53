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
  [2, 'OperationNotSupportedError', 'The asset, or its issuer, does not allow this.'],
  [3, 'AlreadyInitializedError', 'The contract is set up already.'],
  [4, 'UnauthorizedError', 'The caller may not do this.'],
  [5, 'AuthenticationError', "An account's signatures were not accepted."],
  [6, 'AccountMissingError', 'The account does not exist.'],
  [7, 'AccountIsNotClassic', 'The address is not that of an account.'],
  [8, 'NegativeAmountError', 'The amount is negative.'],
  [9, 'AllowanceError', 'The allowance is too small, or its expiration ledger is not valid.'],
  [10, 'BalanceError', 'A balance would fall too low or pass its limit, or cannot be clawed back.'],
  [11, 'BalanceDeauthorizedError', 'The issuer has not authorized the holder.'],
  [12, 'OverflowError', 'An amount is too large.'],
  [13, 'TrustlineMissingError', 'The account has no trust line for the asset.'],
  [14, 'InsufficientAccountReserve', 'The account would be below its minimum balance.'],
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
