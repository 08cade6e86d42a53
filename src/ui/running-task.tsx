import type { ReactNode } from 'react';
import { useUi } from '../state/ui.ts';

/** The latest work in a worker, with its progress; `children` when there is none. */
export function RunningTask({
  onCancel,
  children,
}: {
  onCancel?: () => void;
  children?: ReactNode;
}) {
  const task = useUi((ui) => ui.tasks.at(-1));
  if (!task) return children;
  return (
    <span className="task">
      <span className="clip">{task.label}</span>
      <progress aria-label={task.label} value={task.progress} />
      <button className="link" onClick={onCancel ?? task.cancel}>
        Cancel
      </button>
    </span>
  );
}
