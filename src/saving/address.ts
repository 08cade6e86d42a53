import { messageOf, NewerFormatError, readLink } from '@xdray/inspector';
import { openFiles } from '../state/files.ts';
import { inspector } from '../state/store.ts';
import { notify, notifyFailure } from '../state/ui.ts';
import { keepWork, startSaving } from './autosave.ts';

/** Once what the address brought is open, a reload should show the user's later edits instead. */
function dropFromAddress(part: 'hash' | 'search'): void {
  history.replaceState(null, '', Object.assign(new URL(location.href), { [part]: '' }));
}

export async function openLink(fragment: string): Promise<boolean> {
  try {
    if (!(await inspector.openWork({ ...(await readLink(fragment)), title: 'Shared link' })))
      return false;
    keepWork();
    dropFromAddress('hash');
    return true;
  } catch (error) {
    notify(messageOf(error), 'error');
    // That one will open after an update.
    if (!(error instanceof NewerFormatError)) dropFromAddress('hash');
    return false;
  }
}

/** Opens the file that `xdray open FILE` serves beside the page. */
export async function openServedFile(query: URLSearchParams): Promise<void> {
  const name = query.get('name') || 'input';
  startSaving();
  try {
    const url = new URL(query.get('open')!, location.href);
    if (url.origin !== location.origin) throw new Error('it is not on this site');
    const response = await fetch(url, { mode: 'same-origin', cache: 'no-store' });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    await openFiles([{ name, blob: new File([await response.blob()], name) }]);
  } catch (error) {
    notifyFailure(`Could not open ${name}`, error);
  }
  dropFromAddress('search');
}
