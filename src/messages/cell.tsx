import { cellText, COLUMNS, statusNote, type ColumnName, type Item } from '@xdray/inspector';
import { ArrowLeft, ArrowRight, CircleAlert } from 'lucide-react';

interface CellProps {
  name: ColumnName;
  item: Item;
  partners: Int32Array | undefined;
}

function ProblemMark({ item }: { item: Item }) {
  const [problem] = item.problems ?? [];
  return (
    problem && (
      <CircleAlert
        className={problem.severity}
        role="img"
        aria-hidden={false}
        aria-label={problem.message}
      />
    )
  );
}

function Operation({ item }: { item: Item }) {
  const { kind, op, operations = [] } = item;
  const Arrow = kind === 'reply' ? ArrowLeft : ArrowRight;
  return (
    <>
      {kind !== 'message' && <Arrow className="muted" />}
      <span className="clip">
        {op || item.type}
        {operations.length > 1 && <span className="muted"> +{operations.length - 1}</span>}
      </span>
      {kind !== 'message' && <span className="unseen"> {kind}</span>}
      <ProblemMark item={item} />
    </>
  );
}

function Status({ item, partners }: Omit<CellProps, 'name'>) {
  const { status } = item;
  if (status)
    return <span className={`clip ${status.isError ? 'error' : 'muted'}`}>{status.name}</span>;
  const note = statusNote(item, partners);
  return <span className={`clip ${note?.isWarning ? 'warning' : 'muted'}`}>{note?.text}</span>;
}

/** The end of a path or key says the most, so that is what stays in view. */
const CLIPPED_FROM_END: readonly ColumnName[] = ['path', '#key', 'client', 'server'];

export function Cell({ name, item, partners }: CellProps) {
  const column = COLUMNS.get(name)!;
  const text = cellText(column, item);
  const isNumber = column.kind === 'number' || column.kind === 'seconds';
  const className = `cell-${name.replace('#', '') || 'index'} ${isNumber ? 'number' : ''}`;
  const title =
    name === 'op'
      ? item.summary
      : name === 'time'
        ? `${item.elapsed?.toFixed(6)} s after the first frame`
        : text;
  return (
    <div role="gridcell" className={className} title={title}>
      {name === 'op' ? (
        <Operation item={item} />
      ) : name === 'status' ? (
        <Status item={item} partners={partners} />
      ) : (
        <span className={CLIPPED_FROM_END.includes(name) ? 'clip from-end' : 'clip'}>
          <bdi dir="ltr">{text}</bdi>
        </span>
      )}
      {name === '#summary' && <ProblemMark item={item} />}
    </div>
  );
}
