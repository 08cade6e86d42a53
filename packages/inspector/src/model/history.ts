import { type Change } from '@xdray/document';
import { perSession, type Session } from './session.ts';
import type { HistoryStep, Snapshot, State } from './state.ts';

const SNAPSHOT_KEYS = Object.keys({
  input: 0,
  original: 0,
  marks: 0,
  lastEdit: 0,
  userChoices: 0,
  view: 0,
  confidence: 0,
  ranking: 0,
  builtIn: 0,
  open: 0,
  selection: 0,
} satisfies Record<keyof Snapshot, 0>) as (keyof Snapshot)[];
const MOST_STEPS = 1000;
const MOST_KEPT_BYTES = 512 << 20;

export function stepOf(state: State, changes: readonly Change[]): HistoryStep {
  const kept = Object.fromEntries(SNAPSHOT_KEYS.map((key) => [key, state[key]]));
  return { ...(kept as unknown as Snapshot), changes };
}

/** The history with the present state as a step of undo. `changes` turn the next bytes back into these. */
export function withUndoStep(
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

// Keystrokes closer together than this are one step of undo.
const TYPING_PAUSE_MS = 800;
const lastKeystroke = perSession<{ at: number; step?: HistoryStep }>(() => ({ at: 0 }));

/** The history once all the present bytes are replaced by `bytes`. */
export function withReplacement(
  session: Session,
  bytes: Uint8Array,
  isKeystroke: boolean,
): Pick<State, 'past' | 'future'> {
  const { state } = session;
  const typed = lastKeystroke(session);
  const last = state.past.at(-1);
  const joinsLast =
    isKeystroke && last && last === typed.step && Date.now() - typed.at < TYPING_PAUSE_MS;
  const earlier = joinsLast ? last.changes[0]!.bytes : state.document.bytes;
  const changes = [{ from: 0, to: bytes.length, bytes: earlier }];
  const history = joinsLast
    ? { past: state.past.with(-1, { ...last, changes }), future: [] }
    : withUndoStep(state, changes);
  Object.assign(typed, { at: Date.now(), step: isKeystroke ? history.past.at(-1) : undefined });
  return history;
}
