import { C_SCOPE } from './c-library.ts';
import { isFallback, MACRO_SCOPE } from './fallbacks.ts';

/** Things by scoped name, looked up from the inside out as in C++. */
export class NameTable<T> {
  readonly #byKey = new Map<string, T>();
  /** The first thing of each name in any namespace, for specs that leave the namespace out. */
  readonly #anywhere = new Map<string, T>();

  /** Returns what already has the name in that scope, which then stays. */
  declare(scope: string, name: string, thing: T): T | undefined {
    const earlier = this.#byKey.get(scope + name);
    if (earlier) return earlier;
    this.#byKey.set(scope + name, thing);
    if (!isFallback({ scope }) && !this.#anywhere.has(name)) this.#anywhere.set(name, thing);
    return undefined;
  }

  find(name: string, from: string): T | undefined {
    const rooted = name.startsWith('::');
    const relative = rooted ? name.slice(2) : name;
    // A macro yields to the spec even inside another macro.
    let scope = rooted || from === MACRO_SCOPE ? '' : from;
    for (; scope; scope = scope.replace(/[^:]*::$/, '')) {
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

  /** The names that the spec itself defines. */
  names(): Iterable<string> {
    return this.#anywhere.keys();
  }
}
