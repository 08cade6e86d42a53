import type { Evidence } from '@xdray/protocols';
import { selectPath } from './selection.ts';
import { listKindOf } from './selectors.ts';
import type { Session } from './session.ts';
import type { State } from './state.ts';

// Checking signatures takes milliseconds each, so the tree is drawn first.
const PAUSE_MS = 30;

const mayHaveReport = (state: State): boolean =>
  listKindOf(state) === 'values' ||
  (!!state.document.root && state.activeSpec.protocols.some(({ loadReporter }) => loadReporter));

/** Keeps `state.report` in step with the values that are open. A capture's comes with its list. */
export function followReport(session: Session): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const update = async (): Promise<void> =>
    (await import('./value-report.ts')).updateReport(session);
  session.store.subscribe((now, before) => {
    if (session.state.input.capture || now.report !== before.report) return;
    clearTimeout(timer);
    if (mayHaveReport(session.state))
      timer = setTimeout(
        () =>
          void update().catch((error) => session.notifyFailure('Could not make the report', error)),
        PAUSE_MS,
      );
    else if (session.state.report) session.set({ report: undefined });
  });
}

export function setNetwork(session: Session, network: string): void {
  session.set({ network: network || undefined });
}

/** Opens the item that a claim rests on, and selects the field. */
export async function showEvidence(session: Session, { item, path }: Evidence): Promise<void> {
  const { list, input } = session.state;
  if (item !== undefined && item !== input.item) await list?.open(item);
  if (path && (item === undefined || item === session.state.input.item)) selectPath(session, path);
}
