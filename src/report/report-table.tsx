import { escapeText, formatCount } from '@xdray/codec/text';
import type { ReportTable, TableRow } from '@xdray/protocols';
import { Check, CircleHelp, TriangleAlert, X } from 'lucide-react';
import { useState, type CSSProperties } from 'react';
import { showFilter } from './findings.tsx';
import { Text } from './rich-text.tsx';

const MARKS = {
  ok: [Check, 'good'],
  failed: [X, 'error'],
  warning: [TriangleAlert, 'warning'],
  unknown: [CircleHelp, 'muted'],
} as const;
const ROWS_AT_ONCE = 200;
const DEEPEST_INDENT = 10;

function Mark({ mark }: { mark: keyof typeof MARKS }) {
  const [Icon, tone] = MARKS[mark];
  return <Icon className={tone} role="img" aria-hidden={false} aria-label={mark} />;
}

function Row({
  row: { cells, depth = 0, mark, meter, filter },
  width,
}: {
  row: TableRow;
  width: number;
}) {
  const [first = [], ...rest] = cells;
  return (
    <tr style={{ '--depth': Math.min(depth, DEEPEST_INDENT) } as CSSProperties}>
      <td colSpan={width - rest.length}>
        <div className="lead">
          {mark && <Mark mark={mark} />}
          {filter ? (
            <button className="link" onClick={() => showFilter(filter)}>
              <Text
                of={first.map((span) =>
                  typeof span === 'string' ? span : { ...span, evidence: undefined },
                )}
              />
            </button>
          ) : (
            <span>
              <Text of={first} />
            </span>
          )}
          {meter !== undefined && (
            <meter className={meter > 1 ? 'over' : ''} value={meter} aria-label="Share used" />
          )}
        </div>
      </td>
      {rest.map((cell, i) => (
        <td key={i}>
          <Text of={cell} />
        </td>
      ))}
    </tr>
  );
}

export function Rows({ table: { title, headings, rows, note } }: { table: ReportTable }) {
  const [most, setMost] = useState(ROWS_AT_ONCE);
  const shown = rows.slice(0, most);
  const width = Math.max(...shown.map(({ cells }) => cells.length));
  return (
    <>
      {rows.length > 0 && (
        <table aria-label={title}>
          {headings && (
            <thead>
              <tr>
                {headings.map((heading, i) => (
                  <th key={i}>{heading}</th>
                ))}
              </tr>
            </thead>
          )}
          <tbody>
            {shown.map((row, i) => (
              <Row key={i} row={row} width={width} />
            ))}
          </tbody>
        </table>
      )}
      {rows.length > most && (
        <button className="link" onClick={() => setMost(most * 3)}>
          Show more of the {formatCount(rows.length)}
        </button>
      )}
      {note && (
        <p className="muted">
          <Text of={note} />
        </p>
      )}
    </>
  );
}

export function Section({ table }: { table: ReportTable }) {
  const [isOpen, setOpen] = useState(table.placement !== 'folded');
  return (
    <details
      className="report-table"
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>{escapeText(table.title)}</summary>
      {isOpen && <Rows table={table} />}
    </details>
  );
}
