import {
  accessSync,
  closeSync,
  constants,
  createReadStream,
  fstatSync,
  openAsBlob,
  openSync,
  readSync,
  statSync,
} from 'node:fs';
import { isatty } from 'node:tty';
import type { CaptureFile } from '@xdray/capture';
import { InputError, openFile, type OpenedFile } from '@xdray/input';
import { asPhrase, cannot, DataError, UsageError } from './failure.ts';
import { note } from './output.ts';
import { withReadings, type Content } from '@xdray/inspector';

export interface InputFile {
  /** For messages. */
  readonly name: string;
  /** Absent for standard input and other pipes, which can be read only once. */
  readonly path?: string;
  readonly blob: Blob;
}

export interface SizeLimit {
  readonly bytes: number;
  readonly text: string;
}

const ANY_FILE = { bytes: 2 ** 31, text: 'the limit of 2 GiB for a capture, the largest input' };

function checkSize(size: number, limit: SizeLimit, place: string): void {
  if (size > limit.bytes) throw new DataError(`the input is past ${limit.text}`, { place });
}

const PIPE_PIECE = 1 << 16;

/**
 * Reads directly, since Node's stream takes longer to set up than a value takes to decode.
 * A piece is valid only until the next is asked for.
 */
async function* standardInput(): AsyncGenerator<BlobPart> {
  const piece = new Uint8Array(PIPE_PIECE);
  try {
    for (let count; (count = readSync(0, piece)) > 0;) yield piece.subarray(0, count);
  } catch {
    // A pipe that does not block, or one of Windows at its end.
    yield* process.stdin;
  }
}

async function drain(pipe: AsyncIterable<BlobPart>, name: string, limit: SizeLimit) {
  const parts: Blob[] = [];
  let size = 0;
  for await (const chunk of pipe) {
    const part = new Blob([chunk]);
    checkSize((size += part.size), limit, name);
    parts.push(part);
  }
  return { name, blob: new Blob(parts) };
}

/** A file, which is read in pieces later, or all of standard input for `-`. */
export async function readSource(path = '-', limit: SizeLimit = ANY_FILE): Promise<InputFile> {
  try {
    if (path === '-' || path === '/dev/stdin') {
      const isTyped = isatty(0);
      if (isTyped) note('reading standard input; paste, then press Enter and Ctrl-D');
      return await drain(isTyped ? process.stdin : standardInput(), '<stdin>', limit);
    }
    const facts = statSync(path);
    if (facts.isDirectory()) throw new UsageError(`cannot read ${path}: it is a folder`);
    if (!facts.isFile()) return await drain(createReadStream(path), path, limit);
    checkSize(facts.size, limit, path);
    accessSync(path, constants.R_OK);
    return { name: path, path, blob: await openAsBlob(path) };
  } catch (error) {
    throw cannot(`read ${path}`, error);
  }
}

const hasChanged = (error: unknown): boolean =>
  error instanceof Error && error.name === 'NotReadableError';

/** Runs what reads a source, and names the source in a refusal. */
export async function withPlace<T>({ name }: InputFile, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw new DataError(asPhrase(error.message), { place: name });
    if (hasChanged(error))
      throw new UsageError(`cannot read ${name}: it changed while it was being read`);
    throw error;
  }
}

/** Lends out a file for direct reads, which spare the copies that its Blob makes. */
export async function withFile<T>(
  path: string,
  use: (file: CaptureFile) => Promise<T>,
): Promise<T> {
  const descriptor = openSync(path, 'r');
  const read = (target: Uint8Array, offset: number): void => {
    for (let at = 0, count; at < target.length; at += count) {
      count = readSync(descriptor, target, at, target.length - at, offset + at);
      if (count === 0) throw new Error('the file has become shorter');
    }
  };
  try {
    return await use({ size: fstatSync(descriptor).size, read });
  } finally {
    closeSync(descriptor);
  }
}

export function openSource(source: InputFile, name = source.name): Promise<OpenedFile> {
  const { path, blob } = source;
  return withPlace(source, () =>
    openFile(blob, name).catch(async (error) => {
      if (!path || !hasChanged(error)) throw error;
      // A capture that is still being written: what it held when it was first looked at is copied.
      const start = createReadStream(path, { end: Math.max(blob.size - 1, 0) });
      return openFile((await drain(start, path, ANY_FILE)).blob, name);
    }),
  );
}

export type FileContent = Content & { readonly file: InputFile };

export async function readFileContent(path: string | undefined): Promise<FileContent> {
  const file = await readSource(path);
  return { ...withReadings(await openSource(file)), file };
}

/** A capture file, or one made from a dump of packets. */
export function captureIn(content: Content): Blob | undefined {
  if (content.kind === 'capture') return content.blob;
  const packets = content.kind === 'text' && content.result.capture;
  return packets ? new Blob([packets as BlobPart]) : undefined;
}
