import { clockText } from './columns.ts';
import type { Item } from './item.ts';

export interface TimelineBin {
  /** Calls, and messages that are neither call nor reply. */
  calls: number;
  errors: number;
  /** The latency of the slowest reply, in seconds. */
  slowest: number;
}

export interface Timeline {
  /** Seconds since 1970. */
  readonly start: number;
  readonly end: number;
  readonly bins: readonly TimelineBin[];
  /** A filter for the items from one bin to another, both included. */
  filterOf(first: number, last: number): string;
}

/** Undefined if the items have no times, or all the same. */
export function timelineOf(items: readonly Item[], count: number): Timeline | undefined {
  let [start, end] = [Infinity, -Infinity];
  for (const { time = NaN } of items) {
    if (time < start) start = time;
    if (time > end) end = time;
  }
  if (!(end > start)) return undefined;
  const width = (end - start) / count;
  const bins = Array.from({ length: count }, () => ({ calls: 0, errors: 0, slowest: 0 }));
  for (const { time, kind, status, latency } of items) {
    const bin = bins[Math.min(Math.floor((time! - start) / width), count - 1)]!;
    if (kind !== 'reply') bin.calls++;
    if (status?.isError) bin.errors++;
    bin.slowest = Math.max(bin.slowest, latency ?? 0);
  }

  // A time of day is easier to read, but cannot span midnight, and is shown to the millisecond only.
  const isClock =
    width > 0.005 &&
    new Date(start * 1000).toDateString() === new Date(end * 1000 + 1).toDateString();
  const firstFrame = items[0]!.time! - items[0]!.elapsed!;
  const edge = (bin: number): string => {
    const time = start + bin * width;
    return isClock ? clockText(time) : (time - firstFrame).toFixed(6);
  };
  const filterOf = (first: number, last: number): string =>
    last < count - 1
      ? `time >= ${edge(first)} and time < ${edge(last + 1)}`
      : `time >= ${edge(first)}`;
  return { start, end, bins, filterOf };
}

const TIME_RANGE = /(?:^| and )time >= [\d:.]+(?: and time < [\d:.]+)?$/;

/** Narrows a filter by another. A new range of time takes the place of the one before. */
export function narrowFilter(filter: string, by: string): string {
  const kept = (TIME_RANGE.test(by) ? filter.replace(TIME_RANGE, '') : filter).trim();
  if (!kept) return by;
  return `${/\bor\b|\|\|/i.test(kept) ? `(${kept})` : kept} and ${by}`;
}
