import { compileSpec } from '@xdray/codec';
import type { SpecSource } from '@xdray/codec/spec';
import { listMessages } from '@xdray/protocols/capture';
import type { MessageRow } from '@xdray/protocols/messages';

export interface ListCaptureOptions {
  readonly file: Blob;
  readonly name?: string;
  readonly signal?: AbortSignal;
  /** The user's spec, whose programs come before the built-in ones. */
  readonly spec: SpecSource;
  readonly onRows: (rows: MessageRow[]) => void;
  readonly onProgress?: (fraction: number) => void;
}

/** Gives the capture's warnings. */
export async function listCapture(options: ListCaptureOptions): Promise<readonly string[]> {
  const { file, spec, onRows, onProgress } = options;
  const { schema } = compileSpec(spec.files, spec);
  const { warnings } = await listMessages(file, schema, {
    onRows,
    onProgress: (done, total) => onProgress?.(done / total),
  });
  return warnings;
}
