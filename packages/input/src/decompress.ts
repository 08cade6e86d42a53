import type { DecompressOptions } from './archive-output.ts';
import { magicOf } from './bytes.ts';
import { gunzip } from './gzip.ts';

const FORMATS = {
  gzip: { magic: /^1f8b08[01]/, load: () => gunzip },
  zstd: { magic: /^(?:28b52ffd|5.2a4d18)/, load: async () => (await import('./zstd.ts')).unzstd },
  xz: { magic: /^fd377a585a00/, load: async () => (await import('./xz.ts')).unxz },
  bzip2: {
    magic: /^425a683[1-9](?:31415926|17724538)/,
    load: async () => (await import('./bzip2.ts')).bunzip2,
  },
};

type Compression = keyof typeof FORMATS;

export function compressionOf(head: Uint8Array): Compression | undefined {
  const magic = magicOf(head, 8);
  return (Object.keys(FORMATS) as Compression[]).find((name) => FORMATS[name].magic.test(magic));
}

/** Inflates an archive piece by piece. Throws an `InputError`, or the signal's reason. */
export async function decompress(
  source: Blob,
  compression: Compression,
  options: DecompressOptions,
): Promise<Blob> {
  const inflate = await FORMATS[compression].load();
  return inflate(source, options);
}
