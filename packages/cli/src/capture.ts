import { CaptureError, mergeCaptures, type CaptureFile } from '@xdray/capture';
import type { Schema } from '@xdray/codec';
import { scanCaptureRows, viewOfRow } from '@xdray/inspector';
import { asPhrase, DataError, UsageError } from './failure.ts';
import { captureIn, withFile, withPlace, type FileContent } from './files.ts';
import { captureSource, noteFlows, type FlowOptions } from './flows.ts';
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
  own: Schema | undefined,
  options: FlowOptions & { frame?: number },
): Promise<Input[]> {
  const { frame } = options;
  const inputs: Input[] = [];
  await withCapture([content], async (file) => {
    const source = await captureSource(file, own, options);
    noteFlows(source);
    await scanCaptureRows(source, {
      brief: true,
      onRow({ item: row }, bytes) {
        if (frame !== undefined && row.frame !== frame) return;
        const readings = [binary(Uint8Array.from(bytes))];
        const steps = frame === undefined ? [`packet ${row.frame}`] : [];
        const isOwn = 'view' in row;
        if (!isOwn && (options.type ?? options.framing) !== undefined)
          throw new UsageError('an RPC header gives the type: leave out --type and --framing');
        // These bytes are without their framing.
        const bare = isOwn && ({ framing: 'single', start: 0 } as const);
        inputs.push({ readings, steps, origin: {}, choices: { ...viewOfRow(row), ...bare } });
      },
    });
  });
  if (inputs.length === 0 && frame !== undefined)
    throw new UsageError(`no message is listed under frame ${frame}`);
  return inputs;
}
