import { useEffect, useState } from 'react';
import { openFiles } from '../state/files.ts';
import { notifyFailure } from '../state/ui.ts';
import { droppedFiles } from './dropped-files.ts';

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
      droppedFiles(event.dataTransfer!)
        .then(openFiles)
        .catch((error) => notifyFailure('Could not read what was dropped', error));
    });
    return () => stop.abort();
  }, []);
  return (
    isOver && (
      <div className="drop-zone">Drop a payload, a capture, .x files or a folder of them</div>
    )
  );
}
