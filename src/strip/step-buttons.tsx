import { formatCount } from '@xdray/codec/text';
import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight, X } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { flushSync } from 'react-dom';
import { useStore } from '../state/store.ts';
import { chordOf } from '../ui/keys.ts';
import {
  currentStep,
  stepBack,
  stepForward,
  stepTo,
  stepToEnd,
  stopStepping,
} from './step-actions.ts';

const MOVES = [
  { label: 'First read', key: 'Home', Icon: ChevronFirst, run: () => stepTo(0), edge: 'isFirst' },
  { label: 'Previous read', key: 'ArrowLeft', Icon: ChevronLeft, run: stepBack, edge: 'isFirst' },
  { label: 'Next read', key: 'ArrowRight', Icon: ChevronRight, run: stepForward, edge: 'isLast' },
  { label: 'Last read', key: 'End', Icon: ChevronLast, run: stepToEnd, edge: 'isLast' },
] as const;

// These work wherever the focus is, unless it is in text.
const PAGE_KEYS: Record<string, () => void> = { '[': stepBack, ']': stepForward };

function onPageKey({ key, target, metaKey, defaultPrevented }: KeyboardEvent): void {
  const isTyping = (target as Element).closest(
    'input, textarea, .monaco-editor, [role=dialog], [role=menu]',
  );
  if (!isTyping && !metaKey && !defaultPrevented) PAGE_KEYS[key]?.();
}

export default function StepButtons({ afterStop }: { afterStop: () => void }) {
  const step = useStore(currentStep);
  const length = useStore((state) => state.document.bytes.length);
  const next = useRef<HTMLButtonElement>(null);

  useEffect(() => {
    next.current?.focus();
    window.addEventListener('keydown', onPageKey);
    return () => window.removeEventListener('keydown', onPageKey);
  }, []);

  if (!step) return null;
  const stop = (): void => {
    flushSync(stopStepping);
    afterStop();
  };
  return (
    <div
      className="stepper"
      role="group"
      aria-label="Step through the decoding"
      onKeyDown={(event) => {
        const chord = chordOf(event);
        const run = chord === 'Escape' ? stop : MOVES.find(({ key }) => key === chord)?.run;
        if (run) event.preventDefault();
        run?.();
      }}
    >
      <span className="muted progress">
        {formatCount(step.end)} of {formatCount(length)} bytes
      </span>
      {MOVES.map(({ label, key, Icon, run, edge }) => (
        // Not `disabled`, which would drop the focus and with it the keys.
        <button
          key={key}
          ref={run === stepForward ? next : undefined}
          className={`button small icon ${key.startsWith('Arrow') ? 'outlined' : ''}`}
          aria-label={label}
          title={`${label} (${key.replace('Arrow', '')})`}
          aria-disabled={step[edge]}
          onClick={run}
        >
          <Icon />
        </button>
      ))}
      <button
        className="button small icon"
        aria-label="Stop stepping"
        title="Stop stepping (Esc)"
        onClick={stop}
      >
        <X />
      </button>
    </div>
  );
}
