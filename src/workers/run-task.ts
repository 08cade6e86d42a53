import { wrap, type Remote } from 'comlink';
import { setUi } from '../state/ui.ts';

/**
 * Runs a job in a worker of its own, with progress and a way to cancel in the status bar.
 * Undefined when the user cancels.
 */
export async function runTask<Api, Result>(
  worker: Worker,
  label: string,
  job: (api: Remote<Api>, onProgress: (fraction: number) => void) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result | undefined> {
  let running = true;
  let cancel: () => void;
  try {
    return await new Promise<Result | undefined>((resolve, reject) => {
      cancel = () => resolve(undefined);
      signal?.addEventListener('abort', cancel);
      worker.addEventListener('error', ({ message }) =>
        reject(new Error(message || 'the worker did not start')),
      );
      setUi({ task: { label, cancel } });
      job(
        wrap<Api>(worker),
        (progress) => running && setUi({ task: { label, cancel, progress } }),
      ).then(resolve, reject);
    });
  } finally {
    running = false;
    worker.terminate();
    setUi(({ task }) => (task?.cancel === cancel ? { task: undefined } : {}));
  }
}
