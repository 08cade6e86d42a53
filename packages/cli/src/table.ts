export interface Column {
  readonly title?: string;
  readonly alignRight?: boolean;
}

// The widths come from the first rows, so that the rest need not be kept.
const MEASURED_ROWS = 5000;
const WIDEST = 100;

/** Aligns cells, which must be safe to show. A cell too wide for its column moves only its own row. */
export class TablePrinter {
  readonly #columns: readonly Column[];
  readonly #print: (line: string) => void;
  #waiting: (readonly string[])[];
  #widths: number[] | undefined;

  constructor(columns: readonly Column[], print: (line: string) => void) {
    this.#columns = columns;
    this.#print = print;
    this.#waiting = columns[0]!.title ? [columns.map(({ title = '' }) => title)] : [];
  }

  add(cells: readonly string[]): void {
    if (this.#waiting.push(cells) >= MEASURED_ROWS || this.#widths) this.flush();
  }

  flush(): void {
    const rows = this.#waiting;
    this.#waiting = [];
    const widths = (this.#widths ??= this.#columns.map((_, i) =>
      rows
        .map((cells) => cells[i]!.length)
        .reduce((most, width) => (width > WIDEST ? most : Math.max(most, width)), 0),
    ));
    const pad = (cell: string, i: number): string =>
      this.#columns[i]!.alignRight ? cell.padStart(widths[i]!) : cell.padEnd(widths[i]!);
    for (const cells of rows) this.#print(cells.map(pad).join('  ').trimEnd());
  }
}

export function* tableLines(
  columns: readonly Column[],
  rows: Iterable<readonly string[]>,
): Generator<string> {
  const lines: string[] = [];
  const table = new TablePrinter(columns, (line) => lines.push(line));
  for (const cells of rows) {
    table.add(cells);
    yield* lines.splice(0);
  }
  table.flush();
  yield* lines;
}
