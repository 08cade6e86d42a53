import { notify } from '../../state/ui.ts';

/** Installs the service worker, and tells the user when it has fetched a new version. */
export async function workOffline(): Promise<void> {
  // Pages served over plain HTTP have none, and private windows may refuse one: they work online.
  const workers = navigator.serviceWorker as ServiceWorkerContainer | undefined;
  if (!workers) return;
  const script = document.querySelector<HTMLScriptElement>('script[type=module]')!.src;
  const askIfCurrent = (): void => workers.controller?.postMessage(script);
  workers.addEventListener('controllerchange', askIfCurrent);
  workers.onmessage = () =>
    notify('A new version of xdray is ready.', 'info', {
      label: 'Reload',
      run: () => location.reload(),
    });
  askIfCurrent();

  const registration = await workers.register('./sw.js').catch(() => undefined);
  // A tab may stay open for weeks, and the browser looks for a new version only when a page loads.
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden && navigator.onLine) registration?.update().catch(() => undefined);
  });
}
