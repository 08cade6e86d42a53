import { CaptureError, mergeCaptures, type CaptureFile } from '@xdray/capture';
import type { Schema } from '@xdray/codec';
import { listMessages } from '@xdray/protocols/capture';
import { contextOf } from '@xdray/protocols/messages';
import { asPhrase, DataError, UsageError } from './failure.ts';
import { captureIn, withFile, withPlace, type FileContent } from './files.ts';
import { binary, type Input } from './input.ts';

/** Lends out the captures in these files as one, merged by time. */
export async function withCapture<T>(
  contents: readonly FileContent[],
  use: (file: Blob | CaptureFile) => Promise<T>,
): Promise<T> {
  const blobs = contents.map((content) => captureIn(content)!);
  const { file } = contents[0]!;
  const place = contents.map((content) => content.file.name).join(', ');
  const path = blobs.length === 1 && blobs[0] === file.blob ? file.path : undefined;
  try {
    return await withPlace(file, () => (path ? withFile(path, use) : use(mergeCaptures(blobs))));
  } catch (error) {
    throw error instanceof CaptureError ? new DataError(asPhrase(error.message), { place }) : error;
  }
}

/** The messages that `xdray messages` lists under a frame or, with none given, all of them. */
export async function readFrame(
  content: FileContent,
  frame: number | undefined,
  own: Schema | undefined,
): Promise<Input[]> {
  const inputs: Input[] = [];
  await withCapture([content], (file) =>
    listMessages(file, own, {
      brief: true,
      onRow(row, bytes) {
        if (frame !== undefined && row.frame !== frame) return;
        const readings = [binary(Uint8Array.from(bytes))];
        const steps = frame === undefined ? [`packet ${row.frame}`] : [];
        inputs.push({ readings, steps, origin: {}, message: contextOf(row) });
      },
    }),
  );
  if (inputs.length === 0 && frame !== undefined)
    throw new UsageError(`no message is listed under frame ${frame}`);
  return inputs;
}
