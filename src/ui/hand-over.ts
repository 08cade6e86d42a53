import { notify, notifyFailure } from '../state/ui.ts';

/** The older way, and the only one on plain http. It works only just after a click or a key. */
function copyByCommand(text: string): boolean {
  const stop = new AbortController();
  const options = { capture: true, signal: stop.signal };
  let isCopied = false;
  const onCopy = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.stopPropagation();
    event.clipboardData?.setData('text/plain', text);
    isCopied = true;
  };
  // Without this Safari copies only when something is selected.
  addEventListener('beforecopy', (event) => event.preventDefault(), options);
  addEventListener('copy', onCopy, options);
  document.execCommand('copy');
  stop.abort();
  return isCopied;
}

/** False if the browser refuses. Throws if the text cannot be made. */
async function writeClipboard(text: string | Promise<string>): Promise<boolean> {
  if (!navigator.clipboard) return copyByCommand(typeof text === 'string' ? text : await text);
  try {
    if (typeof text === 'string' || !globalThis.ClipboardItem) {
      await navigator.clipboard.writeText(typeof text === 'string' ? text : await text);
    } else {
      // Safari must be asked during the click, so it is handed the promise.
      const blob = text.then((made) => new Blob([made], { type: 'text/plain' }));
      blob.catch(() => undefined);
      await navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
    }
    return true;
  } catch {
    return copyByCommand(await text);
  }
}

/** `make` is a function so that a failure to make the text is reported like a failure to copy it. */
export async function copyText(what: string, make: () => string | Promise<string>): Promise<void> {
  try {
    const making = make();
    if (await writeClipboard(making)) return notify(`Copied ${what}.`);
    const text = await making;
    if (making === text)
      notify(
        `Could not copy ${what}: the browser does not let this page use the clipboard.`,
        'error',
        {
          label: 'Save as a file',
          run: () => saveFile('xdray.txt', text, 'text/plain'),
        },
      );
    else
      notify('The text is ready, but the browser copies only straight after a click.', 'info', {
        label: 'Copy',
        run: () => void copyText(what, () => text),
      });
  } catch (error) {
    notifyFailure(`Could not copy ${what}`, error);
  }
}

export function saveFile(
  name: string,
  content: string | Uint8Array | Blob,
  type = 'application/octet-stream',
): void {
  const url = URL.createObjectURL(new Blob([content as BlobPart], { type }));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
