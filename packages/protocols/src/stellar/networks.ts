import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes } from '@xdray/document';
import { encodeStrkey } from './strkey.ts';
import { afterWords } from './text-form.ts';

export interface Network {
  readonly name: 'public' | 'test' | 'Futurenet' | 'standalone' | 'custom';
  readonly passphrase: string;
  /** The hash of the passphrase, which every signature and contract address depends on. */
  readonly id: Uint8Array;
}

const ENVELOPE_TYPE_CONTRACT_ID = 8;
const CONTRACT_ID_PREIMAGE_FROM_ASSET = 1;

const network = (name: Network['name'], passphrase: string): Network => ({
  name,
  passphrase,
  id: sha256(new TextEncoder().encode(passphrase)),
});

const KNOWN = [
  network('public', 'Public Global Stellar Network ; September 2015'),
  network('test', 'Test SDF Network ; September 2015'),
  network('Futurenet', 'Test SDF Future Network ; October 2022'),
  network('standalone', 'Standalone Network ; February 2017'),
];

/** The well-known networks, after that of the passphrase if there is one. */
export function networksToTry(passphrase = ''): readonly Network[] {
  if (!passphrase) return KNOWN;
  const given = KNOWN.find((known) => known.passphrase === passphrase);
  return [given ?? network('custom', passphrase), ...KNOWN.filter((known) => known !== given)];
}

/** For use in a sentence: "the test network". */
export function networkTitle({ name }: Network): string {
  if (name === 'custom') return 'the network of your passphrase';
  return name === 'Futurenet' ? name : `the ${name} network`;
}

/** The address of the built-in contract for an asset, which is given as XDR. */
export function assetContractAddress({ id }: Network, asset: Uint8Array): string {
  const preimage = concatBytes(
    afterWords([ENVELOPE_TYPE_CONTRACT_ID], id),
    afterWords([CONTRACT_ID_PREIMAGE_FROM_ASSET], asset),
  );
  return encodeStrkey('C', sha256(preimage));
}
