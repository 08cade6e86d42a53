import { compileSpec } from '@xdray/codec';
import type { SpecSource } from '@xdray/codec/spec';
import { listMessages } from '@xdray/protocols/capture';
import type { MessageRow } from '@xdray/protocols/messages';
import { expose } from 'comlink';

/** `onRows` resolves when the page has taken the batch, so that all have arrived before the result. */
async function list(
  file: Blob,
  own: SpecSource,
  onRows: (rows: MessageRow[]) => unknown,
  onProgress: (fraction: number) => unknown,
): Promise<{ warnings: string[] }> {
  let delivered: unknown;
  const { warnings } = await listMessages(file, compileSpec(own.files, own).schema, {
    onRows: (rows) => void (delivered = onRows(rows)),
    onProgress: (done, total) => void onProgress(done / total),
  });
  await delivered;
  return { warnings };
}

export type CaptureWorker = typeof list;

expose(list);
