import type { Problem } from '@xdray/codec';
import { formatOffset } from '@xdray/codec/text';
import { placeText } from './failure.ts';

const PATH_END = 150;

/** A path in a deep value is as long as the value, so its middle is left out. */
export const shortPath = (path: string): string =>
  path.length > 2 * PATH_END ? `${path.slice(0, PATH_END)}…${path.slice(-PATH_END)}` : path;

type Shown = Pick<Problem, 'severity' | 'offset' | 'path' | 'message' | 'place'>;

export function problemLine({ severity, offset, path, message, place }: Shown): string {
  const within = path && ` in ${shortPath(path)}`;
  const declared = place?.file ? ` (${placeText(place.file, place)})` : '';
  return `${severity} at offset ${offset} (${formatOffset(offset)})${within}: ${message}${declared}`;
}
