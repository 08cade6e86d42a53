import type { ValueNode } from '@xdray/document';
import { calleeOf, readEvent } from '../events.ts';
import { ASSET, NATIVE } from '../lens/assets.ts';
import { addressOf, elements, follow, hexOf, isAny, textOf, valueBytes } from '../nodes.ts';
import { readSpec, type ContractSpec } from './spec.ts';

/** What a transaction's values tell of which contract is which. */
export interface Clues {
  /** Each asset that is mentioned, as `XLM` or `CODE:ISSUER`. */
  readonly assets: Set<string>;
  /** The functions called on each contract. */
  readonly calls: Map<string, Set<string>>;
  /** The hash of each contract's Wasm where the data shows it, or `asset` for an asset contract. */
  readonly executables: Map<string, string>;
  /** The hashes of the Wasm in the footprint. */
  readonly footprintCode: Set<string>;
  /** The specs of any Wasm that the values hold. */
  readonly specs: ContractSpec[];
}

const MOST_NODES = 200_000;

/** The asset that a token event claims to be about, in its last topic. */
export function claimedAsset(topics: readonly ValueNode[]): string | undefined {
  const name = textOf(topics.at(-1)?.get('str'));
  if (name === 'native') return NATIVE;
  return name && /^[A-Za-z\d]{1,12}:G[A-Z2-7]{55}$/.test(name) ? name : undefined;
}

function noteCall({ calls }: Clues, contract?: string, name?: string): void {
  if (contract && name !== undefined)
    calls.set(contract, (calls.get(contract) ?? new Set<string>()).add(name));
}

function noteFootprint(clues: Clues, footprint: ValueNode): void {
  const keys = ['readOnly', 'readWrite'].flatMap((part) => elements(footprint.get(part)));
  const hashes = keys.flatMap((key) => hexOf(follow(key, 'contractCode.hash')) ?? []);
  const instances = keys.filter(
    (key) => follow(key, 'contractData.key')?.selector === 'SCV_LEDGER_KEY_CONTRACT_INSTANCE',
  );
  for (const hash of hashes) clues.footprintCode.add(hash);
  // A footprint does not pair contracts with their code, unless it has just one of each.
  const contract = addressOf(follow(instances[0], 'contractData.contract'));
  if (contract && hashes.length === 1 && instances.length === 1 && !clues.executables.has(contract))
    clues.executables.set(contract, hashes[0]!);
}

function noteInstance({ executables }: Clues, entry: ValueNode): void {
  const executable = follow(entry, 'val.instance.executable');
  const contract = executable && addressOf(entry.get('contract'));
  // Any contract can store such a value under another key. The first is the code that ran.
  const isInstance = entry.get('key')?.selector === 'SCV_LEDGER_KEY_CONTRACT_INSTANCE';
  if (!contract || !isInstance || executables.has(contract)) return;
  const isAsset = executable.selector === 'CONTRACT_EXECUTABLE_STELLAR_ASSET';
  const code = isAsset ? 'asset' : hexOf(executable.get('wasm_hash'));
  if (code) executables.set(contract, code);
}

/** Returns whether there may be more clues inside the node. */
function note(clues: Clues, node: ValueNode): boolean {
  const { kind } = node.shape;
  if (kind === 'opaque' && (node.label === 'wasm' || node.label === 'code') && node.whole)
    clues.specs.push(readSpec(node.data!));
  if (kind !== 'struct' && kind !== 'union') return kind === 'array';
  if (!node.whole) return true;
  if (isAny(node, ['Asset', 'TrustLineAsset'])) {
    const asset = ASSET.format(valueBytes(node));
    if (asset?.includes(':')) clues.assets.add(asset);
  } else if (node.is('InvokeContractArgs')) {
    noteCall(clues, addressOf(node.get('contractAddress')), textOf(node.get('functionName')));
  } else if (node.is('ContractEvent')) {
    const event = readEvent(node);
    const [callee, asset] = [calleeOf(event), claimedAsset(event.topics)];
    noteCall(clues, callee?.contract, callee?.name);
    if (asset) clues.assets.add(asset);
  } else if (node.is('ContractDataEntry')) {
    noteInstance(clues, node);
  } else {
    if (node.is('LedgerFootprint')) noteFootprint(clues, node);
    return !isAny(node, ['SCVal', 'AccountEntry']);
  }
  return false;
}

export function gatherClues(roots: readonly ValueNode[]): Clues {
  const clues: Clues = {
    assets: new Set([NATIVE]),
    calls: new Map(),
    executables: new Map(),
    footprintCode: new Set(),
    specs: [],
  };
  const waiting = roots.toReversed();
  for (let left = MOST_NODES, node; left > 0 && (node = waiting.pop()); left--) {
    if (!note(clues, node)) continue;
    for (let i = Math.min(node.childCount, left) - 1; i >= 0; i--) {
      const child = node.childAt(i);
      if (child.kind === 'value') waiting.push(child);
    }
  }
  return clues;
}
