export interface Column {
  readonly title?: string;
  readonly alignRight?: boolean;
}

// The widths come from the first rows, so that the rest need not be kept.
const MEASURED_ROWS = 5000;
const WIDEST = 100;

/** Aligns cells, which must be safe to show. A cell too wide for its column moves only its own row. */
export function* tableLines(
  columns: readonly Column[],
  rows: IterableIterator<readonly string[]>,
): Generator<string> {
  const first: (readonly string[])[] = [];
  if (columns[0]!.title) first.push(columns.map(({ title = '' }) => title));
  for (let next; first.length < MEASURED_ROWS && !(next = rows.next()).done;)
    first.push(next.value);
  const widths = columns.map((_, i) =>
    first
      .map((cells) => cells[i]!.length)
      .reduce((most, width) => (width > WIDEST ? most : Math.max(most, width)), 0),
  );
  const pad = (cell: string, i: number): string =>
    columns[i]!.alignRight ? cell.padStart(widths[i]!) : cell.padEnd(widths[i]!);
  for (const part of [first, rows])
    for (const cells of part) yield cells.map(pad).join('  ').trimEnd();
}
