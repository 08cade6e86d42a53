const P1 = 0x9e3779b185ebca87n;
const P2 = 0xc2b2ae3d27d4eb4fn;
const P3 = 0x165667b19e3779f9n;
const P4 = 0x85ebca77c2b2ae63n;
const P5 = 0x27d4eb2f165667c5n;
const STRIPE = 32;

const wrap = (value: bigint) => BigInt.asUintN(64, value);
const rotate = (value: bigint, by: bigint) => wrap(wrap(value) << by) | (wrap(value) >> (64n - by));

function round(lane: bigint, input: bigint): bigint {
  // Constant shifts let the engine keep this in machine words.
  const sum = BigInt.asUintN(64, lane + input * P2);
  return BigInt.asUintN(64, (BigInt.asUintN(64, sum << 31n) | (sum >> 33n)) * P1);
}

/** XXH64 with seed 0: the checksum of a zstd frame, which fzstd does not verify. */
export class Xxh64 {
  readonly #lanes = BigUint64Array.of(P1 + P2, P2, 0n, -P1);
  #rest = new Uint8Array();
  #length = 0;

  update(chunk: Uint8Array): void {
    const bytes = new Uint8Array(this.#rest.length + chunk.length);
    bytes.set(this.#rest);
    bytes.set(chunk, this.#rest.length);
    const whole = bytes.length - (bytes.length % STRIPE);
    const words = new BigUint64Array(bytes.buffer, 0, whole / 8);
    const lanes = this.#lanes;
    for (let i = 0; i < words.length; i++) lanes[i & 3] = round(lanes[i & 3]!, words[i]!);
    this.#rest = bytes.slice(whole);
    this.#length += chunk.length;
  }

  /** The low 32 bits, which are all that zstd stores. */
  digest(): number {
    let hash = P5;
    if (this.#length >= STRIPE) {
      hash = [1n, 7n, 12n, 18n].reduce((sum, by, i) => sum + rotate(this.#lanes[i]!, by), 0n);
      for (const lane of this.#lanes) hash = (hash ^ round(0n, lane)) * P1 + P4;
    }
    hash += BigInt(this.#length);
    const rest = new DataView(this.#rest.buffer);
    let at = 0;
    for (; at + 8 <= rest.byteLength; at += 8) {
      hash = rotate(hash ^ round(0n, rest.getBigUint64(at, true)), 27n) * P1 + P4;
    }
    for (; at + 4 <= rest.byteLength; at += 4) {
      hash = rotate(hash ^ (BigInt(rest.getUint32(at, true)) * P1), 23n) * P2 + P3;
    }
    for (; at < rest.byteLength; at++)
      hash = rotate(hash ^ (BigInt(rest.getUint8(at)) * P5), 11n) * P1;
    hash = wrap(hash);
    hash = wrap((hash ^ (hash >> 33n)) * P2);
    hash = wrap((hash ^ (hash >> 29n)) * P3);
    return Number(BigInt.asUintN(32, hash ^ (hash >> 32n)));
  }
}
