import { TOP_LEVEL } from './make-task.ts';

/** How far a learner has come in one series of tasks. */
export interface Progress {
  readonly seed: number;
  /** How many tasks are behind them, and how many of those were right at the first try. */
  readonly done: number;
  readonly right: number;
  /** These decide the level. */
  readonly points: number;
}

export type Outcome = 'right at once' | 'right in the end' | 'given up';

const POINTS_A_LEVEL = 3;
const POINTS: Record<Outcome, number> = {
  'right at once': 1,
  'right in the end': 0,
  'given up': -1,
};

export const startOf = (seed: number): Progress => ({ seed, done: 0, right: 0, points: 0 });

export const levelOf = ({ points }: Progress): number =>
  Math.min(1 + Math.floor(points / POINTS_A_LEVEL), TOP_LEVEL);

export function advance({ seed, done, right, points }: Progress, outcome: Outcome): Progress {
  return {
    seed,
    done: done + 1,
    right: right + Number(outcome === 'right at once'),
    points: Math.min(Math.max(points + POINTS[outcome], 0), TOP_LEVEL * POINTS_A_LEVEL - 1),
  };
}
