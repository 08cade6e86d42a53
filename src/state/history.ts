import { applyChanges, invertChanges, type Change } from '@xdray/document';
import { sameBytes } from '@xdray/input';
import { openView } from '@xdray/inspector';
import { reread } from './interpret.ts';
import { FIRST_LOOK } from './long-work.ts';
import { getState, setState, type HistoryStep, type Snapshot, type State } from './store.ts';

const SNAPSHOT_KEYS = Object.keys({
  input: 0,
  original: 0,
  marks: 0,
  lastEdit: 0,
  fixed: 0,
  view: 0,
  verdict: 0,
  ranking: 0,
  builtIn: 0,
  open: 0,
  selection: 0,
} satisfies Record<keyof Snapshot, 0>) as (keyof Snapshot)[];
const MOST_STEPS = 1000;
const MOST_KEPT_BYTES = 512 << 20;

function stepOf(state: State, changes: readonly Change[]): HistoryStep {
  const kept = Object.fromEntries(SNAPSHOT_KEYS.map((key) => [key, state[key]]));
  return { ...(kept as unknown as Snapshot), changes };
}

/** The history once the present state is left for one from which `changes` lead back. */
export function withStepBack(
  state: State,
  changes: readonly Change[],
): Pick<State, 'past' | 'future'> {
  const past = [...state.past.slice(1 - MOST_STEPS), stepOf(state, changes)];
  let kept = 0;
  const isTooOld = (step: HistoryStep): boolean =>
    (kept += step.changes.reduce((sum, { bytes }) => sum + bytes.length, 0)) > MOST_KEPT_BYTES;
  const lastDropped = past.findLastIndex(isTooOld);
  return { past: past.slice(Math.min(lastDropped + 1, past.length - 1)), future: [] };
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = getState();
  const step = state[from].at(-1);
  if (!step) return;
  const { changes, ...snapshot } = step;
  const { bytes } = state.document;
  const restored = applyChanges(bytes, changes);
  // The original itself is saved already, and a copy of it would be written out again.
  const next = sameBytes(restored, step.original) ? step.original : restored;
  setState({
    ...snapshot,
    selection: snapshot.selection && { ...snapshot.selection, madeIn: undefined },
    document: openView(state.activeSpec, next, step.view, FIRST_LOOK),
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], stepOf(state, invertChanges(bytes, changes))],
  });
  // The step may have been read with another spec, or with a protocol that is no longer loaded.
  const { root, bytes: now } = getState().document;
  const isOtherwise = step.builtIn !== state.builtIn || step.view.framing !== state.view.framing;
  if (isOtherwise || !root || now.length === 0) void reread(true);
}

export const undo = (): void => travel('past', 'future');
export const redo = (): void => travel('future', 'past');
