import { openFile, readText, type OpenedFile, type TextResult } from '@xdray/input';
import { expose, transfer } from 'comlink';

export type FileContent =
  | Exclude<OpenedFile, { kind: 'text' }>
  | (Extract<OpenedFile, { kind: 'text' }> & { readonly result: TextResult });

async function read(
  file: Blob,
  name: string,
  onProgress: (fraction: number) => void,
): Promise<FileContent> {
  const opened = await openFile(file, name, {
    onProgress: (fraction) => void onProgress(fraction),
  });
  if (opened.kind === 'text') return { ...opened, result: readText(opened.text) };
  return opened.kind === 'binary' ? transfer(opened, [opened.bytes.buffer]) : opened;
}

export type FileWorker = typeof read;

expose(read);
