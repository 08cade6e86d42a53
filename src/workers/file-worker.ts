import { readContent, type Content } from '@xdray/inspector';
import { expose, transfer } from 'comlink';

async function read(
  file: Blob,
  name: string,
  onProgress: (fraction: number) => void,
): Promise<Content> {
  const content = await readContent(file, name, (fraction) => void onProgress(fraction));
  return content.kind === 'binary' ? transfer(content, [content.bytes.buffer]) : content;
}

export type FileWorker = typeof read;

expose(read);
