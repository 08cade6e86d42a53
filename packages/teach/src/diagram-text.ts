import { columnsOf, fitted } from './columns.ts';
import { openingBetween, ROW_BITS, type Cell, type Diagram, type DiagramRow } from './diagram.ts';

const BITS = Array.from({ length: ROW_BITS }, (_, bit) => bit);

/** Offsets are written without `0x`, so that a line stays within the 72 columns of an RFC. */
export function offsetWriter({ end }: Diagram): (offset: number) => string {
  const digits = Math.max(end.toString(16).length, 4);
  return (offset) => offset.toString(16).padStart(digits, '0');
}

function centred(text: string, room: number): string {
  const spare = Math.max(room - columnsOf(text), 0);
  return ' '.repeat(spare >> 1) + text + ' '.repeat(spare - (spare >> 1));
}

function cellText(cell: Cell): string {
  const room = 2 * cell.bits - 1;
  return centred(cell.continues ? '' : fitted(cell, room), room);
}

function bitsIn(row: DiagramRow | undefined): number {
  return row?.kind === 'word' ? row.bytes.length * 8 : 0;
}

function lineBetween(above: DiagramRow | undefined, below: DiagramRow | undefined): string {
  const [from, to] = openingBetween(above, below);
  const isGap = above?.kind === 'gap' || below?.kind === 'gap';
  const bits = isGap ? ROW_BITS : Math.max(bitsIn(above), bitsIn(below));
  const opening = to > from ? '+'.padStart(2 * (to - from)) : '';
  return `+${'-+'.repeat(from)}${opening}${'-+'.repeat(bits - to)}`;
}

/** The diagram in the ASCII art of an RFC. */
export function diagramText(diagram: Diagram): string {
  const { title, rows } = diagram;
  const offset = offsetWriter(diagram);
  const margin = ' '.repeat(offset(0).length + 1);
  const ruler = (digit: (bit: number) => string | number): string =>
    `${margin} ${BITS.map(digit).join(' ')}`.trimEnd();
  const lines = [title, '', ruler((bit) => (bit % 10 ? ' ' : bit / 10)), ruler((bit) => bit % 10)];
  rows.forEach((row, i) => {
    const next = rows[i + 1];
    const isInData = row.kind === 'gap' && next?.kind === 'word' && next.cells[0]!.continues;
    if (!isInData) lines.push(margin + lineBetween(rows[i - 1], row));
    const room = 2 * ROW_BITS - 1;
    lines.push(
      row.kind === 'gap'
        ? `${margin}~${centred(fitted({ label: `(${row.note})` }, room), room)}~`
        : `${offset(row.start)} |${row.cells.map(cellText).join('|')}|`,
    );
  });
  if (rows.length > 0) lines.push(margin + lineBetween(rows.at(-1), undefined));
  return `${lines.join('\n')}\n`;
}
