// A list as JSON lines and as CSV, the same from the page and the command.
import type { Json } from '@xdray/codec';
import { escapeText } from '@xdray/codec/text';
import { safeJson } from '@xdray/codec/values';
import {
  bodyIn,
  hasHeldValues,
  headIn,
  nodeJson,
  openedJson,
  type TreeNode,
} from '@xdray/document';
import { messageBody, peerText } from '@xdray/protocols/messages';
import type { Selector } from '../filter/selector.ts';
import { COLUMNS, type ColumnName } from './columns.ts';
import type { Item, OpenItem } from './item.ts';
import { fieldValues, selectorFor } from './query.ts';
import { catalogOf } from './catalog-of.ts';
import { scanItems } from './scan-items.ts';
import type { ItemSource, ScanOptions } from './source.ts';

export type ListFormat = 'jsonl' | 'csv';

export interface ListPrinter {
  readonly heading?: string;
  line(open: OpenItem): string;
}

/** The released keys come first, and are null where they do not apply. */
function jsonLine(open: OpenItem, fields: readonly Selector[]): string {
  const { item } = open;
  const { frame = null, xid = null, kind, program = null, version = null, procedure = null } = item;
  const { summary, problems = [], time = null, latency = null, operations = [], names = [] } = item;
  const [source, destination] = [item.source, item.destination].map((peer) =>
    peer ? peerText(peer) : null,
  );
  const head = safeJson({
    ...{ frame, xid, kind, program, version, procedure, summary, problems },
    ...{ time, source, destination, latency, status: item.status?.name ?? null, operations, names },
    ...{ type: item.type ?? null, path: item.path ?? null, key: item.key, offset: item.offset },
    fields:
      fields[0] &&
      Object.fromEntries(fields.map((field) => [field.name, fieldValues(field, open)])),
  });
  const root = open.tree();
  const bodyOf = (node: TreeNode) => (headIn(node) ? bodyIn(node) : messageBody(node));
  const body = root && kind !== 'message' ? bodyOf(root) : root;
  const opened = body && hasHeldValues(body) ? `,"opened":${openedJson(body)}` : '';
  return `${head.slice(0, -1)},"body":${body ? nodeJson(body) : 'null'}${opened}}`;
}

const CSV_COLUMNS: Record<ItemSource['kind'], readonly ColumnName[]> = {
  capture: [
    ...([
      'frame',
      'time',
      'xid',
      'kind',
      'client',
      'server',
      'program',
      'version',
      'procedure',
    ] as const),
    ...(['op', 'status', 'path', 'latency', '#type', '#details', '#summary'] as const),
  ],
  stream: ['#', '#offset', '#type', 'status', '#summary'],
  values: ['#', '#key', '#type', 'status', '#summary'],
};

/** A spreadsheet runs a cell that begins like a formula, unless an apostrophe comes first. */
function csvCell(text: string, isNumber = false): string {
  const safe = !isNumber && /^\s*[=+\-@＝＋－＠]/.test(text) ? `'${text}` : text;
  // Quoted for semicolons too, which some spreadsheets split at.
  return /[",;]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function csvValues(selector: Selector, open: OpenItem): string {
  const values: Json[] = fieldValues(selector, open);
  const nodes = selector.nodesIn(open);
  const texts = values.map((value) =>
    typeof value === 'string' ? escapeText(value) : safeJson(value),
  );
  const isText = nodes?.some(({ data }) => data);
  return csvCell(texts.join(','), !isText && texts.length === 1 && /^-[\d.]+$/.test(texts[0]!));
}

function csvColumn(name: ColumnName, item: Item): string {
  const value = COLUMNS.get(name)!.value(item) ?? '';
  return csvCell(String(value), typeof value === 'number');
}

export function listPrinter(
  format: ListFormat,
  kind: ItemSource['kind'],
  fields: readonly Selector[],
): ListPrinter {
  if (format === 'jsonl') return { line: (open) => jsonLine(open, fields) };
  const columns = CSV_COLUMNS[kind];
  const titles = [
    ...columns.map((name) => name.replace('#', '') || 'index'),
    ...fields.map(({ name }) => name),
  ];
  return {
    heading: titles.map((title) => csvCell(title)).join(','),
    line: (open) =>
      [
        ...columns.map((name) => csvColumn(name, open.item)),
        ...fields.map((field) => csvValues(field, open)),
      ].join(','),
  };
}

export interface ListExport {
  readonly format: ListFormat;
  readonly fields: readonly string[];
  /** The items to print, in their order. Default: all. */
  readonly indexes: Int32Array | undefined;
}

export async function exportList(
  source: ItemSource,
  job: ListExport,
  options: ScanOptions,
): Promise<Blob> {
  const catalog = await catalogOf(source);
  const printer = listPrinter(
    job.format,
    source.kind,
    job.fields.map((name) => selectorFor(catalog, name)),
  );
  const places = job.indexes && new Map(Array.from(job.indexes, (index, place) => [index, place]));
  const lines = new Array<string>(places?.size ?? 0).fill('');
  const print = (open: OpenItem): void => {
    const place = places ? places.get(open.item.index) : lines.length;
    if (place !== undefined) lines[place] = `${printer.line(open)}\n`;
  };
  await scanItems(source, print, options);
  // Without the byte-order mark, Excel reads UTF-8 as a code page.
  return new Blob(printer.heading === undefined ? lines : [`\ufeff${printer.heading}\n`, ...lines]);
}
