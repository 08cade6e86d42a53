import { plural } from '@xdray/codec/text';
import type { Series } from '@xdray/inspector';
import { advance, levelOf, startOf, TOP_LEVEL, type Outcome, type Progress } from '@xdray/teach';
import { useState, type ReactNode } from 'react';
import { loadProgress, newSeed, saveProgress } from './saved-progress.ts';
import { TaskView } from './task-view.tsx';

/** The task stays on screen after it has been counted, until the learner goes on. */
const posed = (series: Series, progress: Progress, takesFocus: boolean) => ({
  series,
  progress,
  before: progress,
  task: series.taskAt(progress),
  takesFocus,
});

function Standing({ series, progress, before }: ReturnType<typeof posed>) {
  const { count } = series;
  const [value, max] = count ? [progress.done, count] : [levelOf(progress), TOP_LEVEL];
  const text = count
    ? `Task ${Math.min(before.done + 1, count)} of ${count}`
    : `Level ${value} of ${max}`;
  return (
    <div className="task">
      <span>{text}</span>
      <progress aria-label={count ? 'Tasks done' : 'Level'} value={value} max={max} />
      {progress.done > 0 && (
        <span className="muted practice-score">
          {progress.right} of {progress.done} right at the first try
        </span>
      )}
    </div>
  );
}

/** A series of tasks. `children` name it, in the bar. */
export function Round({ series, children }: { series: Series; children: ReactNode }) {
  const [state, setState] = useState(() => posed(series, loadProgress(series.key), true));
  // The focus stays in the list that the series was chosen from.
  if (state.series !== series) setState(posed(series, loadProgress(series.key), false));
  const { progress, before, task, takesFocus } = state;

  const goTo = (next: Progress): void => {
    saveProgress(series.key, next);
    setState(posed(series, next, true));
  };
  const count = (outcome: Outcome): void => {
    if (progress !== before) return;
    const next = advance(progress, outcome);
    saveProgress(series.key, next);
    setState({ ...state, progress: next });
  };
  const startAgain = (): void => goTo(startOf(newSeed()));

  return (
    <>
      <div className="practice-bar">
        {children}
        <Standing {...state} />
        {task && progress.done > 0 && (
          <button className="button small" onClick={startAgain}>
            Start again
          </button>
        )}
      </div>
      {task ? (
        <TaskView
          key={[state.series.key, before.seed, before.done].join()}
          task={task}
          takesFocus={takesFocus}
          onOutcome={count}
          onNext={() => goTo(progress === before ? advance(progress, 'given up') : progress)}
        />
      ) : (
        <div className="empty">
          <h3>That was the last task</h3>
          <p>
            You had {progress.right} of {plural(progress.done, 'task')} right at the first try.
          </p>
          <button className="button outlined" autoFocus onClick={startAgain}>
            Start again
          </button>
        </div>
      )}
    </>
  );
}
