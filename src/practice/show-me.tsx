import { walkthroughOf, type Task } from '@xdray/teach';
import { useEffect, useMemo, useRef, useState } from 'react';
import { RemarkLines, WordRows } from './givens.tsx';

export function ShowMe({ task, onNext }: { task: Task; onNext: () => void }) {
  const { roles, steps } = useMemo(() => walkthroughOf(task), [task]);
  const [index, setIndex] = useState(0);
  const section = useRef<HTMLElement>(null);
  useEffect(() => void section.current?.scrollIntoView({ block: 'nearest' }), [index]);
  const last = steps.length - 1;
  const step = steps[index]!;
  const goTo = (to: number): void => setIndex(Math.min(Math.max(to, 0), last));
  const keys: Record<string, number> = {
    ArrowLeft: index - 1,
    ArrowRight: index + 1,
    Home: 0,
    End: last,
  };

  return (
    <section
      ref={section}
      className="practice-show"
      aria-label="Steps"
      onKeyDown={(event) => {
        if (!Object.hasOwn(keys, event.key)) return;
        event.preventDefault();
        goTo(keys[event.key]!);
      }}
    >
      <div className="practice-buttons">
        <button type="button" className="button small outlined" onClick={() => goTo(index - 1)}>
          Back
        </button>
        <button
          type="button"
          className="button small outlined"
          autoFocus
          onClick={index < last ? () => goTo(index + 1) : onNext}
        >
          {index < last ? 'Next step' : 'Next task'}
        </button>
        <span className="muted">
          Step {index + 1} of {steps.length}, through the right bytes
        </span>
      </div>
      <WordRows label="The right bytes" bytes={task.bytes} roles={roles} current={step} />
      <div aria-live="polite">
        <RemarkLines {...step} />
      </div>
    </section>
  );
}
