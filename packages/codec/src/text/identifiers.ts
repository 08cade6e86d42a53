/** Hands out distinct identifiers, each as close as it can be to the name that is wanted. */
export class Identifiers {
  readonly #reserved: ReadonlySet<string>;
  readonly #kept: Set<string>;
  readonly #taken = new Set<string>();
  readonly #lastSuffix = new Map<string, number>();

  /** A name in `expected` goes only to what asks for it, never to something that was renamed. */
  constructor(reserved: ReadonlySet<string> = new Set(), expected: Iterable<string> = []) {
    this.#reserved = reserved;
    this.#kept = new Set(expected);
  }

  claim(wanted: string): string {
    let base = wanted.replace(/\W+/g, '_').replace(/^(?=\d|$)/, '_');
    if (this.#reserved.has(base)) base += '_';
    let name = base;
    while (this.#taken.has(name) || (name !== wanted && this.#kept.has(name))) {
      const suffix = (this.#lastSuffix.get(base) ?? 1) + 1;
      this.#lastSuffix.set(base, suffix);
      name = base.endsWith('_') ? base + suffix : `${base}_${suffix}`;
    }
    this.#taken.add(name);
    return name;
  }
}
