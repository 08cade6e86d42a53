import { readWorkspace, workOf, writeWorkspace, type NamedFile } from '@xdray/inspector';
import { getState, inspector } from '../state/store.ts';
import { notifyFailure } from '../state/ui.ts';
import { saveFile } from '../ui/hand-over.ts';
import { keepWork } from './autosave.ts';

export async function openWorkspaceFile({ name: title, blob }: NamedFile): Promise<void> {
  try {
    if (await inspector.openWork({ ...(await readWorkspace(blob)), title })) keepWork();
  } catch (error) {
    notifyFailure(`Could not open ${title}`, error);
  }
}

export async function saveWorkspaceFile(): Promise<void> {
  const work = workOf(getState());
  try {
    const file = await writeWorkspace(work);
    saveFile(`${work.view?.type ?? 'work'}.xdray`, new Uint8Array(await file.arrayBuffer()));
  } catch (error) {
    notifyFailure('Could not save the workspace file', error);
  }
}
