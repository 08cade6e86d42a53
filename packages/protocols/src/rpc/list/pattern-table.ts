import type { RpcMessage } from '../scan/rpc-message.ts';
import type { RpcSpecs } from '../specs.ts';
import { hasWords, patternOf, type Pattern } from './pattern.ts';

const MOST_PATTERNS = 4096;
/** Of one procedure and length. */
const MOST_ALIKE = 16;
/**
 * Trying to make a pattern costs several readings, so it is paid for mostly by the messages that
 * matched one. The price is odd, so that calls and replies both get their turns.
 */
const CREDIT = { atFirst: 8000, forMatch: 9, forMiss: 1, price: 63 };

/** Finds the patterns of messages, and learns new ones as it goes. */
export class PatternTable {
  readonly #specs: RpcSpecs;
  /** By procedure and length. */
  readonly #patterns = new Map<number, Pattern[]>();
  #count = 0;
  #credit = CREDIT.atFirst;
  /** The latest message, since its row and each comparison of a filter ask in turn. */
  #index = -1;
  #bytes: Uint8Array | undefined;
  #found: Pattern | undefined;
  /** Of the latest message's buffer, which is mostly the next one's too. */
  #view: DataView | undefined;
  #buffer: ArrayBufferLike | undefined;

  constructor(specs: RpcSpecs) {
    this.#specs = specs;
  }

  find(message: RpcMessage, bytes: Uint8Array): Pattern | undefined {
    if (message.cut || message.gss) return undefined;
    if (message.index === this.#index && bytes === this.#bytes) return this.#found;
    this.#index = message.index;
    this.#bytes = bytes;
    const key = ((bytes.length << 6) + (message.procedure ?? 0)) & 0xfffffff;
    const alike = this.#patterns.get(key);
    const known = alike && this.#match(alike, message, bytes);
    this.#credit += known ? CREDIT.forMatch : CREDIT.forMiss;
    return (this.#found = known ?? this.#learn(key, message, bytes));
  }

  #match(alike: readonly Pattern[], message: RpcMessage, bytes: Uint8Array): Pattern | undefined {
    const { buffer, byteOffset, length } = bytes;
    if (buffer !== this.#buffer) this.#view = new DataView((this.#buffer = buffer));
    for (let i = 0; i < alike.length; i++) {
      const pattern = alike[i]!;
      if (
        pattern.length === length &&
        pattern.program === message.program &&
        pattern.version === message.version &&
        pattern.procedure === message.procedure &&
        hasWords(this.#view!, byteOffset, pattern)
      )
        return pattern;
    }
    return undefined;
  }

  #learn(key: number, message: RpcMessage, bytes: Uint8Array): Pattern | undefined {
    if (this.#credit < CREDIT.price) return undefined;
    this.#credit -= CREDIT.price;
    const pattern = patternOf(message, bytes, this.#specs);
    if (!pattern) return undefined;
    if (++this.#count % MOST_PATTERNS === 0) this.#patterns.clear();
    const alike = this.#patterns.get(key) ?? [];
    if (alike.push(pattern) > MOST_ALIKE) alike.shift();
    this.#patterns.set(key, alike);
    return pattern;
  }
}

const tables = new WeakMap<RpcSpecs, PatternTable>();

/** One table serves a listing and every filter on it. */
export function patternsFor(specs: RpcSpecs): PatternTable {
  if (!tables.has(specs)) tables.set(specs, new PatternTable(specs));
  return tables.get(specs)!;
}
