import { isVisibleSpec, type NamedFile } from '@xdray/inspector';
import { snapshotOf } from '../state/snapshot.ts';

async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // A folder gives its entries a batch at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...settle) =>
      reader.readEntries(...settle),
    );
    if (batch.length === 0) return entries;
    entries.push(...batch);
  }
}

const fileOf = (entry: FileSystemFileEntry): Promise<File> =>
  new Promise((...settle) => entry.file(...settle));

async function specsIn(folder: FileSystemDirectoryEntry, prefix = ''): Promise<NamedFile[]> {
  const files: NamedFile[] = [];
  for (const entry of await entriesOf(folder)) {
    const name = prefix + entry.name;
    if (entry.name.startsWith('.')) continue;
    if (entry.isDirectory)
      files.push(...(await specsIn(entry as FileSystemDirectoryEntry, `${name}/`)));
    else if (isVisibleSpec(name))
      files.push({ name, blob: await fileOf(entry as FileSystemFileEntry) });
  }
  return files.sort((a, b) => a.name.localeCompare(b.name));
}

/** The files of a drop; of a folder, its specs. Call it during the event, after which they are gone. */
export async function droppedFiles({ items }: DataTransfer): Promise<NamedFile[]> {
  const dropped = [...items]
    .filter(({ kind }) => kind === 'file')
    .map(async (item) => {
      const entry = item.webkitGetAsEntry();
      const file = item.getAsFile()!;
      if (entry?.isDirectory) return specsIn(entry as FileSystemDirectoryEntry);
      const reopen = entry ? () => fileOf(entry as FileSystemFileEntry) : undefined;
      return [{ name: file.name, blob: await snapshotOf(file, reopen) }];
    });
  return (await Promise.all(dropped)).flat();
}
