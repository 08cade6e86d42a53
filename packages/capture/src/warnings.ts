const MAX_KINDS = 32;

/** Gathers warnings so that one that holds for many frames is told once. */
export class Warnings {
  private readonly kinds = new Map<string, { frame: number; count: number }>();

  add(text: string, frame: number): void {
    const known = this.kinds.get(text);
    if (known) {
      known.count++;
      known.frame = Math.min(known.frame, frame);
    } else if (this.kinds.size < MAX_KINDS) this.kinds.set(text, { frame, count: 1 });
  }

  list(): string[] {
    return Array.from(this.kinds, ([text, { frame, count }]) =>
      count === 1 ? `${text} (frame ${frame}).` : `${text} (${count} times, from frame ${frame}).`,
    );
  }
}
