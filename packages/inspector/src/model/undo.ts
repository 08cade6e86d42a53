import { invertChanges } from '@xdray/document';
import { sameBytes } from '@xdray/input';
import { openDocument, redetect } from './detection.ts';
import { stepOf } from './history.ts';
import { type Session } from './session.ts';
import { changedBytes } from './spare-copy.ts';
import { compile } from './spec.ts';

function travel(session: Session, from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = session.state;
  const step = state[from].at(-1);
  if (!step) return;
  const { changes, spec, ...snapshot } = step;
  // What has been typed into the spec since is never thrown away.
  const back = spec?.from === state.spec ? { from: spec.to, to: spec.from } : undefined;
  const { bytes } = state.document;
  const restored = changedBytes(session, changes);
  // The original itself is saved already, and a copy of it would be written out again.
  const next = sameBytes(restored, step.original) ? step.original : restored;
  session.set({
    ...snapshot,
    selection: snapshot.selection && { ...snapshot.selection, madeIn: undefined },
    document: openDocument(state.activeSpec, next, step.view, { from: state.document, changes }),
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { ...stepOf(state, invertChanges(bytes, changes)), spec: back }],
    spec: back?.from ?? state.spec,
  });
  if (back) return void compile(session);
  // The step may have been read with another spec, or with a protocol that is no longer loaded.
  const { root, bytes: now } = session.state.document;
  const readsDifferently =
    step.builtIn !== state.builtIn || step.view.framing !== state.view.framing;
  if (readsDifferently || !root || now.length === 0) void redetect(session, true);
}

export const undo = (session: Session): void => travel(session, 'past', 'future');
export const redo = (session: Session): void => travel(session, 'future', 'past');
