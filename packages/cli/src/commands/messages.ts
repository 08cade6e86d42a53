import { safeJson } from '@xdray/codec/values';
import {
  catalogOf,
  cellText,
  COLUMNS,
  compileQuery,
  fieldText,
  FilterError,
  hasOwnFlows,
  listPrinter,
  scanItems,
  usefulColumns,
  type CompiledQuery,
  type Item,
  type ItemSource,
  type OpenItem,
} from '@xdray/inspector';
import { MessageTable } from '@xdray/protocols/capture';
import type { MessageRow } from '@xdray/protocols/messages';
import type { ReadOptions } from '../detect-input.ts';
import { markFaulty, UsageError } from '../failure.ts';
import { flowLines, noteFlows, suggestFlows } from '../flows.ts';
import { note, say, stdout, warn } from '../output.ts';
import { problemLine } from '../problems.ts';
import { withSources } from '../sources.ts';
import { TablePrinter } from '../table.ts';

export interface MessagesOptions extends ReadOptions {
  readonly format: 'table' | 'jsonl' | 'csv';
  readonly filter?: string;
  readonly fields?: readonly string[];
}

interface Printer {
  add(open: OpenItem): void;
  flush(): void;
}

// A table's columns are chosen by this many rows.
const SAMPLED_ROWS = 5000;

async function queryFor(
  source: ItemSource,
  { filter = '', fields = [] }: MessagesOptions,
): Promise<CompiledQuery | undefined> {
  if (filter === '' && fields.length === 0) return undefined;
  const catalog = await catalogOf(source);
  const compile = (
    flag: string,
    text: string,
    query: { filter: string; fields: readonly string[] },
  ): CompiledQuery => {
    try {
      return compileQuery(catalog, query);
    } catch (error) {
      if (!(error instanceof FilterError)) throw error;
      const marker = ' '.repeat(error.start) + '^'.repeat(Math.max(error.end - error.start, 1));
      throw new UsageError(`in ${flag}: ${error.message}`, {
        details: text.length > 200 ? [] : [text, marker],
      });
    }
  };
  for (const field of fields) compile('--fields', field, { filter: '', fields: [field] });
  return compile('--filter', filter, { filter, fields });
}

/** Shows the columns that say something about the first rows. */
function generalTable(fields: CompiledQuery['fields']): Printer {
  let waiting: { item: Item; cells: string[] }[] = [];
  let print: ((row: (typeof waiting)[number]) => void) | undefined;
  let table: TablePrinter | undefined;
  const start = (): void => {
    const columns = usefulColumns(waiting.map(({ item }) => item))
      .map((name) => COLUMNS.get(name)!)
      .filter((column) => !fields.some((field) => field.column === column));
    const titles = columns.map(({ title, kind }) => ({
      title,
      alignRight: kind === 'number' || kind === 'seconds',
    }));
    table = new TablePrinter([...titles, ...fields.map(({ name }) => ({ title: name }))], (line) =>
      stdout.line(line),
    );
    const textOf = (item: Item) =>
      columns.map(
        (column) =>
          cellText(column, item) +
          (column === COLUMNS.get('op') && item.kind !== 'message' ? ` ${item.kind}` : ''),
      );
    print = ({ item, cells }) => table!.add([...textOf(item), ...cells]);
    waiting.forEach(print);
    waiting = [];
  };
  return {
    add(open) {
      const row = { item: { ...open.item }, cells: fields.map((field) => fieldText(field, open)) };
      if (print) print(row);
      else if (waiting.push(row) >= SAMPLED_ROWS) start();
    },
    flush() {
      if (waiting.length > 0) start();
      table?.flush();
    },
  };
}

function printerFor(
  source: ItemSource,
  format: MessagesOptions['format'],
  fields: CompiledQuery['fields'],
): Printer {
  if (format !== 'table') {
    const printer = listPrinter(format, source.kind, fields);
    if (printer.heading !== undefined) stdout.line(printer.heading);
    return { add: (open) => stdout.line(printer.line(open)), flush() {} };
  }
  if (source.kind !== 'capture' || hasOwnFlows(source) || fields.length > 0)
    return generalTable(fields);
  const table = new MessageTable((lines) => stdout.utf8(lines));
  return { add: ({ item }) => table.add(item as MessageRow), flush: () => table.flush() };
}

const placeOf = ({ frame, key, index }: Item): string =>
  frame === undefined ? key || `item ${index}` : `frame ${frame}`;

export async function messages(files: string[], options: MessagesOptions): Promise<void> {
  await withSources(files, options, async ({ source, name, warnings }, values) => {
    if (source.kind === 'capture' && options.flows) {
      const { flows } = source.found!;
      if (options.format === 'csv') throw new UsageError('--flows prints a table or JSON lines');
      return stdout.lines(
        options.format === 'table' ? flowLines(flows) : flows.map((flow) => safeJson(flow)),
      );
    }
    if (source.kind === 'capture') noteFlows(source);
    const query = await queryFor(source, options);
    const printer = printerFor(source, options.format, query?.fields ?? []);
    const stop = new AbortController();
    const counts = { all: 0, shown: 0 };
    const visit = (open: OpenItem): void => {
      if (stdout.isClosed) return stop.abort();
      counts.all++;
      if (query && !query.filter.matches(open)) return;
      counts.shown++;
      printer.add(open);
      const { problems = [] } = open.item;
      if (problems.length === 0) return;
      printer.flush();
      for (const problem of problems) say(`${placeOf(open.item)}: ${problemLine(problem)}`);
      markFaulty();
    };
    const brief =
      options.format === 'table' &&
      !hasOwnFlows(source) &&
      !query?.needsRow &&
      !query?.fields.length;
    const outcome = await scanItems(source, visit, { brief, signal: stop.signal })
      .catch((error: unknown) => {
        if (error !== stop.signal.reason) throw error;
      })
      .finally(() => printer.flush());

    const untyped = values.filter(
      ({ document, confidence }) => !document.root || confidence?.level === 'doubtful',
    );
    const all = [...warnings, ...(outcome?.warnings ?? [])];
    if (untyped.length > 0)
      all.push(
        `the type of ${untyped.length} of ${values.length} values is in doubt; see --spec and --type`,
      );
    for (const warning of all) warn(warning, name);
    if (counts.all === 0)
      note(
        source.kind === 'capture'
          ? 'the capture holds no message that a spec describes'
          : 'the input holds no item',
      );
    else if (counts.shown === 0) note(`none of the ${counts.all} items matches the filter`);
    if (counts.all === 0 && source.kind === 'capture') await suggestFlows(source);
  });
}
