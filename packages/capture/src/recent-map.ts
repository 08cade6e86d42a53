/** A map that keeps between `capacity` and twice as many of its most recently used entries. */
export class RecentMap<Key, Value> {
  private young = new Map<Key, Value>();
  private old = new Map<Key, Value>();
  private readonly capacity: number;
  private readonly onEvict: ((value: Value, key: Key) => void) | undefined;

  constructor(capacity: number, onEvict?: (value: Value, key: Key) => void) {
    this.capacity = capacity;
    this.onEvict = onEvict;
  }

  get(key: Key): Value | undefined {
    const young = this.young.get(key);
    if (young !== undefined) return young;
    const old = this.old.get(key);
    if (old !== undefined) this.set(key, old);
    return old;
  }

  set(key: Key, value: Value): void {
    if (this.old.size > 0) this.old.delete(key);
    this.young.set(key, value);
    if (this.young.size < this.capacity) return;
    if (this.onEvict) this.old.forEach(this.onEvict);
    this.old = this.young;
    this.young = new Map();
  }

  delete(key: Key): void {
    this.young.delete(key);
    this.old.delete(key);
  }

  values(): Value[] {
    return [...this.old.values(), ...this.young.values()];
  }
}
