import { bytesOf, type DecompressOptions } from './archive-output.ts';
import { InputError } from './errors.ts';
import { gunzip } from './gzip.ts';

/** The first four bytes as eight hex digits. */
export const magicOf = (head: Uint8Array) =>
  Array.from(head.subarray(0, 4), (byte) => byte.toString(16).padStart(2, '0')).join('');

export function compressionOf(head: Uint8Array): 'gzip' | 'zstd' | undefined {
  const magic = magicOf(head);
  if (/^1f8b08[01]/.test(magic)) return 'gzip';
  return /^(?:28b52ffd|5.2a4d18)/.test(magic) ? 'zstd' : undefined;
}

/** Inflates gzip or zstd piece by piece. Throws an `InputError`, or the signal's reason. */
export async function decompress(source: Blob, options: DecompressOptions): Promise<Blob> {
  const compression = compressionOf(await bytesOf(source.slice(0, 4)));
  if (!compression) throw new InputError('This is neither a gzip nor a zstd archive');
  const inflate = compression === 'gzip' ? gunzip : (await import('./zstd.ts')).unzstd;
  return inflate(source, options);
}
