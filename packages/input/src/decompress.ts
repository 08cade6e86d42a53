import type { DecompressOptions } from './archive-output.ts';
import { magicOf } from './bytes.ts';
import { gunzip } from './gzip.ts';

type Compression = 'gzip' | 'zstd';

export function compressionOf(head: Uint8Array): Compression | undefined {
  const magic = magicOf(head);
  if (/^1f8b08[01]/.test(magic)) return 'gzip';
  return /^(?:28b52ffd|5.2a4d18)/.test(magic) ? 'zstd' : undefined;
}

/** Inflates an archive piece by piece. Throws an `InputError`, or the signal's reason. */
export async function decompress(
  source: Blob,
  compression: Compression,
  options: DecompressOptions,
): Promise<Blob> {
  const inflate = compression === 'gzip' ? gunzip : (await import('./zstd.ts')).unzstd;
  return inflate(source, options);
}
