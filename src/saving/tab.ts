// What has to be known at once, before IndexedDB answers or as the page goes away.

type Area = 'sessionStorage' | 'localStorage';

/** A browser may refuse even to name its storage. */
export function withStorage<Result>(
  area: Area,
  run: (storage: Storage) => Result,
): Result | undefined {
  try {
    return run(window[area]);
  } catch {
    return undefined;
  }
}

function note(area: Area, key: string) {
  return {
    get: () => withStorage(area, (storage) => storage.getItem(key)) ?? undefined,
    set: (value = 'yes') => withStorage(area, (storage) => storage.setItem(key, value)),
    clear: () => withStorage(area, (storage) => storage.removeItem(key)),
  };
}

/** The record that holds this tab's work. */
export const tabRecord = note('sessionStorage', 'xdray.record');

/** Spares a first visit the wait for an empty database. */
export const hasSavedWork = note('localStorage', 'xdray.has-work');

/** Set while saved work is opened. If it is found at the start, that work brought the page down. */
export const restoring = note('sessionStorage', 'xdray.restoring');

const released = note('sessionStorage', 'xdray.released');

/**
 * Whether this page may write to the tab's record. A duplicated tab has a copy of the same notes,
 * so the right passes only from a page that has said that it is gone.
 */
export function claimTabRecord(): boolean {
  const isReleased = !!released.get();
  released.clear();
  return isReleased;
}

export const releaseTabRecord = released.set;
