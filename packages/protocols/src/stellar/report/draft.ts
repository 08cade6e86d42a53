// A report while it is written. It points at nodes, which `publish` turns into evidence.
import type { TreeNode } from '@xdray/document';
import type { ReportValue } from '../../report-input.ts';
import type {
  Evidence,
  Finding,
  Report,
  ReportTable,
  RichText,
  Span,
  TableRow,
} from '../../report.ts';

/** A row of a tree, or a plain field of the response. */
export type Place = TreeNode | { readonly key: string } | undefined;

export interface Piece extends Omit<Span, 'evidence'> {
  readonly at?: Place;
}

export type Line = readonly (string | Piece)[];

export interface DraftFinding extends Omit<Finding, 'detail' | 'advice' | 'evidence'> {
  readonly detail: Line;
  readonly advice?: Line;
  readonly at: readonly Place[];
}

export interface DraftRow extends Omit<TableRow, 'cells'> {
  readonly cells: readonly Line[];
}

export interface DraftTable extends Omit<ReportTable, 'rows' | 'note'> {
  readonly rows: readonly DraftRow[];
  readonly note?: Line;
}

export interface Draft extends Omit<Report, 'findings' | 'tables'> {
  readonly findings: readonly DraftFinding[];
  readonly tables: readonly (DraftTable | undefined)[];
}

export const MOST_ROWS = 500;
const SEVERITIES = ['error', 'warning', 'note'];

/** `values` must be those whose trees the draft's nodes are from. */
export function publish(draft: Draft, values: readonly ReportValue[]): Report {
  const byRoot = new Map(values.map((value) => [value.root, value]));

  function evidenceOf(place: Place): Evidence | undefined {
    if (!place || !('kind' in place)) return place;
    let value: ReportValue | undefined;
    for (let node: TreeNode | undefined = place; node && !value; node = node.parent)
      value = byRoot.get(node);
    if (!value) return undefined;
    const { item, key } = value;
    return { ...(item !== undefined && { item }), ...(key && { key }), path: place.path };
  }

  const richText = (line: Line): RichText =>
    line.map((piece) => {
      if (typeof piece === 'string') return piece;
      const { at, full, ...span } = piece;
      const evidence = evidenceOf(at);
      return {
        ...span,
        ...(full && full !== span.text && { full }),
        ...(evidence && { evidence }),
      };
    });

  const finding = ({ at, detail, advice, ...rest }: DraftFinding): Finding => ({
    ...rest,
    detail: richText(detail),
    ...(advice && { advice: richText(advice) }),
    evidence: at.flatMap((place) => evidenceOf(place) ?? []),
  });

  function table({ rows, note = [], ...rest }: DraftTable): ReportTable {
    const cut = rows.length > MOST_ROWS ? [`Only the first ${MOST_ROWS} rows are shown. `] : [];
    const notes = [...cut, ...note];
    return {
      ...rest,
      rows: rows.slice(0, MOST_ROWS).map((row) => ({ ...row, cells: row.cells.map(richText) })),
      ...(notes.length > 0 && { note: richText(notes) }),
    };
  }

  return {
    ...draft,
    findings: draft.findings
      .toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity))
      .map(finding),
    tables: draft.tables.flatMap((each) =>
      each && (each.rows.length || each.note) ? table(each) : [],
    ),
  };
}
