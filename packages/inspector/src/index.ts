// xdray without a screen. The page and the command are shells over this.
export {
  activateSpec,
  builtInSpec,
  dialectIn,
  findType,
  messagesOf,
  requireType,
  type ActiveSpec,
} from './active-spec.ts';
export type { Confidence } from './detect/confidence.ts';
export {
  detect,
  type Detection,
  type DetectOptions,
  type DetectOptionsWithSpec,
} from './detect/detect.ts';
export { describeFit, rankAgainst, searchRanking } from './detect/ranking.ts';
export { findFixes, possibleFixes } from './fixes/find-fixes.ts';
export { FIX_NAMES, type Fix, type FixName } from './fixes/fix.ts';
export { findRemedies, type Circumstances, type Remedy } from './fixes/suggest.ts';
export { FormatError, NewerFormatError } from './formats/errors.ts';
export { readWorkspace, writeWorkspace } from './formats/file.ts';
export { LONGEST_LINK, readLink, writeLink } from './formats/link.ts';
export { parseStoredWork, printStoredWork } from './formats/record-text.ts';
export { readStoredWork, Recorder, type StoredWork, type WorkRecord } from './formats/record.ts';
export { MOST_RECENT, overflowOf, readShelf, type ShelfItem } from './formats/shelf.ts';
export {
  detectPortable,
  detectRemotely,
  packActiveSpec,
  readPortableSpec,
  unpackActiveSpec,
  type PortableSpec,
} from './portable.ts';
export { FRAMINGS, openView, rankProcedures, type Framing, type View } from './view.ts';
