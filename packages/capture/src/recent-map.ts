/** A map that keeps between `capacity` and twice as many of its most recently used entries. */
export class RecentMap<Value> {
  private young = new Map<string, Value>();
  private old = new Map<string, Value>();
  private readonly capacity: number;
  private readonly onEvict: ((value: Value) => void) | undefined;

  constructor(capacity: number, onEvict?: (value: Value) => void) {
    this.capacity = capacity;
    this.onEvict = onEvict;
  }

  get(key: string): Value | undefined {
    const young = this.young.get(key);
    if (young !== undefined) return young;
    const old = this.old.get(key);
    if (old !== undefined) this.set(key, old);
    return old;
  }

  set(key: string, value: Value): void {
    this.old.delete(key);
    this.young.set(key, value);
    if (this.young.size < this.capacity) return;
    if (this.onEvict) for (const evicted of this.old.values()) this.onEvict(evicted);
    this.old = this.young;
    this.young = new Map();
  }

  delete(key: string): void {
    this.young.delete(key);
    this.old.delete(key);
  }

  values(): Value[] {
    return [...this.old.values(), ...this.young.values()];
  }
}
