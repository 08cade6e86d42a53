import type { Role } from '../read/operation.ts';
import type { Event } from './files.ts';
import { inReply, type Outcome, type State, type Step } from './step.ts';

const NAMING = new Set([
  'MNT',
  'LOOKUP',
  'CREATE',
  'MKDIR',
  'SYMLINK',
  'MKNOD',
  'GETFH',
  'GETATTR',
]);
const GIVING = new Map<string, readonly State['kind'][]>([
  ['OPEN', ['open', 'delegation']],
  ['LOCK', ['lock']],
  ['LAYOUTGET', ['layout']],
  ['WANT_DELEGATION', ['delegation']],
  ['GET_DIR_DELEGATION', ['delegation']],
]);

/** Undefined unless a report is being made. */
export type EventOf = (outcome: Outcome, role?: Role) => Event | undefined;

export const eventOf = (outcome: Outcome, role?: Role): Event => ({
  op: outcome.args.name,
  client: outcome.client.address,
  evidence: inReply(outcome, role),
});

function learnEntries(outcome: Outcome, event: EventOf): void {
  const { client, file: directory, result } = outcome;
  const { files } = client.server;
  const list = event(outcome, 'entries');
  for (const [i, { fileName, handle }] of result.entries!.entries()) {
    if (handle === undefined) continue;
    const named = files.child(directory!, fileName);
    if (named.handle === handle) continue;
    files.bind(
      named,
      handle,
      list && { ...list, evidence: { ...list.evidence, path: [...list.evidence.path!, i] } },
    );
  }
}

/** Takes the names and handles from an operation that succeeded. `steps` are all those of its call. */
export function learnFiles(outcome: Outcome, steps: readonly Step[], event: EventOf): void {
  const { client, args, result, file, target } = outcome;
  const { files } = client.server;
  if (!file) return;
  if (result.entries) learnEntries(outcome, event);
  else if (result.handle !== undefined && result.handle !== file.handle && NAMING.has(args.name)) {
    const bound = files.bind(file, result.handle, event(outcome, 'handle'));
    for (const step of steps) {
      if (step.file === file) step.file = bound;
      if (step.base === file) step.base = bound;
    }
  } else if (args.name === 'REMOVE' || args.name === 'RMDIR') files.remove(file, event(outcome));
  else if (args.name === 'RENAME' && target) files.rename(file, target, event(outcome));
}

export function learnStates(outcome: Outcome, event: EventOf): void {
  const { client, args, result, file } = outcome;
  const { name } = args;
  if (result.stateids && file) {
    for (const [i, kind] of (GIVING.get(name) ?? []).entries()) {
      const key = result.stateids[i];
      const known = client.states.get(key ?? -1);
      if (key === undefined || (known?.file === file && !known.ended)) continue;
      client.states.set(key, {
        kind,
        file,
        given: event(outcome, i === 0 ? 'stateid' : undefined),
        ended: undefined,
      });
    }
  }
  if (!args.stateids) return;
  const isLastLayout = name === 'LAYOUTRETURN' && !result.stateids;
  if (name !== 'CLOSE' && name !== 'DELEGRETURN' && name !== 'FREE_STATEID' && !isLastLayout)
    return;
  const [key] = args.stateids;
  const state = client.states.get(key ?? -1);
  if (state) state.ended ??= event(outcome);
  // It was given before the capture began.
  else if (key !== undefined && file && name !== 'FREE_STATEID') {
    const kind = name === 'CLOSE' ? 'open' : isLastLayout ? 'layout' : 'delegation';
    client.states.set(key, { kind, file, given: undefined, ended: event(outcome) });
  }
}
