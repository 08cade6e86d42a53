import type { RpcMessage } from '../scan/rpc-message.ts';
import type { RpcSpecs } from '../specs.ts';
import { hasWords, patternOf, type Pattern } from './pattern.ts';

const MOST_PATTERNS = 4096;
/** Of one procedure and length. */
const MOST_ALIKE = 16;
/**
 * Making a pattern costs about two readings, so traffic that never repeats must seldom try. The
 * number is odd, so that calls and replies both get their turns.
 */
const LOOKUPS_PER_ATTEMPT = 7;

/** Finds the patterns of messages, and learns new ones as it goes. */
export class PatternTable {
  readonly #specs: RpcSpecs;
  /** By procedure and length. */
  readonly #patterns = new Map<number, Pattern[]>();
  #count = 0;
  #credit = 0;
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
    this.#credit++;
    const key = ((bytes.length << 6) + (message.procedure ?? 0)) & 0xfffffff;
    const alike = this.#patterns.get(key);
    const known = alike && this.#match(alike, message, bytes);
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
    if (this.#credit < LOOKUPS_PER_ATTEMPT) return undefined;
    this.#credit -= LOOKUPS_PER_ATTEMPT;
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
