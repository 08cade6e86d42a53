import type { Skipped } from './types.ts';

/** Of each kind. The rest are counted together. */
const MAX_ENTRIES = 64;

export type SkipReason = Pick<Skipped, 'what' | 'kind'>;

export const unreadable = (what: string): SkipReason => ({ what, kind: 'unreadable' });
export const noMessage = (what: string): SkipReason => ({ what, kind: 'no-message' });
export const background = (what: string): SkipReason => ({ what, kind: 'background' });

/** Counts what a scan does not read. */
export class SkipCounter {
  private readonly kinds: Record<Skipped['kind'], Map<string, Skipped>> = {
    unreadable: new Map(),
    'no-message': new Map(),
    background: new Map(),
  };

  add(reason: SkipReason, frame: number, count = 1, unit: Skipped['unit'] = 'frame'): void {
    const entries = this.kinds[reason.kind];
    const isOverflow = entries.size >= MAX_ENTRIES && !entries.has(reason.what);
    const what = isOverflow ? `other ${unit === 'frame' ? 'traffic' : 'data'}` : reason.what;
    const entry = entries.get(what);
    if (!entry) return void entries.set(what, { what, kind: reason.kind, count, unit, frame });
    entry.count += count;
    entry.frame = Math.min(entry.frame, frame);
  }

  list(): Skipped[] {
    return Object.values(this.kinds).flatMap((entries) =>
      [...entries.values()].sort((a, b) => a.frame - b.frame),
    );
  }
}

export const skipWarning = ({ what, count, unit, frame }: Skipped): string =>
  `Skipped ${count} ${unit}${count === 1 ? '' : 's'} of ${what}, from frame ${frame}.`;
