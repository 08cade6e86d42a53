import type { ItemList } from './item-list.ts';
import { listKindOf } from './selectors.ts';
import type { Session } from './session.ts';
import type { State } from './state.ts';

/** Changes exactly when the input is another list. A stream stays the same one through edits. */
function identityOf(state: State): unknown {
  const kind = listKindOf(state);
  const { capture, embedded } = state.input;
  return kind && { capture, values: embedded, stream: state.original }[kind];
}

/** Keeps `state.list` in step with the input. Most inputs are one value, so its code loads on demand. */
export function followList(session: Session): void {
  let identity: unknown;
  let list: ItemList | undefined;
  const start = async (wanted: unknown): Promise<void> => {
    const { LISTS } = await import('./lists.ts');
    if (wanted !== identity || list) return;
    list = new LISTS[listKindOf(session.state)!](session);
    list.reload();
    session.set({ list });
  };
  session.store.subscribe((now, before) => {
    // A subscriber before this one may have changed the state again.
    const wanted = identityOf(session.state);
    if (wanted === identity) return list?.follow(now, before);
    identity = wanted;
    list?.dispose();
    list = undefined;
    session.set({ list, report: undefined });
    if (wanted)
      start(wanted).catch((error) => session.notifyFailure('Could not list the input', error));
  });
}
