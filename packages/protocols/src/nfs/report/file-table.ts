import { formatCount } from '@xdray/codec/text';
import { code, quoted, roundedSize } from '../../findings/wording.ts';
import type { ReportTable, TableRow } from '../../report.ts';
import { MAX_FILES, type File } from '../state/files.ts';
import type { Outcome, Server, Step } from '../state/step.ts';
import { handleLabel } from '../keys.ts';

interface Totals {
  readonly file: File;
  readonly server: Server;
  /** Those that its rows have had. */
  readonly paths: string[];
  calls: number;
  read: number;
  written: number;
  errors: number;
}

const MAX_ROWS = 1000;
const MAX_PATHS = 8;

const sizeCell = (bytes: number): string[] => [bytes > 0 ? roundedSize(bytes) : ''];

/** Operations, bytes and errors, but for routine ones, of each file that has a handle. */
export class FileTable {
  readonly #totals = new Map<File, Totals>();

  /** Counts a call, once: by the handle that it gives or, for a name that is new, that its reply gives. */
  addCall(step: Step): void {
    const totals = this.#totalsOf(step);
    if (!totals) return;
    totals.calls++;
    const { path } = step.call.row;
    if (path !== null && totals.paths.length < MAX_PATHS && !totals.paths.includes(path))
      totals.paths.push(path);
  }

  addTransfer(outcome: Outcome): void {
    const { args, result } = outcome;
    const totals = this.#totalsOf(outcome);
    // NFSv2 writes all or nothing, and gives no count.
    if (totals && args.name === 'WRITE') totals.written += result.count ?? args.count ?? 0;
    else if (totals) totals.read += result.count ?? 0;
  }

  addError(step: Step): void {
    const totals = this.#totalsOf(step);
    if (totals) totals.errors++;
  }

  table(isFull: boolean): ReportTable[] {
    const all = [...this.#totals.values()];
    if (all.length === 0) return [];
    const hasServers = all.some(({ server }) => server !== all[0]!.server);
    const rows = all
      .sort((a, b) => b.errors - a.errors || b.calls - a.calls)
      .slice(0, MAX_ROWS)
      .map(({ file, server, paths, calls, read, written, errors }): TableRow => {
        const path = server.files.pathOf(file);
        const name = [
          code(path ?? handleLabel(file.handle!)),
          ...(file.removed ? [' (removed)'] : []),
        ];
        return {
          cells: [
            name,
            ...(hasServers ? [[server.address]] : []),
            [formatCount(calls)],
            sizeCell(read),
            sizeCell(written),
            [errors > 0 ? formatCount(errors) : ''],
          ],
          ...(errors > 0 && { mark: 'failed' }),
          ...(paths.length > 0 && { filter: `path in {${paths.map(quoted).join(', ')}}` }),
        };
      });
    const note = [
      all.length > MAX_ROWS
        ? `The ${formatCount(MAX_ROWS)} files with the most errors and calls, of ${formatCount(all.length)}. `
        : '',
      isFull ? `Only the first ${formatCount(MAX_FILES)} handles were followed.` : '',
    ].join('');
    const headings = [
      'File',
      ...(hasServers ? ['Server'] : []),
      'Calls',
      'Read',
      'Written',
      'Errors',
    ];
    return [
      { title: 'Files', headings, rows, placement: 'tab', ...(note && { note: [note.trim()] }) },
    ];
  }

  #totalsOf({ file, client: { server } }: Step): Totals | undefined {
    if (file?.handle === undefined) return undefined;
    let totals = this.#totals.get(file);
    if (!totals && this.#totals.size < MAX_FILES)
      this.#totals.set(
        file,
        (totals = { file, server, paths: [], calls: 0, read: 0, written: 0, errors: 0 }),
      );
    return totals;
  }
}
