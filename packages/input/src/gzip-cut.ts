import { FlateErrorCode, Gunzip, type FlateError } from 'fflate';
import { damaged, endAtCut, type ArchiveOutput, type DecompressOptions } from './archive-output.ts';
import { bytesOf, magicOf } from './bytes.ts';
import { InputError } from './errors.ts';

/** Deflate can make a thousand times this. */
const PIECE = 1 << 14;
/** How a file ends that is still being written, just after a flush. */
const FLUSH = '0000ffff';

/** The platform drops its last output with an error, and does not tell a cut from other damage. */
export async function inflateToCut(
  source: Blob,
  output: ArchiveOutput,
  options: DecompressOptions,
): Promise<void> {
  const gunzip = new Gunzip((chunk) => output.add(chunk));
  for (let at = 0; at < source.size; at += PIECE) {
    options.signal?.throwIfAborted();
    const piece = await bytesOf(source.slice(at, at + PIECE));
    try {
      gunzip.push(piece);
    } catch (error) {
      throw error instanceof InputError ? error : damaged('gzip');
    }
    options.onProgress?.((at + piece.length) / source.size);
  }
  if (!isUnfinished(gunzip) && magicOf(await bytesOf(source.slice(-4))) !== FLUSH)
    throw damaged('gzip');
  endAtCut('gzip', output, options);
}

/** A stream that did finish was refused for its checksum. */
function isUnfinished(gunzip: Gunzip): boolean {
  try {
    gunzip.push(new Uint8Array(), true);
    return false;
  } catch (error) {
    return (error as FlateError).code === FlateErrorCode.UnexpectedEOF;
  }
}
