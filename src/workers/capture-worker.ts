import type { SpecSource } from '@xdray/codec/spec';
import { inlineJobs } from '@xdray/inspector';
import type { MessageRow } from '@xdray/protocols/messages';
import { expose } from 'comlink';

/** `onRows` resolves when the page has taken the batch, so that all have arrived before the result. */
async function list(
  file: Blob,
  spec: SpecSource,
  onRows: (rows: MessageRow[]) => unknown,
  onProgress: (fraction: number) => unknown,
): Promise<readonly string[]> {
  let delivered: unknown;
  const warnings = await inlineJobs.listCapture({
    file,
    spec,
    onRows: (rows) => void (delivered = onRows(rows)),
    onProgress: (fraction) => void onProgress(fraction),
  });
  await delivered;
  return warnings;
}

export type CaptureWorker = typeof list;

expose(list);
