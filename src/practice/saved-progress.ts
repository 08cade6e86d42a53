import { readProgress, withProgress } from '@xdray/inspector';
import { startOf, type Progress } from '@xdray/teach';

const STORAGE_KEY = 'xdray.practice';

export const newSeed = (): number => crypto.getRandomValues(new Uint32Array(1))[0]!;

/** Without storage, progress lasts until the page is closed. */
let inMemory: string | null = null;

function storedText(): string | null {
  try {
    return inMemory ?? localStorage.getItem(STORAGE_KEY);
  } catch {
    return null;
  }
}

export const loadProgress = (key: string): Progress =>
  readProgress(storedText(), key) ?? startOf(newSeed());

export function saveProgress(key: string, progress: Progress): void {
  const text = withProgress(storedText(), key, progress);
  try {
    localStorage.setItem(STORAGE_KEY, text);
    inMemory = null;
  } catch {
    inMemory = text;
  }
}
