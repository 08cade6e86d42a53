import { isVisibleSpec, type NamedFile } from '@xdray/inspector';
import { snapshotOf } from './snapshot.ts';
import { inspector } from './store.ts';

/** A workspace file is whole work, which the page also saves. All else goes to the inspector. */
export async function openFiles(files: readonly NamedFile[]): Promise<void> {
  const workspace = files.find(({ name }) => /\.xdray$/i.test(name));
  if (!workspace) return inspector.openFiles(files);
  return (await import('../saving/workspace-file.ts')).openWorkspaceFile(workspace);
}

/** Asks for files or, with `folder`, for the .x files of a folder. */
export function pickFiles(folder = false): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    webkitdirectory: folder,
  });
  input.addEventListener('change', () => {
    const picked = [...input.files!]
      .map((file) => ({ name: file.webkitRelativePath.replace(/^[^/]*\//, '') || file.name, file }))
      .filter(({ name }) => !folder || isVisibleSpec(name))
      .map(async ({ name, file }) => ({ name, blob: await snapshotOf(file) }));
    void Promise.all(picked).then(openFiles);
  });
  input.click();
}
