import { replaceExampleSpec, replacesExampleBytes } from './model/example.ts';
import { followList } from './model/follow-list.ts';
import { followReport, setNetwork, showEvidence } from './model/follow-report.ts';
import { inlineJobs, type Host } from './model/host.ts';
import { LATER_ACTIONS, loadActions } from './model/later-actions.ts';
import {
  select,
  selectOffset,
  selectPath,
  selectProblem,
  selectSpecLine,
  setFolded,
} from './model/selection.ts';
import { Session } from './model/session.ts';
import { keepSpareCopy } from './model/spare-copy.ts';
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
import { isAsOpened, previewWork } from './model/work.ts';

/** All that a user can do. Each takes the session first. */
const ACTIONS = {
  ...LATER_ACTIONS,
  loadActions,
  ...{ previewWork, isAsOpened, replacesExampleBytes, replaceExampleSpec },
  ...{ checkTheRest, setNetwork, showEvidence },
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
  keepSpareCopy(session);
  followList(session);
  followReport(session);
  const actions = Object.entries<(session: Session, ...rest: never[]) => unknown>(ACTIONS).map(
    ([name, action]) => [name, action.bind(undefined, session)],
  );
  return { store: session.store, jobs: session.jobs, ...Object.fromEntries(actions) } as Inspector;
}
