import { StepForward } from 'lucide-react';
import { useRef } from 'react';
import { useStore } from '../state/store.ts';
import { notifyFailure } from '../state/ui.ts';
import { onDemand } from '../ui/on-demand.tsx';
import { useIsStepping } from './stepping.ts';

const StepButtons = onDemand(() => import('./step-buttons.tsx'));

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
    return <StepButtons afterStop={() => starter.current?.focus()} />;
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
