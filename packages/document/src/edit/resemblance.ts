/** Whether `after` looks like `before` with one small stretch changed, and not like other data. */
export function resembles(before: ArrayLike<unknown>, after: ArrayLike<unknown>): boolean {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (
    head + tail < shorter &&
    before[before.length - 1 - tail] === after[after.length - 1 - tail]
  )
    tail++;
  return (head + tail) * 2 > Math.max(before.length, after.length);
}
