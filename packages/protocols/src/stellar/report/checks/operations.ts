// The checks that stellar-core makes of an operation before it looks at the ledger.
import type { ValueNode } from '@xdray/document';
import { byName } from '../../lens/rules.ts';
import {
  accountOf,
  addressOf,
  elements,
  follow,
  hexOf,
  integerOf,
  present,
  type MaybeNode,
} from '../../nodes.ts';
import { fault, type Fault } from './fault.ts';

/** `op` is the struct of the operation's own values, and `source` the G address that it acts for. */
type Check = (op: ValueNode, source: string | undefined) => Fault[];

const DEEPEST_PREDICATE = 4;
const POOL_FEE = 30n;
const ACCOUNT_FLAGS = 0xf;
const [AUTHORIZED_BOTH_WAYS, CLAWBACK_ENABLED, TRUST_LINE_FLAGS] = [3, 4, 7];

const each =
  (fields: string, check: (node: ValueNode, source: string | undefined) => Fault[]): Check =>
  (op, source) =>
    fields.split(' ').flatMap((field) => {
      const node = present(follow(op, field));
      return node ? check(node, source) : [];
    });

const bounded = (fields: string, isAllowed: (value: bigint) => boolean, rule: string): Check =>
  each(fields, (node) => fault(!isAllowed(integerOf(node) ?? 1n), node, rule));

const positive = (fields: string): Check =>
  bounded(fields, (value) => value > 0n, 'must be above 0');
const notNegative = (fields: string): Check =>
  bounded(fields, (value) => value >= 0n, 'must not be negative');
const notSource = (field: string): Check =>
  each(field, (node, source) =>
    fault(accountOf(node) === source, node, "must not be the operation's source account"),
  );

const isPrintable = (node: MaybeNode): boolean =>
  node?.data?.every((byte) => byte >= 0x20 && byte < 0x7f) ?? true;
const issuerOf = (asset: MaybeNode): string | undefined => addressOf(asset?.arm?.get('issuer'));
const isNative = (asset: MaybeNode): boolean => asset?.word === 0;

function assetCode(asset: ValueNode): Fault[] {
  const node = asset.arm?.get('assetCode') ?? (asset.is('AssetCode') ? asset.arm : undefined);
  if (!node?.data) return [];
  const code = String.fromCharCode(...node.data);
  if (node.data.length === 4)
    return fault(!/^[A-Za-z\d]+\0*$/.test(code), node, 'must be 1 to 4 letters or digits');
  return fault(
    !/^[A-Za-z\d]{5,}\0*$/.test(code),
    node,
    'must be 5 to 12 letters or digits in an asset of this type',
  );
}

const assets = (fields: string): Check => each(fields, assetCode);
const path = each('path', (node) => elements(node).flatMap(assetCode));

const termsOf = (price: MaybeNode): bigint[] =>
  ['n', 'd'].map((part) => integerOf(price?.get(part)) ?? 1n);
const prices = (fields: string): Check =>
  each(fields, (node) =>
    fault(
      termsOf(node).some((term) => term <= 0n),
      node,
      'must have both terms above 0',
    ),
  );

const priceRange: Check = (op) => {
  const [[a = 1n, b = 1n], [c = 1n, d = 1n]] = [
    termsOf(op.get('minPrice')),
    termsOf(op.get('maxPrice')),
  ];
  return fault(b > 0n && d > 0n && a * d > c * b, op.get('minPrice'), 'must not be above maxPrice');
};

const offer: Check = (op) => {
  const amount = op.get('amount') ?? op.get('buyAmount');
  const isNew = (integerOf(op.get('offerID')) ?? 0n) === 0n;
  return [
    ...fault(
      hexOf(op.get('selling')) === hexOf(op.get('buying')),
      op.get('buying'),
      'must differ from the asset sold',
    ),
    ...fault(isNew && integerOf(amount) === 0n, amount, 'must be above 0 in a new offer'),
  ];
};

const issuedBySource = each('asset', (asset, source) =>
  fault(issuerOf(asset) !== source, asset, "must be issued by the operation's source account"),
);

const flagsOf = (op: ValueNode): number[] =>
  ['setFlags', 'clearFlags'].map((field) => present(op.get(field))?.word ?? 0);

const flags =
  (known: number): Check =>
  (op, source) => {
    const [set = 0, clear = 0] = flagsOf(op);
    return [
      ...bounded(
        'setFlags clearFlags',
        (value) => value <= known,
        'has a flag that does not exist',
      )(op, source),
      ...fault((set & clear) !== 0, op.get('clearFlags'), 'must not have a flag that is also set'),
    ];
  };

const trustLineFlags = each('setFlags', (node) => [
  ...fault(((node.word ?? 0) & CLAWBACK_ENABLED) !== 0, node, 'cannot turn clawback on'),
  ...fault(
    ((node.word ?? 0) & AUTHORIZED_BOTH_WAYS) === AUTHORIZED_BOTH_WAYS,
    node,
    'cannot authorize both fully and partly',
  ),
]);

export const emptyPayload = (key: ValueNode): Fault[] =>
  fault(
    follow(key, 'ed25519SignedPayload.payload')?.data?.length === 0,
    key,
    'must not have an empty payload',
  );

const trustLine = each('line', (line, source) => {
  const pool = follow(line, 'liquidityPool.constantProduct');
  if (!pool) {
    return [
      ...assetCode(line),
      ...fault(isNative(line), line, 'must not be XLM, which needs no trust line'),
      ...fault(issuerOf(line) === source, line, 'must not be an asset that the source issues'),
    ];
  }
  // Assets are ordered by type, code and issuer, which is the order of their bytes.
  const [a = '', b = ''] = [hexOf(pool.get('assetA')), hexOf(pool.get('assetB'))];
  return [
    ...assets('assetA assetB')(pool, source),
    ...fault(a >= b, pool.get('assetA'), 'must sort before assetB'),
    ...bounded('fee', (fee) => fee === POOL_FEE, `must be ${POOL_FEE}`)(pool, source),
  ];
});

function predicate(node: MaybeNode, depth: number): Fault[] {
  if (depth > DEEPEST_PREDICATE)
    return fault(true, node, `is nested more than ${DEEPEST_PREDICATE} deep`);
  const arm = node?.arm;
  if (!arm) return [];
  if (arm.label === 'notPredicate')
    return arm.present ? predicate(arm, depth + 1) : fault(true, arm, 'must be present');
  if (arm.shape.kind !== 'array')
    return fault((integerOf(arm) ?? 0n) < 0n, arm, 'must not be negative');
  return [
    ...fault(arm.childCount !== 2, arm, 'must be two'),
    ...elements(arm).flatMap((inner) => predicate(inner, depth + 1)),
  ];
}

const claimants = each('claimants', (node) => {
  const accounts = elements(node).map((claimant) => addressOf(follow(claimant, 'v0.destination')));
  return [
    ...fault(accounts.length === 0, node, 'must not be empty'),
    ...fault(new Set(accounts).size < accounts.length, node, 'must not name an account twice'),
    ...elements(node).flatMap((claimant) => predicate(follow(claimant, 'v0.predicate'), 1)),
  ];
});

const dataName = (field: string): Check =>
  each(field, (node) =>
    fault(
      node.data?.length === 0 || !isPrintable(node),
      node,
      'must be printable ASCII, and not empty',
    ),
  );

const SPONSORABLE = ['account', 'trustLine', 'offer', 'data', 'claimableBalance'];

/** For a ledger key: whether it names a trust line that cannot exist. */
export function trustLineKeyFaults(key: ValueNode): Fault[] {
  const asset = follow(key, 'trustLine.asset');
  if (!asset) return [];
  const isOwn =
    isNative(asset) || issuerOf(asset) === addressOf(follow(key, 'trustLine.accountID'));
  return [
    ...assetCode(asset),
    ...fault(isOwn, asset, "must not be XLM or the account's own asset"),
  ];
}

const sponsoredKey = each('ledgerKey', (key) => [
  ...fault(
    !SPONSORABLE.includes(key.arm?.label ?? ''),
    key,
    'is of a kind that cannot be sponsored',
  ),
  ...trustLineKeyFaults(key),
]);

const deployment = each('hostFunction.createContract hostFunction.createContractV2', (args) => {
  const [asset, executable] = [
    follow(args, 'contractIDPreimage.fromAsset'),
    args.get('executable'),
  ];
  const isBuiltIn = executable?.selector === 'CONTRACT_EXECUTABLE_STELLAR_ASSET';
  if (!asset)
    return fault(
      isBuiltIn,
      executable,
      'must not be the asset contract when the id is made from an address',
    );
  return [
    ...assetCode(asset),
    ...fault(
      executable && !isBuiltIn,
      executable,
      'must be the asset contract when the id is made from an asset',
    ),
  ];
});

const CHECKS = byName<readonly Check[]>([
  ['CREATE_ACCOUNT', [notNegative('startingBalance'), notSource('destination')]],
  ['PAYMENT', [positive('amount'), assets('asset')]],
  [
    'PATH_PAYMENT_STRICT_RECEIVE PATH_PAYMENT_STRICT_SEND',
    [positive('sendMax destAmount sendAmount destMin'), assets('sendAsset destAsset'), path],
  ],
  [
    'MANAGE_SELL_OFFER MANAGE_BUY_OFFER CREATE_PASSIVE_SELL_OFFER',
    [notNegative('amount buyAmount offerID'), prices('price'), assets('selling buying'), offer],
  ],
  [
    'SET_OPTIONS',
    [
      flags(ACCOUNT_FLAGS),
      bounded(
        'masterWeight lowThreshold medThreshold highThreshold signer.weight',
        (value) => value <= 255n,
        'must be at most 255',
      ),
      notSource('signer.key'),
      each('signer.key', emptyPayload),
      each('homeDomain', (node) => fault(!isPrintable(node), node, 'must be printable ASCII')),
    ],
  ],
  ['CHANGE_TRUST', [notNegative('limit'), trustLine]],
  [
    'ALLOW_TRUST',
    [
      assets('asset'),
      notSource('trustor'),
      bounded('authorize', (value) => value <= 2n, 'must be 0, 1 or 2'),
    ],
  ],
  ['ACCOUNT_MERGE', [notSource('')]],
  ['INFLATION', [(op) => fault(true, op, 'is not supported since protocol 12')]],
  ['MANAGE_DATA', [dataName('dataName')]],
  ['BUMP_SEQUENCE', [notNegative('bumpTo')]],
  ['CREATE_CLAIMABLE_BALANCE', [positive('amount'), assets('asset'), claimants]],
  ['BEGIN_SPONSORING_FUTURE_RESERVES', [notSource('sponsoredID')]],
  [
    'REVOKE_SPONSORSHIP',
    [sponsoredKey, positive('ledgerKey.offer.offerID'), dataName('ledgerKey.data.dataName')],
  ],
  ['CLAWBACK', [positive('amount'), assets('asset'), issuedBySource, notSource('from')]],
  [
    'SET_TRUST_LINE_FLAGS',
    [
      assets('asset'),
      issuedBySource,
      notSource('trustor'),
      flags(TRUST_LINE_FLAGS),
      trustLineFlags,
    ],
  ],
  [
    'LIQUIDITY_POOL_DEPOSIT',
    [positive('maxAmountA maxAmountB'), prices('minPrice maxPrice'), priceRange],
  ],
  ['LIQUIDITY_POOL_WITHDRAW', [positive('amount'), notNegative('minAmountA minAmountB')]],
  ['INVOKE_HOST_FUNCTION', [deployment]],
]);

export function operationFaults(operation: ValueNode, source: string | undefined): Fault[] {
  const body = operation.get('body');
  if (!body) return [];
  return (CHECKS.get(body.selector ?? '') ?? []).flatMap((check) =>
    check(body.arm ?? body, source),
  );
}
