import { CaptureError, type CaptureFile } from '@xdray/capture';
import type { Schema } from '@xdray/codec';
import { listMessages } from '@xdray/protocols/capture';
import { contextOf, type MessageRow } from '@xdray/protocols/messages';
import { asPhrase, DataError, UsageError } from './failure.ts';
import { openSource, withPlace, withFile, type InputFile } from './files.ts';
import { binary, type Input } from './input.ts';

/** Calls `onRow` for each message of a capture, until it returns false. Gives the warnings. */
export async function eachMessage(
  source: InputFile,
  own: Schema | undefined,
  onRow: (row: MessageRow, bytes: Uint8Array) => boolean,
  brief = false,
): Promise<string[]> {
  const opened = await openSource(source);
  const place = source.name;
  if (opened.kind !== 'capture') {
    const details = ['for a single message, pasted or binary, use "xdray decode"'];
    throw new DataError('this is not a pcap or pcapng capture', { place, details });
  }
  const stop = new AbortController();
  let isWanted = true;
  const list = (file: Blob | CaptureFile) =>
    listMessages(file, own, {
      brief,
      signal: stop.signal,
      onRow(row, bytes) {
        if (!isWanted) return;
        isWanted = onRow(row, bytes);
        if (!isWanted) stop.abort();
      },
    });
  const { path } = source;
  const isAsOnDisk = path !== undefined && opened.blob === source.blob;
  try {
    const { warnings } = await withPlace(source, () =>
      isAsOnDisk ? withFile(path, list) : list(opened.blob),
    );
    return warnings;
  } catch (error) {
    if (error === stop.signal.reason) return [];
    throw error instanceof CaptureError ? new DataError(asPhrase(error.message), { place }) : error;
  }
}

/** The messages that `xdray messages` lists under a frame. */
export async function readFrame(
  source: InputFile,
  frame: number,
  own: Schema | undefined,
): Promise<Input[]> {
  const inputs: Input[] = [];
  await eachMessage(source, own, (row, bytes) => {
    if (row.frame !== frame) return true;
    const readings = [binary(Uint8Array.from(bytes))];
    inputs.push({ readings, steps: [], origin: {}, message: contextOf(row) });
    return true;
  });
  if (inputs.length === 0) throw new UsageError(`no message is listed under frame ${frame}`);
  return inputs;
}
