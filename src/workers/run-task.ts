import { Cancelled } from '@xdray/inspector';
import { proxy, wrap, type Remote } from 'comlink';
import { setUi, type Task } from '../state/ui.ts';

export type Job<Api, Result> = (
  api: Remote<Api>,
  onProgress: (fraction: number) => void,
) => Promise<Result>;

// A job that is over sooner would only make the status bar flicker.
const SHOWN_AFTER_MS = 100;

/** A worker whose jobs show in the status bar, with progress and a way to cancel. */
export class TaskWorker<Api> {
  readonly #worker: Worker;
  readonly #api: Remote<Api>;

  constructor(worker: Worker) {
    this.#worker = worker;
    this.#api = wrap<Api>(worker);
  }

  /** Throws `Cancelled` at the user's wish or the signal. The job goes on until `end` is called. */
  async run<Result>(label: string, job: Job<Api, Result>, signal?: AbortSignal): Promise<Result> {
    const over = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    let task: Task;
    const show = (change: (tasks: readonly Task[]) => Task[]): void =>
      setUi(({ tasks }) => ({ tasks: change(tasks) }));
    try {
      return await new Promise<Result>((resolve, reject) => {
        const cancel = (): void => reject(new Cancelled());
        const fail = (reason: string): void => reject(new Error(reason));
        task = { label, cancel };
        if (signal?.aborted) return cancel();
        const { signal: until } = over;
        signal?.addEventListener('abort', cancel, { signal: until });
        this.#worker.addEventListener(
          'error',
          ({ message }) => fail(message || 'the worker did not start'),
          { signal: until },
        );
        this.#worker.addEventListener('messageerror', () => fail('its result did not arrive'), {
          signal: until,
        });
        timer = setTimeout(() => show((tasks) => [...tasks, task]), SHOWN_AFTER_MS);
        const onProgress = (progress: number): void => {
          task = { label, cancel, progress };
          show((tasks) => tasks.map((shown) => (shown.cancel === cancel ? task : shown)));
        };
        job(this.#api, proxy(onProgress)).then(resolve, reject);
      });
    } finally {
      over.abort();
      clearTimeout(timer);
      show((tasks) => tasks.filter(({ cancel }) => cancel !== task.cancel));
    }
  }

  end(): void {
    this.#worker.terminate();
  }
}

/** Runs one job in a worker that then ends. */
export function runTask<Api, Result>(
  worker: Worker,
  label: string,
  job: Job<Api, Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const own = new TaskWorker<Api>(worker);
  return own.run(label, job, signal).finally(() => own.end());
}
