import bzip from '@openpgp/seek-bzip';
import { collect, damaged, endAtCut, type DecompressOptions } from './archive-output.ts';
import { bytesOf } from './bytes.ts';
import { InputError, sizeName } from './errors.ts';

/** The decoder cannot wait for input, so the archive is read whole. */
const LARGEST_ARCHIVE = 1 << 28;
const CHUNK = 1 << 16;

class EndOfInput extends Error {}

export async function bunzip2(source: Blob, options: DecompressOptions): Promise<Blob> {
  if (source.size > LARGEST_ARCHIVE)
    throw new InputError(`The bzip2 archive is past the limit of ${sizeName(LARGEST_ARCHIVE)}`);
  const archive = await bytesOf(source);
  return collect(options.limit, (output) => {
    let read = 0;
    const chunk = new Uint8Array(CHUNK);
    let used = 0;
    const flush = () => {
      options.signal?.throwIfAborted();
      output.add(chunk.slice(0, used));
      used = 0;
      output.forecast((output.size * archive.length) / read);
      options.onProgress?.(read / archive.length);
    };
    const readByte = () => {
      if (read === archive.length) throw new EndOfInput();
      return archive[read++]!;
    };
    const input = {
      readByte,
      read(buffer: Uint8Array, at: number, length: number) {
        for (let i = 0; i < length; i++) buffer[at + i] = readByte();
        return length;
      },
    };
    const writeByte = (byte: number) => {
      chunk[used++] = byte;
      if (used === CHUNK) flush();
    };
    try {
      // Parallel compressors write many streams, one after another.
      while (read < archive.length) bzip.decode(input, { writeByte });
      flush();
    } catch (error) {
      if (error instanceof TypeError) throw damaged('bzip2');
      if (!(error instanceof EndOfInput)) throw error;
      flush();
      endAtCut('bzip2', output, options);
    }
  });
}
