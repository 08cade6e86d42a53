import { StepForward } from 'lucide-react';
import { lazy, Suspense, useRef } from 'react';
import { useStore } from '../state/store.ts';
import { notifyFailure } from '../state/ui.ts';
import { useIsStepping } from './stepping.ts';

const StepButtons = lazy(() => import('./step-buttons.tsx'));

function start(): void {
  import('./step-actions.ts').then(
    ({ startStepping }) => startStepping(),
    (error: unknown) => notifyFailure('Could not start stepping', error),
  );
}

export function StepControl() {
  const hasValue = useStore((state) => !!state.document.root);
  const isStepping = useIsStepping();
  const starter = useRef<HTMLButtonElement>(null);
  if (!hasValue) return null;
  if (isStepping) {
    return (
      <Suspense>
        <StepButtons afterStop={() => starter.current?.focus()} />
      </Suspense>
    );
  }
  return (
    <button
      ref={starter}
      className="button small muted"
      title="Watch the bytes being decoded, one read at a time"
      onClick={start}
    >
      <StepForward />
      Step through
    </button>
  );
}
