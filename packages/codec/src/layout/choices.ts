// A dense table may have this many slots for each case, beyond a small free allowance.
const SLOTS_PER_CASE = 4;
const FREE_SLOTS = 32;
const HEADER = 3;

/**
 * Appends a map from 32-bit values to non-negative results: `[fallback, lowest, span, ...results]`
 * where the values lie close together, else `[fallback, 0, -count, ...sorted pairs]`.
 */
export function appendChoices(
  pool: number[],
  results: Map<number, number>,
  fallback: number,
): number {
  const address = pool.length;
  const values = [...results.keys()].sort((a, b) => a - b);
  const lowest = values[0] ?? 0;
  const span = (values.at(-1) ?? -1) - lowest + 1;
  if (span <= values.length * SLOTS_PER_CASE + FREE_SLOTS) {
    pool.push(fallback, lowest, span);
    for (let i = 0; i < span; i++) pool.push(results.get(lowest + i) ?? -1);
  } else {
    pool.push(fallback, 0, -values.length);
    for (const value of values) pool.push(value, results.get(value)!);
  }
  return address;
}

/** The result for `value`, or -1 when no case has it. */
export function choose(pool: Int32Array, address: number, value: number): number {
  const span = pool[address + 2]!;
  if (span < 0) return search(pool, address + HEADER, -span, value);
  const slot = value - pool[address + 1]!;
  return slot >= 0 && slot < span ? pool[address + HEADER + slot]! : -1;
}

/** The result for values that no case has. */
export function fallbackOf(pool: Int32Array, address: number): number {
  return pool[address]!;
}

function search(pool: Int32Array, first: number, count: number, value: number): number {
  for (let low = 0, high = count; low < high;) {
    const middle = (low + high) >> 1;
    const candidate = pool[first + 2 * middle]!;
    if (candidate === value) return pool[first + 2 * middle + 1]!;
    if (candidate < value) low = middle + 1;
    else high = middle;
  }
  return -1;
}
