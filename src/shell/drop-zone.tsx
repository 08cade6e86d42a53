import { useEffect, useState } from 'react';
import { isSpecName, openFiles, type NamedFile } from '../state/files.ts';
import { notifyFailure } from '../state/ui.ts';

async function specsIn(folder: FileSystemDirectoryEntry, prefix = ''): Promise<NamedFile[]> {
  const reader = folder.createReader();
  const files: NamedFile[] = [];
  // A folder gives its entries a batch at a time.
  for (
    let batch;
    (batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle)))
      .length > 0;
  ) {
    for (const entry of batch.filter(({ name }) => !name.startsWith('.'))) {
      const name = prefix + entry.name;
      if (entry.isDirectory)
        files.push(...(await specsIn(entry as FileSystemDirectoryEntry, `${name}/`)));
      else if (isSpecName(name))
        files.push({
          name,
          blob: await new Promise<File>((...settle) =>
            (entry as FileSystemFileEntry).file(...settle),
          ),
        });
    }
  }
  return files.sort((a, b) => a.name.localeCompare(b.name));
}

async function openDropped({ items }: DataTransfer): Promise<void> {
  const dropped = [...items]
    .filter(({ kind }) => kind === 'file')
    .map(async (item) => {
      const entry = item.webkitGetAsEntry();
      const blob = item.getAsFile()!;
      return entry?.isDirectory
        ? specsIn(entry as FileSystemDirectoryEntry)
        : [{ name: blob.name, blob }];
    });
  await openFiles((await Promise.all(dropped)).flat());
}

const carriesFiles = (event: DragEvent): boolean => !!event.dataTransfer?.types.includes('Files');

/** Takes files dropped anywhere on the page. */
export function DropZone() {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const stop = new AbortController();
    const listen = (
      type: 'dragover' | 'dragleave' | 'drop',
      handle: (event: DragEvent) => void,
    ): void => {
      const onFiles = (event: DragEvent): void => {
        if (!carriesFiles(event)) return;
        event.preventDefault();
        event.stopPropagation();
        handle(event);
      };
      // Capturing, so that the editor does not take the drop first.
      window.addEventListener(type, onFiles, { capture: true, signal: stop.signal });
    };
    listen('dragover', () => setOver(true));
    listen('dragleave', (event) => setOver(event.relatedTarget !== null));
    listen('drop', (event) => {
      setOver(false);
      openDropped(event.dataTransfer!).catch((error) =>
        notifyFailure('Could not read what was dropped', error),
      );
    });
    return () => stop.abort();
  }, []);
  return (
    isOver && (
      <div className="drop-zone">Drop a payload, a capture, .x files or a folder of them</div>
    )
  );
}
