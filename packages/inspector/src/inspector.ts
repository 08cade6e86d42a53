import {
  chooseFraming,
  chooseProcedure,
  chooseSpec,
  chooseType,
  chooseView,
  decodeAs,
} from './model/choices.ts';
import { applyFix, editBytes, newValue, startValue, tryEdit } from './model/edits.ts';
import { replaceExampleSpec, replacesExampleBytes } from './model/example.ts';
import { followList } from './model/follow-list.ts';
import { followReport, setNetwork, showEvidence } from './model/follow-report.ts';
import { redo, undo } from './model/history.ts';
import { inlineJobs, type Host } from './model/host.ts';
import { openBytes } from './model/open-bytes.ts';
import { openFiles } from './model/open-files.ts';
import { chooseReading, forceForm, openCapture, typeText } from './model/open-text.ts';
import {
  select,
  selectOffset,
  selectPath,
  selectProblem,
  selectSpecLine,
  setFolded,
} from './model/selection.ts';
import { Session } from './model/session.ts';
import {
  acceptSpecWithErrors,
  addFile,
  closeFile,
  compile,
  renameFile,
  setDefine,
  setFileText,
} from './model/spec.ts';
import { checkLongStreams, checkTheRest } from './model/stream-check.ts';
import { isAsOpened, openWork, resumeWork } from './model/work.ts';
import { writeHoldsHint } from './model/write-hint.ts';

/** All that a user can do. Each takes the session first. */
const ACTIONS = {
  ...{
    typeText,
    openBytes,
    openFiles,
    openCapture,
    openWork,
    resumeWork,
    isAsOpened,
  },
  ...{ replacesExampleBytes, replaceExampleSpec },
  ...{ chooseReading, forceForm, chooseSpec, chooseType, chooseProcedure, chooseFraming },
  ...{ chooseView, decodeAs, writeHoldsHint, applyFix, checkTheRest, setNetwork, showEvidence },
  ...{ tryEdit, editBytes, startValue, newValue, undo, redo },
  ...{ select, selectPath, selectOffset, selectProblem, selectSpecLine, setFolded },
  ...{ setFileText, addFile, renameFile, closeFile, setDefine, compile, acceptSpecWithErrors },
};

type Bound<Action> = Action extends (session: Session, ...rest: infer Rest) => infer Result
  ? (...rest: Rest) => Result
  : never;

export type Inspector = Pick<Session, 'store' | 'jobs'> & {
  readonly [Name in keyof typeof ACTIONS]: Bound<(typeof ACTIONS)[Name]>;
};

/** xdray without a screen: a store of what is open, and the actions that change it. */
export function createInspector(host: Partial<Host> = {}): Inspector {
  const session = new Session({ jobs: inlineJobs, notify() {}, showSpecFile() {}, ...host });
  checkLongStreams(session);
  followList(session);
  followReport(session);
  const actions = Object.entries<(session: Session, ...rest: never[]) => unknown>(ACTIONS).map(
    ([name, action]) => [name, action.bind(undefined, session)],
  );
  return { store: session.store, jobs: session.jobs, ...Object.fromEntries(actions) } as Inspector;
}
