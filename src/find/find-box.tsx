import { samePath } from '@xdray/codec/schema';
import { formatCount } from '@xdray/codec/text';
import { ChevronDown, ChevronUp } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent } from 'react';
import { inspector, useStore } from '../state/store.ts';
import { focusTree } from '../tree/tree-ui.ts';
import { useMatches, type Matches } from './use-matches.ts';
import './find.css';

function countOf({ paths, complete, searching }: Matches, index: number): string {
  if (paths.length === 0) return searching ? 'searching' : 'no match';
  const total = `${formatCount(paths.length)}${complete ? '' : '+'}`;
  return index < 0 ? total : `${index + 1} of ${total}`;
}

export function FindBox() {
  const root = useStore((state) => state.document.root);
  const selection = useStore((state) => state.selection);
  const [query, setQuery] = useState('');
  const matches = useMatches(root, query);
  const { paths } = matches;
  const index = selection ? paths.findIndex((path) => samePath(path, selection.path)) : -1;

  // A new search goes to its first match; the same search after an edit leaves the selection alone.
  const shownFor = useRef('');
  useEffect(() => {
    if (!query) shownFor.current = '';
    if (!paths[0] || shownFor.current === query) return;
    shownFor.current = query;
    inspector.selectPath(paths[0]);
  }, [paths, query]);

  const step = (by: 1 | -1): void => {
    const path = paths.at(index < 0 ? Math.min(by, 0) : (index + by) % paths.length);
    if (path) inspector.selectPath(path);
  };

  const onKeyDown = ({ key, shiftKey }: KeyboardEvent): void => {
    if (key === 'Enter') step(shiftKey ? -1 : 1);
    if (key !== 'Escape') return;
    setQuery('');
    focusTree();
  };

  return (
    root && (
      <div className="find" role="search">
        <input
          type="search"
          className="input"
          aria-label="Find a field or value"
          placeholder="Find a field or value"
          spellCheck={false}
          value={query}
          onChange={(event) => setQuery(event.target.value)}
          onKeyDown={onKeyDown}
        />
        {query.trim() && (
          <>
            <output className="muted">{countOf(matches, index)}</output>
            <button
              className="button small icon"
              aria-label="Previous match"
              disabled={paths.length === 0}
              onClick={() => step(-1)}
            >
              <ChevronUp />
            </button>
            <button
              className="button small icon"
              aria-label="Next match"
              disabled={paths.length === 0}
              onClick={() => step(1)}
            >
              <ChevronDown />
            </button>
          </>
        )}
      </div>
    )
  );
}
