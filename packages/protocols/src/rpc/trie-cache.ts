const MAX_BRANCHES = 4096;

class Branch<Value> {
  value: Value | undefined;
  readonly part: unknown;
  all: Map<unknown, Branch<Value>> | undefined;
  /** The child used last. It is mostly the next one too, which spares a look-up. */
  last: Branch<Value> | undefined;

  constructor(part?: unknown) {
    this.part = part;
  }
}

/** A cache whose keys have several parts, which spares joining them. It is cleared when full. */
export class TrieCache<Value> {
  #root = new Branch<Value>();
  #at = this.#root;
  #size = 0;

  start(): this {
    if (this.#size >= MAX_BRANCHES) {
      this.#root = new Branch();
      this.#size = 0;
    }
    this.#at = this.#root;
    return this;
  }

  follow(part: unknown): this {
    const { last } = this.#at;
    this.#at = last !== undefined && last.part === part ? last : this.#child(part);
    return this;
  }

  /** The entry for the parts given since `start`. */
  get end(): { value: Value | undefined } {
    return this.#at;
  }

  #child(part: unknown): Branch<Value> {
    const all = (this.#at.all ??= new Map<unknown, Branch<Value>>());
    let branch = all.get(part);
    if (!branch) {
      all.set(part, (branch = new Branch(part)));
      this.#size++;
    }
    return (this.#at.last = branch);
  }
}
