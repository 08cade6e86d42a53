import { LIMITS } from '@xdray/codec/layout';
import { checkVersion, FormatError, VERSION } from './errors.ts';
import type { SavedWork } from './schema.ts';
import { packShared, unpackShared } from './shared.ts';

const HEADER = /^xdray workspace (\d{1,9})\r?\n/;
const LONGEST_HEADER = 32;
// The largest value, and the largest spec with each character escaped.
const INFLATED = {
  bytes: LIMITS.valueBytes + 8 * LIMITS.specBytes,
  text: 'the limit of 320 MiB for a workspace file',
};

export async function writeWorkspace(work: SavedWork): Promise<Blob> {
  const header = `xdray workspace ${VERSION}\n`;
  const packed = await packShared('workspace file', work, INFLATED, INFLATED.bytes - header.length);
  if (!packed) throw new FormatError(`This work is past ${INFLATED.text}.`);
  return new Blob([header, packed]);
}

export async function readWorkspace(file: Blob): Promise<SavedWork> {
  const head = new Uint8Array(await file.slice(0, LONGEST_HEADER).arrayBuffer());
  const header = HEADER.exec(String.fromCharCode(...head));
  if (!header) {
    throw new FormatError(
      'This is not a workspace file, or its start is damaged: it does not begin with "xdray workspace" and a version.',
    );
  }
  checkVersion('workspace file', Number(header[1]));
  if (file.size > INFLATED.bytes) throw new FormatError(`This file is past ${INFLATED.text}.`);
  const packed = new Uint8Array(await file.slice(header[0].length).arrayBuffer());
  return unpackShared('workspace file', packed, INFLATED);
}
