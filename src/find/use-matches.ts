import type { Path } from '@xdray/codec';
import { findRows, type TreeNode } from '@xdray/document';
import { useEffect, useState } from 'react';
import { notifyFailure } from '../state/ui.ts';

export interface Matches {
  readonly paths: readonly Path[];
  /** False while the search goes on, and when it stopped at the most that it keeps. */
  readonly complete: boolean;
  readonly searching: boolean;
}

const MOST_MATCHES = 5000;
// The search shares the main thread, since its rows cannot be handed to a worker; it gives way this often.
const SLICE_MS = 12;
const NONE: Matches = { paths: [], complete: false, searching: true };

/** The rows that match, growing as the search goes on. */
export function useMatches(root: TreeNode | undefined, query: string): Matches {
  const [found, setFound] = useState<{ root: TreeNode; query: string; matches: Matches }>();
  useEffect(() => {
    if (!root || !query.trim()) return;
    let isWanted = true;
    const search = async (): Promise<void> => {
      const paths: Path[] = [];
      const report = (searching: boolean, complete: boolean): void =>
        setFound({ root, query, matches: { paths: [...paths], searching, complete } });
      let pauseAt = performance.now() + SLICE_MS;
      for (const row of findRows(root, query)) {
        if (!isWanted) return;
        if (row && paths.push(row.path) === MOST_MATCHES) return report(false, false);
        if (performance.now() < pauseAt) continue;
        report(true, false);
        await new Promise((resume) => setTimeout(resume));
        pauseAt = performance.now() + SLICE_MS;
      }
      report(false, true);
    };
    search().catch((error) => notifyFailure('Could not search', error));
    return () => void (isWanted = false);
  }, [root, query]);
  return found && found.root === root && found.query === query ? found.matches : NONE;
}
