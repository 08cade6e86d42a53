import { InputError, sizeName } from './errors.ts';

export interface Progress {
  signal?: AbortSignal;
  /** Called with the share of the archive read so far, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export interface DecompressOptions extends Progress {
  /** The most bytes of output to accept. */
  limit: number;
  /** If given, an archive that is cut short gives what came before the cut, and this is called. */
  onCut?: () => void;
}

const PART_BYTES = 1 << 24;
/** The share of the limit that is kept whatever the forecast, which is poor at first. */
const ALWAYS_KEPT = 1 / 32;

export const tooLarge = (limit: number) =>
  new InputError(`The archive inflates past the limit of ${sizeName(limit)}`);

/** Ends the reading of an archive that stops early: with what it gave, if that is wanted. */
export function endAtCut(
  format: string,
  output: ArchiveOutput,
  { onCut }: DecompressOptions,
): void {
  if (!onCut || output.size === 0) throw damaged(format);
  onCut();
}

export const damaged = (format: string) =>
  new InputError(`The ${format} archive is cut short or corrupt`);

/**
 * Collects output as blobs, which a browser may keep on disk. Once the archive seems to be heading
 * past the limit, the output is only counted.
 */
export class ArchiveOutput {
  readonly #limit: number;
  readonly #isKnownToFit: boolean;
  #parts: Blob[] = [];
  #chunks: BlobPart[] = [];
  #chunkBytes = 0;
  size = 0;
  isKept = true;

  constructor(limit: number, isKnownToFit: boolean) {
    this.#limit = limit;
    this.#isKnownToFit = isKnownToFit;
  }

  add(chunk: Uint8Array): void {
    this.size += chunk.length;
    if (this.size > this.#limit) throw tooLarge(this.#limit);
    if (!this.isKept) return;
    this.#chunks.push(chunk as Uint8Array<ArrayBuffer>);
    this.#chunkBytes += chunk.length;
    if (this.#chunkBytes < PART_BYTES) return;
    this.#parts.push(new Blob(this.#chunks));
    this.#startPart();
  }

  /** Takes an estimate of the final size. A wrong one costs time, and never changes the result. */
  forecast(size: number): void {
    if (this.#isKnownToFit || size <= this.#limit || this.size < this.#limit * ALWAYS_KEPT) return;
    this.isKept = false;
    this.#parts = [];
    this.#startPart();
  }

  /** Takes back all after the first `size` bytes. */
  truncate(size: number): void {
    this.#parts = [this.blob().slice(0, size)];
    this.#startPart();
    this.size = size;
  }

  blob(): Blob {
    return new Blob([...this.#parts, ...this.#chunks]);
  }

  #startPart(): void {
    this.#chunks = [];
    this.#chunkBytes = 0;
  }
}

/** Runs `inflate`, and runs it again if its output was only counted and then fitted after all. */
export async function collect(
  limit: number,
  inflate: (output: ArchiveOutput) => Promise<void> | void,
): Promise<Blob> {
  let output = new ArchiveOutput(limit, false);
  await inflate(output);
  if (!output.isKept) await inflate((output = new ArchiveOutput(limit, true)));
  return output.blob();
}
