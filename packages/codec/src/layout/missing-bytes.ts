import { padded } from '../schema/sizes.ts';
import type { FlatLayout } from './layout.ts';
import { hasLength, Op } from './ops.ts';

/** For a value that the input cuts short, the fewest further bytes that could complete it. */
export function missingBytes(layout: FlatLayout): number {
  const { broken, faults, overshot } = layout.walk;
  const last = faults?.at(-1)?.code;
  const isCut = overshot || last === 'truncated' || last === 'count-too-large';
  if (broken < 0 || !isCut) return 0;

  const itemsAfter = (array: number, done: number): number => {
    const { op, length, parts } = layout.entryOf(array);
    return ((op === Op.array ? layout.wordOf(array) >>> 0 : length) - done) * parts[0]!.leastSize;
  };
  const entry = layout.entryOf(broken);
  const start = layout.startOf(broken);
  const hasWord = layout.limit - start >= 4;
  let end = start + entry.leastSize;
  if (entry.op === Op.list) end = start + padded(layout.limit - start + 1);
  else if (hasWord && hasLength(entry)) end += padded(layout.wordOf(broken) >>> 0);
  else if (hasWord && entry.op === Op.array) end += itemsAfter(broken, 0);

  for (const { parent, position } of layout.descentTo(broken)) {
    const { op, parts } = layout.entryOf(parent);
    if (op === Op.struct)
      end += parts.slice(position + 1).reduce((sum, part) => sum + part.leastSize, 0);
    else if (op === Op.array || op === Op.fixedArray) end += itemsAfter(parent, position + 1);
    else if (op === Op.list) end += 4;
  }
  return Math.max(end - layout.limit, 0);
}
