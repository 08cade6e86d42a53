import { openFile, readText, type OpenedFile, type TextResult } from '@xdray/input';

/** What a file holds, with its text already read. It is plain data, so a worker can make it. */
export type Content =
  | Exclude<OpenedFile, { kind: 'text' }>
  | (Extract<OpenedFile, { kind: 'text' }> & { readonly result: TextResult });

export async function readContent(
  file: Blob,
  name: string,
  onProgress?: (fraction: number) => void,
): Promise<Content> {
  return withReadings(await openFile(file, name, { onProgress }));
}

export function withReadings(opened: OpenedFile): Content {
  return opened.kind === 'text' ? { ...opened, result: readText(opened.text) } : opened;
}
