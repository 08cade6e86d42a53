import { C_SCOPE } from './c-library.ts';
import { isFallback, MACRO_SCOPE } from './fallbacks.ts';

/** Things by scoped name, looked up from the inside out as in C++. */
export class NameTable<T> {
  readonly #byKey = new Map<string, T>();
  /** For specs that leave the namespace out; null where several namespaces have the name. */
  readonly #anywhere = new Map<string, T | null>();
  readonly #givenNames: string[] = [];

  /** Returns what already has the name in that scope, which then stays. */
  declare(scope: string, name: string, thing: T): T | undefined {
    const earlier = this.#byKey.get(scope + name);
    if (earlier) return earlier;
    this.#byKey.set(scope + name, thing);
    if (isFallback({ scope })) this.#givenNames.push(name);
    else this.#anywhere.set(name, this.#anywhere.has(name) ? null : thing);
    return undefined;
  }

  find(name: string, from: string): T | undefined {
    const rooted = name.startsWith('::');
    const relative = rooted ? name.slice(2) : name;
    // A macro yields to the spec even inside another macro.
    let scope = rooted || from === MACRO_SCOPE ? '' : from;
    for (; scope; scope = scope.slice(0, scope.lastIndexOf(':', scope.length - 3) + 1)) {
      const found = this.#byKey.get(scope + relative);
      if (found) return found;
    }
    return (
      this.#byKey.get(relative) ??
      this.#anywhere.get(relative) ??
      this.#byKey.get(MACRO_SCOPE + relative) ??
      this.#byKey.get(C_SCOPE + relative)
    );
  }

  /** The names that the spec itself defines, then those it may use without defining them. */
  names(): string[] {
    return [...this.#anywhere.keys(), ...this.#givenNames];
  }
}
