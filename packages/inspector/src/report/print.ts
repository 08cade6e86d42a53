// Any report as text and as JSON.
import { formatPath } from '@xdray/codec/schema';
import { escapeText } from '@xdray/codec/text';
import type { Evidence, Finding, Report, ReportTable, RichText } from '@xdray/protocols';

const MOST_PLACES = 8;
const MOST_ROWS = 200;
const WIDEST_ALIGNED = 64;
const MARKS = { ok: 'ok', failed: 'FAILED', warning: '!', unknown: '?' };

const plain = (text: RichText = []): string =>
  text.map((span) => (typeof span === 'string' ? span : (span.full ?? span.text))).join('');

const sentence = (text: string): string => (/[.!?:]$|^$/.test(text) ? text : `${text}.`);

function placesOf({ evidence }: Finding): string {
  const frames = [...new Set(evidence.flatMap(({ frame }) => frame ?? []))];
  const fields = evidence.map(({ key, path }) =>
    [key, path && formatPath(path)].filter(Boolean).join(' '),
  );
  const places = frames.length > 0 ? frames.map(String) : [...new Set(fields.filter(Boolean))];
  if (places.length === 0) return '';
  const label = frames.length === 0 ? 'At' : frames.length > 1 ? 'Frames' : 'Frame';
  return `${label} ${places.slice(0, MOST_PLACES).join(', ')}${places.length > MOST_PLACES ? ', …' : ''}`;
}

function findingLines(finding: Finding): string[] {
  const { severity, code, title, detail, advice, filter } = finding;
  const below = [plain(detail), plain(advice), placesOf(finding), filter && `Filter: ${filter}`];
  return [
    '',
    `${severity}: ${title} [${code}]`,
    ...below.filter(Boolean).map((line) => `  ${line}`),
  ];
}

function tableLines({ title, headings, rows, note }: ReportTable): string[] {
  const hasMarks = rows.some(({ mark }) => mark);
  const body = rows
    .slice(0, MOST_ROWS)
    .map(({ cells, depth = 0, mark }) => [
      ...(hasMarks ? [mark ? MARKS[mark] : ''] : []),
      ...cells.map((cell, i) => (i === 0 ? '  '.repeat(depth) : '') + plain(cell)),
    ]);
  const grid = headings ? [[...(hasMarks ? [''] : []), ...headings], ...body] : body;
  const widthOf = (column: number): number =>
    Math.max(
      0,
      ...grid.map((cells) => cells[column]?.length ?? 0).filter((width) => width <= WIDEST_ALIGNED),
    );
  const lines = grid.map((cells) =>
    cells
      .map((cell, i) => cell.padEnd(widthOf(i)))
      .join('  ')
      .trimEnd(),
  );
  const more = rows.length > MOST_ROWS ? `and ${rows.length - MOST_ROWS} more` : '';
  return ['', title, ...[...lines, more, plain(note)].filter(Boolean).map((line) => `  ${line}`)];
}

/** Fit for a terminal or a bug report. A table that the page gives a tab is left to the JSON form. */
export function reportLines({ verdict, summary, findings, tables }: Report): string[] {
  const unsaid = summary.replace(/^Failed: (.)/, (_, first: string) => first.toUpperCase());
  return [
    `Verdict: ${verdict}. ${unsaid}`,
    ...findings.flatMap(findingLines),
    ...tables.filter(({ placement }) => placement !== 'tab').flatMap(tableLines),
  ].map(escapeText);
}

const evidenceJson = ({ frame, item, key, path }: Evidence) => ({
  frame,
  key,
  item: frame === undefined && key === undefined ? item : undefined,
  path: path && formatPath(path),
});

export function reportJson({ verdict, summary, findings, tables, json }: Report): object {
  return {
    verdict,
    summary,
    findings: findings.map(
      ({ code, severity, title, detail, advice, count = 1, filter, evidence }) => ({
        code,
        severity,
        message: [title, plain(detail), plain(advice)].filter(Boolean).map(sentence).join(' '),
        count,
        filter,
        evidence: evidence.map(evidenceJson),
      }),
    ),
    ...json,
    tables: tables.map(({ title, headings, rows }) => ({
      title,
      headings,
      rows: rows.map(({ cells }) => cells.map(plain)),
    })),
  };
}

/** The filter that lists a finding's items, if it is about a capture. */
export function filterOfFinding({ filter, evidence }: Finding): string | undefined {
  const frames = new Set(
    evidence.flatMap(({ frame, item }) => (item === undefined ? [] : (frame ?? []))),
  );
  return (
    filter ??
    (frames.size > 1 ? `frame in {${[...frames].sort((a, b) => a - b).join(', ')}}` : undefined)
  );
}
