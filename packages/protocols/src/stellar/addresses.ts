import { readWord } from '@xdray/codec/layout';
import { badValue } from '@xdray/codec/values';
import { concatBytes } from '@xdray/document';
import { decodeStrkey, encodeStrkey, type KeyKind } from './strkey.ts';
import { afterWords, type TextForm } from './text-form.ts';

export interface AddressForm extends TextForm {
  readonly kinds: readonly KeyKind[];
}

/** How the XDR of one kind of address differs from what the address holds. */
interface Body {
  fromXdr(bytes: Uint8Array): Uint8Array | undefined;
  toXdr(payload: Uint8Array): Uint8Array | undefined;
}

const KEY = 32;
const rotate = (bytes: Uint8Array, by: number): Uint8Array =>
  concatBytes(bytes.subarray(by), bytes.subarray(0, by));

const PLAIN: Body = {
  fromXdr: (bytes) => (bytes.length === KEY ? bytes : undefined),
  toXdr: (payload) => payload,
};

function signedPayload(bytes: Uint8Array): Uint8Array | undefined {
  const length = readWord(bytes, KEY) >>> 0;
  const end = KEY + 4 + length;
  const isValid = length <= 64 && bytes.length === ((end + 3) & ~3);
  return isValid && !bytes.subarray(end).some(Boolean) ? bytes : undefined;
}

const BODIES: Partial<Record<KeyKind, Body>> = {
  // XDR has the id before the key, and the address has it after.
  M: {
    fromXdr: (bytes) => (bytes.length === KEY + 8 ? rotate(bytes, 8) : undefined),
    toXdr: (payload) => rotate(payload, KEY),
  },
  // The version takes a word in XDR and a byte in the address.
  B: {
    fromXdr: (bytes) =>
      bytes.length === KEY + 4 && readWord(bytes, 0) === 0 ? bytes.subarray(3) : undefined,
    toXdr: (payload) => (payload[0] === 0 ? afterWords([0], payload.subarray(1)) : undefined),
  },
  P: { fromXdr: signedPayload, toXdr: signedPayload },
};

function beginsWith(bytes: Uint8Array, words: readonly number[]): boolean {
  return words.every((word, i) => readWord(bytes, 4 * i) === word);
}

/** `arms` has, for each kind of address that the type takes, the discriminants that come before it. */
function address(arms: Partial<Record<KeyKind, readonly number[]>>): AddressForm {
  const kinds = Object.keys(arms) as KeyKind[];
  const cases = kinds.map((kind) => ({ kind, words: arms[kind]!, body: BODIES[kind] ?? PLAIN }));
  return {
    kinds,
    format(bytes) {
      for (const { kind, words, body } of cases) {
        if (!beginsWith(bytes, words)) continue;
        const payload = body.fromXdr(bytes.subarray(4 * words.length));
        return payload && encodeStrkey(kind, payload);
      }
      return undefined;
    },
    parse(text) {
      const { kind, payload } = decodeStrkey(text, kinds);
      const body = (BODIES[kind] ?? PLAIN).toXdr(payload);
      if (!body) throw badValue(`the checksum is right, but this is no valid ${kind} address`);
      return afterWords(arms[kind]!, body);
    },
  };
}

export const ACCOUNT = address({ G: [0] });
export const POOL = address({ L: [] });

/** By the name of the type. */
export const ADDRESSES = new Map<string, AddressForm>([
  ['PublicKey', ACCOUNT],
  ['MuxedAccount', address({ G: [0], M: [0x100] })],
  ['MuxedAccount.med25519', address({ M: [] })],
  ['MuxedEd25519Account', address({ M: [] })],
  ['SCAddress', address({ G: [0, 0], C: [1], M: [2], B: [3], L: [4] })],
  ['SignerKey', address({ G: [0], T: [1], X: [2], P: [3] })],
  ['SignerKey.ed25519SignedPayload', address({ P: [] })],
  ['ContractID', address({ C: [] })],
  ['PoolID', POOL],
  ['ClaimableBalanceID', address({ B: [] })],
]);

const BARE_KEY = address({ G: [] });

/** Keys of the plain type `uint256`, by the name of their field. XDR-JSON leaves these as hex. */
export const KEY_FIELDS = new Map<string, AddressForm>([
  ['ed25519', BARE_KEY],
  ['sourceAccountEd25519', BARE_KEY],
  ['sellerEd25519', BARE_KEY],
  ['preAuthTx', address({ T: [] })],
  ['hashX', address({ X: [] })],
]);
