import type { SpecFile } from '@xdray/codec';
import { STYLES } from '@xdray/input';
import type { FileContent } from '../workers/file-worker.ts';
import { openCapture } from './capture.ts';
import { showBytes, showText } from './paste.ts';
import { openSpecFiles } from './spec.ts';
import { getState, newWorkId, setState } from './store.ts';
import { notify, notifyFailure } from './ui.ts';

/** A file, with its path when it came in a folder. */
export interface NamedFile {
  readonly name: string;
  readonly blob: Blob;
}

const WORKSPACE_NAME = /\.xdray$/i;

/** False if the reading failed or was cancelled, and the earlier work stays on the page. */
async function showContent(
  fileName: string,
  content: Exclude<FileContent, { kind: 'spec' }>,
): Promise<boolean> {
  if (content.kind === 'capture') {
    await openCapture(content.blob, fileName);
    return true;
  }
  const input = { origin: { fileName } };
  const via = (label: string): string => [label, ...content.steps].join(', ');
  if (content.kind === 'binary') {
    return showBytes(
      [{ bytes: content.bytes, label: via('binary'), style: STYLES.hexWords, repairs: [] }],
      { input },
    );
  }
  const readings = content.result.readings.map((reading) => ({
    ...reading,
    label: via(reading.label),
  }));
  return showText(content.text, { ...content.result, readings }, { input });
}

/** Opens what was picked or dropped: any number of spec files, and one payload, capture or workspace. */
export async function openFiles(files: readonly NamedFile[]): Promise<void> {
  const workspace = files.find(({ name }) => WORKSPACE_NAME.test(name));
  if (workspace)
    return (await import('../saving/workspace-file.ts')).openWorkspaceFile(workspace.blob);

  const specs: SpecFile[] = [];
  const payloads: { name: string; content: Exclude<FileContent, { kind: 'spec' }> }[] = [];
  let current = '';
  try {
    const { readFile } = await import('../workers/read-file.ts');
    for (const { name, blob } of files) {
      const content = await readFile(blob, (current = name));
      if (content.kind === 'spec') specs.push({ name, text: content.text });
      else payloads.push({ name, content });
    }
  } catch (error) {
    return notifyFailure(`Could not open ${current}`, error);
  }

  const [payload, ...ignored] = payloads;
  if (!payload && specs.length === 0)
    return notify('There are no .x files in that folder.', 'error');
  const { title } = getState();
  setState({ workId: newWorkId(), title: payload?.name ?? specs[0]?.name });
  if (specs.length > 0) await openSpecFiles(specs);
  if (payload && !(await showContent(payload.name, payload.content))) return setState({ title });
  if (ignored.length > 0)
    notify(
      `Opened ${payload!.name}. One payload is shown at a time, so ${ignored.length} more ${ignored.length === 1 ? 'was' : 'were'} left.`,
    );
}

/** Asks for files or, with `folder`, for the .x files of a folder. */
export function pickFiles(folder = false): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    webkitdirectory: folder,
  });
  input.addEventListener('change', () => {
    const picked = [...input.files!].map((blob) => ({
      name: blob.webkitRelativePath.replace(/^[^/]*\//, '') || blob.name,
      blob,
    }));
    void openFiles(folder ? picked.filter(({ name }) => isSpecName(name)) : picked);
  });
  input.click();
}

export const isSpecName = (name: string): boolean => /(^|\/)[^./][^/]*\.x$/i.test(name);
