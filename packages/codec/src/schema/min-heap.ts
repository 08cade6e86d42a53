interface Keyed<T> {
  readonly key: number;
  readonly item: T;
}

/** Gives its items back by ascending key. */
export class MinHeap<T> {
  readonly #slots: Keyed<T>[] = [];

  push(key: number, item: T): void {
    const slots = this.#slots;
    let at = slots.length;
    for (; at > 0 && slots[(at - 1) >> 1]!.key > key; at = (at - 1) >> 1)
      slots[at] = slots[(at - 1) >> 1]!;
    slots[at] = { key, item };
  }

  pop(): Keyed<T> | undefined {
    const slots = this.#slots;
    const least = slots[0];
    const last = slots.pop();
    if (!last || slots.length === 0) return least;
    let at = 0;
    for (let child = 1; child < slots.length; child = 2 * at + 1) {
      if (child + 1 < slots.length && slots[child + 1]!.key < slots[child]!.key) child++;
      if (slots[child]!.key >= last.key) break;
      slots[at] = slots[child]!;
      at = child;
    }
    slots[at] = last;
    return least;
  }
}
