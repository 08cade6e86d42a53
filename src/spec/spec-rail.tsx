import { ChevronLeft, ChevronRight } from 'lucide-react';
import { flushSync } from 'react-dom';
import { subscribe, useStore } from '../state/store.ts';
import { setUi, useUi } from '../state/ui.ts';
import { focusInPane } from '../ui/focus.ts';
import { keyLabel } from '../ui/keys.ts';
import { useIsNarrow } from '../ui/screen-size.ts';

// Another spec starts afresh, but the pane never folds under someone who is typing in it.
subscribe(({ builtIn }, before) => {
  if (builtIn === before.builtIn) return;
  const isInUse = !!document.activeElement?.closest('[data-pane=spec]');
  setUi({ isSpecOpen: isInUse || undefined });
});

/** The user's own spec starts open, and a built-in one folded. */
export function useIsSpecOpen(): boolean {
  const isOwn = useStore((state) => !state.builtIn);
  return useUi((ui) => ui.isSpecOpen) ?? isOwn;
}

/** What is left of the Specification pane while it is folded. */
export function SpecRail() {
  return (
    <button
      className="spec-rail"
      aria-expanded={false}
      title={`Show the specification (${keyLabel('Alt+1')})`}
      onClick={() => focusInPane('spec', '[aria-label=Specification]')}
    >
      <ChevronRight />
      <span>Specification</span>
    </button>
  );
}

function fold(): void {
  flushSync(() => setUi({ isSpecOpen: false }));
  document.querySelector<HTMLElement>('.spec-rail')?.focus();
}

export function FoldSpecButton() {
  if (useIsNarrow()) return null;
  return (
    <button
      className="button small icon muted"
      aria-label="Fold this pane"
      title="Fold this pane"
      onClick={fold}
    >
      <ChevronLeft />
    </button>
  );
}
