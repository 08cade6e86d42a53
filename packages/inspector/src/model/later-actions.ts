// Stand-ins for the changing actions, whose code a page downloads after it has drawn its first tree.
import type * as Changing from './changing-actions.ts';
import type { Session } from './session.ts';

type Actions = typeof Changing;
type AsyncName = Exclude<keyof Actions, 'tryEdit' | 'editBytes'>;

const STILL_LOADING = 'the page is still loading';

let loaded: Actions | undefined;

export async function loadActions(): Promise<void> {
  loaded ??= await import('./changing-actions.ts');
}

/** Once the code is there an action starts at once, so that calls keep their order. */
function later<Name extends AsyncName>(name: Name): Actions[Name] {
  const run = (args: unknown[]): unknown => Reflect.apply(loaded![name], undefined, args);
  return ((...args: unknown[]) =>
    loaded ? run(args) : loadActions().then(() => run(args))) as Actions[Name];
}

export const LATER_ACTIONS: Actions = {
  applyFix: later('applyFix'),
  chooseFraming: later('chooseFraming'),
  chooseProcedure: later('chooseProcedure'),
  chooseSpec: later('chooseSpec'),
  chooseType: later('chooseType'),
  chooseView: later('chooseView'),
  decodeAs: later('decodeAs'),
  finishOpening: later('finishOpening'),
  openWork: later('openWork'),
  resumeWork: later('resumeWork'),
  undo: later('undo'),
  redo: later('redo'),
  chooseReading: later('chooseReading'),
  forceForm: later('forceForm'),
  joinMessages: later('joinMessages'),
  newValue: later('newValue'),
  openBytes: later('openBytes'),
  openCapture: later('openCapture'),
  openFiles: later('openFiles'),
  startValue: later('startValue'),
  typeText: later('typeText'),
  writeHoldsHint: later('writeHoldsHint'),
  tryEdit: (...args) => (loaded ? loaded.tryEdit(...args) : STILL_LOADING),
  editBytes: (session: Session, ...rest) =>
    loaded ? loaded.editBytes(session, ...rest) : session.notify(`Not changed: ${STILL_LOADING}`),
};
