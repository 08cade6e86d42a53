export { FormatError, NewerFormatError } from './errors.ts';
export { readWorkspace, writeWorkspace } from './file.ts';
export { LONGEST_LINK, readLink, writeLink } from './link.ts';
export { parseStoredWork, printStoredWork } from './record-text.ts';
export { readRecord, Recorder, type StoredWork, type WorkRecord } from './record.ts';
export { MOST_RECENT, overflowOf, readShelf, type ShelfItem } from './shelf.ts';
