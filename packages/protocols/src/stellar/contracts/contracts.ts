import { XdrError } from '@xdray/codec';
import type { ValueNode } from '@xdray/document';
import { ASSET } from '../lens/assets.ts';
import { assetContractAddress, type Network } from '../networks.ts';
import { ASSET_CONTRACT } from './asset-contract.ts';
import { gatherClues, type Clues } from './clues.ts';
import type { ContractSpec } from './spec.ts';

export interface SpecMatch {
  readonly spec: ContractSpec;
  /**
   * `proven`: by the hash of the Wasm, or by an asset contract's address. `assumed`: only the names of
   * the functions fit. `other-build`: they fit, but the transaction names other Wasm.
   */
  readonly certainty: 'proven' | 'assumed' | 'other-build';
}

const MOST_ASSETS = 500;

function assetBytes(asset: string): Uint8Array | undefined {
  try {
    return ASSET.parse(asset);
  } catch (error) {
    // An event can claim any text as its asset.
    if (error instanceof XdrError) return undefined;
    throw error;
  }
}

/** Tells which asset or spec a contract's address stands for, from the values of one transaction. */
export class Contracts {
  readonly #roots: readonly ValueNode[];
  readonly #supplied: readonly ContractSpec[];
  readonly #networks: readonly Network[];
  readonly #matches = new Map<string, SpecMatch | undefined>();
  #gathered: Clues | undefined;
  #assets: Map<string, string> | undefined;

  constructor(
    roots: readonly ValueNode[],
    supplied: readonly ContractSpec[],
    networks: readonly Network[],
  ) {
    this.#roots = roots;
    this.#supplied = supplied;
    this.#networks = networks;
  }

  get #clues(): Clues {
    return (this.#gathered ??= gatherClues(this.#roots));
  }

  get #specs(): ContractSpec[] {
    return [...this.#supplied, ...this.#clues.specs].filter(({ entries }) => entries.length > 0);
  }

  /** The asset whose built-in contract this is. The address proves it, whatever its events claim. */
  assetOf(contract: string): string | undefined {
    if (!this.#assets) {
      this.#assets = new Map();
      for (const asset of [...this.#clues.assets].slice(0, MOST_ASSETS)) {
        const bytes = assetBytes(asset);
        for (const network of bytes ? this.#networks : [])
          this.#assets.set(assetContractAddress(network, bytes!), asset);
      }
    }
    return this.#assets.get(contract);
  }

  specOf(contract: string | undefined): SpecMatch | undefined {
    if (contract === undefined) return undefined;
    if (!this.#matches.has(contract)) this.#matches.set(contract, this.#match(contract));
    return this.#matches.get(contract);
  }

  specOfCode(hash: string | undefined): SpecMatch | undefined {
    const spec = hash && this.#specs.find((candidate) => candidate.hash === hash);
    return spec ? { spec, certainty: 'proven' } : undefined;
  }

  #match(contract: string): SpecMatch | undefined {
    const { executables, calls, footprintCode } = this.#clues;
    const code = executables.get(contract);
    if (code === 'asset' || this.assetOf(contract))
      return { spec: ASSET_CONTRACT, certainty: 'proven' };
    const proven = this.specOfCode(code);
    if (proven) return proven;

    const called = [...(calls.get(contract) ?? [])];
    // An event pasted alone shows no call, and then a spec is the user's word for its contract.
    const fits = ({ functions }: ContractSpec): boolean =>
      calls.size === 0 ||
      (called.some((name) => functions.has(name)) &&
        called.every((name) => functions.has(name) || name.startsWith('__')));
    const fitting = this.#specs.filter(fits);
    const used = fitting.filter(({ hash }) => !code && hash && footprintCode.has(hash));
    const [spec, ...rivals] = used.length > 0 ? used : fitting;
    if (!spec || rivals.some(({ hash }) => !hash || hash !== spec.hash)) return undefined;
    const namesOtherCode = code !== undefined || (footprintCode.size > 0 && used.length === 0);
    return { spec, certainty: spec.hash && namesOtherCode ? 'other-build' : 'assumed' };
  }
}
