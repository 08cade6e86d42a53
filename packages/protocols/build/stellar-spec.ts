import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
// By path, because Vite's config is loaded before the workspace's export conditions apply.
import { compileSpec, type SpecFile } from '../../codec/src/index.ts';
import { TYPEDEFS } from './stellar-typedefs.ts';

export const LICENCE_FILE = 'stellar-xdr-license.txt';

/**
 * Each file holds the definitions named here (`*` is any text), and after each one whatever it
 * uses that no earlier file has taken. So the list runs from the most basic to the most specific.
 */
const SUBJECTS = {
  'basic.x': `int32 uint32 int64 uint64 uint256 string32 string64 Hash TimePoint Duration AccountID NodeID
    MuxedAccount SignerKey Signature SignatureHint ContractID PoolID ClaimableBalanceID Asset Price ExtensionPoint`,
  'contract-value.x': 'SCVal',
  'contract-spec.x': 'SCSpecEntry SCMetaEntry SCEnvMetaEntry',
  'config.x': 'ConfigSettingEntry ContractCostType',
  'ledger-entry.x': `LedgerEntry LedgerKey AccountFlags TrustLineFlags OfferEntryFlags ClaimableBalanceFlags
    ThresholdIndexes MASK_ACCOUNT* MASK_TRUST* MASK_OFFER* MASK_CLAIM* LIQUIDITY_POOL_*`,
  'transaction.x':
    'TransactionEnvelope TransactionSignaturePayload HashIDPreimage SorobanAuthorizationEntries',
  'result.x': 'TransactionResult',
  'meta.x': 'TransactionMeta InvokeHostFunctionSuccessPreImage',
  'consensus.x': 'SCPEnvelope SCPQuorumSet',
  'ledger.x': 'LedgerCloseMeta Ledger* MASK_LEDGER* ConfigUpgrade* *History*Entry *BucketEntry',
  'overlay.x': 'AuthenticatedMessage SurveyResponseBody AUTH_MSG_*',
  'other.x': '*',
};
const SHOWN_FIRST = [
  'transaction.x',
  'result.x',
  'meta.x',
  'contract-value.x',
  'ledger-entry.x',
  'ledger.x',
];

const withoutComments = (text: string): string => text.replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, '');

/** Undefined for an anonymous type, which the SDK repeats on its own. */
function nameOf(definition: string): string | undefined {
  const named = /^(?:struct|enum|const|union(?! switch)) (\w+)|^typedef .*?(\w+)(?:[<[].*)?;/;
  const match = named.exec(withoutComments(definition).trim());
  return match?.[1] ?? match?.[2];
}

function readDefinitions(sdk: string): Map<string, string> {
  const folder = join(sdk, 'lib/esm/xdr/generated');
  const texts = [...TYPEDEFS];
  for (const file of readdirSync(folder)
    .filter((name) => name.endsWith('.d.ts'))
    .sort()) {
    const source = readFileSync(join(folder, file), 'utf8');
    for (const [, block] of source.matchAll(/```xdr\n(.*?)\n \* ```/gs)) {
      texts.push(block!.replace(/^ \* ?/gm, '').replaceAll('*\\/', '*/'));
    }
    for (const [constant] of source.matchAll(/const [A-Z\d_]+ = \d+;/g)) texts.push(constant);
  }
  const definitions = new Map<string, string>();
  for (const text of texts) {
    const name = nameOf(text);
    if (name) definitions.set(name, text);
  }
  return definitions;
}

/** Moves a definition out of `unplaced`, followed by those it uses. */
function take(name: string, unplaced: Map<string, string>): string[] {
  const text = unplaced.get(name);
  if (text === undefined) return [];
  unplaced.delete(name);
  const words = withoutComments(text).match(/\w+/g) ?? [];
  return [text, ...words.flatMap((word) => take(word, unplaced))];
}

function requireComplete(files: readonly SpecFile[]): void {
  const { schema, diagnostics } = compileSpec(files);
  const faults = [
    ...diagnostics.map(({ file, line, message }) => `${file}:${line}: ${message}`),
    ...schema.undefinedNames.map(({ name }) => `add ${name} to stellar-typedefs.ts`),
  ];
  if (faults.length) throw new Error(`Stellar's spec is incomplete:\n${faults.join('\n')}`);
}

function creditOf(sdk: string): string {
  const { name, version } = JSON.parse(readFileSync(join(sdk, 'package.json'), 'utf8')) as {
    name: string;
    version: string;
  };
  return [
    `Stellar's XDR definitions, taken from ${name} ${version} and rearranged.`,
    'Copyright Stellar Development Foundation and contributors.',
    'Licensed under the Apache License, Version 2.0',
  ].join('\n');
}

/** Stellar's `.x` files, from the comments of the SDK installed in the folder `sdk`. */
export function assembleSpec(sdk: string): SpecFile[] {
  const unplaced = readDefinitions(sdk);
  const notice = `${creditOf(sdk)}: see ${LICENCE_FILE}.`.replace(/^/gm, '// ');
  const files = Object.entries(SUBJECTS).map(([name, roots]) => {
    const patterns = roots
      .split(/\s+/)
      .map((root) => new RegExp(`^${root.replaceAll('*', '.*')}$`));
    const names = patterns.flatMap((pattern) =>
      [...unplaced.keys()].filter((key) => pattern.test(key)),
    );
    const definitions = names.flatMap((root) => take(root, unplaced));
    return { name, text: `${[notice, ...definitions].join('\n\n')}\n` };
  });
  const rank = ({ name }: SpecFile): number => SHOWN_FIRST.toReversed().indexOf(name);
  files.sort((a, b) => rank(b) - rank(a));
  requireComplete(files);
  return files;
}

export function licenceText(sdk: string): string {
  return `${creditOf(sdk)}:\n${readFileSync(join(sdk, 'LICENSE'), 'utf8')}`;
}
