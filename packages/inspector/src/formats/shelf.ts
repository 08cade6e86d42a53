import { FormatError } from './errors.ts';
import { readStoredWork, type WorkRecord } from './record.ts';

/** How many pieces of work the list of recent items holds. */
export const MOST_RECENT = 20;
// These are what tabs show unchanged, kept only for a reload.
const MOST_UNLISTED = 20;

/** A stored record, or why it cannot be read. */
export type ShelfItem = { readonly id: string; readonly partKeys: readonly string[] } & (
  | { readonly record: WorkRecord; readonly refusal?: undefined }
  | { readonly record?: undefined; readonly refusal: string }
);

function itemOf(id: string, value: unknown): ShelfItem {
  // Every version names its parts in this way, so those of an unreadable record are known too.
  const { parts } = Object(value) as { parts?: unknown };
  const partKeys = Object.values(Object(parts) as object).filter((key) => typeof key === 'string');
  try {
    return { id, partKeys, record: readStoredWork(value) };
  } catch (error) {
    if (error instanceof FormatError) return { id, partKeys, refusal: error.message };
    throw error;
  }
}

/** The newest first, and the unreadable last. */
export function readShelf(
  entries: readonly (readonly [id: string, value: unknown])[],
): ShelfItem[] {
  return entries
    .map(([id, value]) => itemOf(id, value))
    .sort((a, b) => (b.record?.savedAt ?? 0) - (a.record?.savedAt ?? 0));
}

/** The items that have to make room. Neither `keptId` nor an unreadable item is ever among them. */
export function overflowOf(shelf: readonly ShelfItem[], keptId: string): ShelfItem[] {
  const others = shelf.filter(({ id }) => id !== keptId);
  const kept = shelf.find(({ id }) => id === keptId)?.record;
  const beyond = (listed: boolean, most: number): ShelfItem[] =>
    others
      .filter(({ record }) => record?.listed === listed)
      .slice(kept?.listed === listed ? most - 1 : most);
  return [...beyond(true, MOST_RECENT), ...beyond(false, MOST_UNLISTED)];
}
