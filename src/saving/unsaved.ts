// A page that is going away cannot wait for IndexedDB. It leaves what is not yet written in
// localStorage, which takes it at once, and the next page to start moves it across.
import {
  FormatError,
  NewerFormatError,
  parseStoredWork,
  printStoredWork,
  type StoredWork,
} from '@xdray/inspector';
import { putRecord } from './database.ts';
import { withStorage } from './tab.ts';

const PREFIX = 'xdray.unsaved.';
// Browsers give localStorage about five million characters.
const MOST_BYTES = 3_500_000;

/** False when it does not fit. `written` has the keys of the parts that IndexedDB holds. */
export function leaveUnsaved(id: string, work: StoredWork, written: ReadonlySet<string>): boolean {
  const parts = [...work.parts].filter(([key]) => !written.has(key));
  if (parts.reduce((sum, [, part]) => sum + part.length, 0) > MOST_BYTES) return false;
  return !!withStorage('localStorage', (storage) => {
    storage.setItem(PREFIX + id, printStoredWork({ ...work, parts: new Map(parts) }));
    return true;
  });
}

export function forgetUnsaved(id: string): void {
  withStorage('localStorage', (storage) => storage.removeItem(PREFIX + id));
}

export async function collectUnsaved(): Promise<void> {
  const entries = withStorage('localStorage', (storage) => Object.entries<string>(storage)) ?? [];
  for (const [key, text] of entries.filter(([name]) => name.startsWith(PREFIX))) {
    const id = key.slice(PREFIX.length);
    try {
      await putRecord(id, parseStoredWork(text));
    } catch (error) {
      if (error instanceof NewerFormatError) continue;
      if (!(error instanceof FormatError)) throw error;
    }
    forgetUnsaved(id);
  }
}
