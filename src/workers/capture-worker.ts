import { inlineJobs, unpackActiveSpec, type ScanOutcome } from '@xdray/inspector';
import type { PortableSource } from './job-worker.ts';
import type { CaptureRow } from '@xdray/protocols/messages';
import { expose } from 'comlink';

/** `onRows` resolves when the page has taken the batch, so that all have arrived before the result. */
async function list(
  source: PortableSource & { kind: 'capture' },
  onRows: (rows: CaptureRow[]) => unknown,
  onProgress: (fraction: number) => unknown,
): Promise<ScanOutcome> {
  let delivered: unknown;
  const outcome = await inlineJobs.listCapture(
    { ...source, activeSpec: await unpackActiveSpec(source.activeSpec) },
    (rows) => void (delivered = onRows(rows)),
    { onProgress: (fraction) => void onProgress(fraction) },
  );
  await delivered;
  return outcome;
}

export type CaptureWorker = typeof list;

expose(list);
