import { isSpecName } from '@xdray/input';

/** Of a file in a folder: hidden files are passed over. */
export const isVisibleSpec = (path: string): boolean =>
  isSpecName(path) && !/(^|\/)\.[^/]*$/.test(path);
