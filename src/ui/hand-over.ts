import { notify, notifyFailure } from '../state/ui.ts';

/** `text` is a function so that a failure to make it is reported like a failure to copy it. */
export async function copyText(what: string, text: () => string | Promise<string>): Promise<void> {
  try {
    await navigator.clipboard.writeText(await text());
    notify(`Copied ${what}.`);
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
