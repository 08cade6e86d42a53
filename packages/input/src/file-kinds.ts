import { magicOf } from './bytes.ts';

export const isSpecName = (name: string) => /\.xg?(?:\.(?:gz|zstd?|xz|bz2))?$/i.test(name);

export const isWasm = (bytes: Uint8Array) => magicOf(bytes, 8) === '0061736d01000000';
