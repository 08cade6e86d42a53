import { createStore, type StoreApi } from 'zustand/vanilla';
import { Cancelled, messageOf, type Host, type Jobs, type Notice } from './host.ts';
import { blankState, type State } from './state.ts';

/** What the actions of one inspector share: its state, its host and its queue. */
export class Session {
  readonly store: StoreApi<State> = createStore(blankState);
  readonly host: Host;
  readonly jobs: Jobs;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(host: Host) {
    this.host = host;
    this.jobs = host.jobs;
  }

  get state(): State {
    return this.store.getState();
  }

  set(change: Partial<State>): void {
    this.store.setState(change);
  }

  /**
   * Runs tasks one after another. A task may wait for a protocol to load, and the next must start
   * from the state that it leaves. False if the task failed or was cancelled.
   */
  enqueue(task: () => Promise<void> | void): Promise<boolean> {
    const done = this.#queue.then(task).then(
      () => true,
      (error) => {
        this.notifyFailure('Could not read the bytes', error);
        return false;
      },
    );
    this.#queue = done;
    return done;
  }

  notify(text: string, tone: Notice['tone'] = 'info', action?: Notice['action']): void {
    this.host.notify({ text, tone, action });
  }

  notifyFailure(what: string, error: unknown): void {
    if (!(error instanceof Cancelled)) this.notify(`${what}: ${messageOf(error)}`, 'error');
  }
}

/** A value that an action keeps between calls, one for each session. It is not part of the state. */
export function perSession<T extends object>(create: () => T): (session: Session) => T {
  const values = new WeakMap<Session, T>();
  return (session) => {
    if (!values.has(session)) values.set(session, create());
    return values.get(session)!;
  };
}
