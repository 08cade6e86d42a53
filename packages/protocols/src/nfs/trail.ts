const MOST_BRANCHES = 4096;

class Branch<Value> {
  value: Value | undefined;
  readonly part: unknown;
  all: Map<unknown, Branch<Value>> | undefined;
  /** The way taken last is mostly taken again, which spares a look-up. */
  last: Branch<Value> | undefined;

  constructor(part?: unknown) {
    this.part = part;
  }
}

/** Remembers values by keys of several parts, which are never joined. A full one starts afresh. */
export class TrieCache<Value> {
  #root = new Branch<Value>();
  #at = this.#root;
  #size = 0;

  start(): this {
    if (this.#size >= MOST_BRANCHES) {
      this.#root = new Branch();
      this.#size = 0;
    }
    this.#at = this.#root;
    return this;
  }

  follow(part: unknown): this {
    const { last } = this.#at;
    this.#at = last !== undefined && last.part === part ? last : this.#turn(part);
    return this;
  }

  /** Where the parts so far have led. */
  get end(): { value: Value | undefined } {
    return this.#at;
  }

  #turn(part: unknown): Branch<Value> {
    const all = (this.#at.all ??= new Map<unknown, Branch<Value>>());
    let branch = all.get(part);
    if (!branch) {
      all.set(part, (branch = new Branch(part)));
      this.#size++;
    }
    return (this.#at.last = branch);
  }
}
