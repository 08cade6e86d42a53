import { openFile } from '@xdray/input';
import { isSpecName } from '../state/files.ts';
import type { FileContent, FileWorker } from './file-worker.ts';
import { runTask } from './run-task.ts';

/** Unpacks a file and reads its text, off the main thread. Throws `Cancelled` at the user's wish. */
export async function readFile(file: Blob, name: string): Promise<FileContent> {
  // A folder of small specs is read sooner than a worker for each could start.
  const spec = isSpecName(name) ? await openFile(file, name) : undefined;
  if (spec?.kind === 'spec') return spec;
  const worker = new Worker(new URL('./file-worker.ts', import.meta.url), { type: 'module' });
  return runTask<FileWorker, FileContent>(worker, `Reading ${name}`, (read, onProgress) =>
    read(file, name, onProgress),
  );
}
