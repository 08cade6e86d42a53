import { InputError, sizeName } from './errors.ts';

export interface Progress {
  signal?: AbortSignal;
  /** Called with the share of the archive read so far, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export interface DecompressOptions extends Progress {
  /** The most bytes of output to accept. */
  limit: number;
}

const PART_BYTES = 1 << 24;

export const tooLarge = (limit: number) =>
  new InputError(`The archive inflates past the limit of ${sizeName(limit)}`);

/** Collects output as blobs, which a browser may keep on disk. */
export class ArchiveOutput {
  readonly #limit: number;
  readonly #parts: Blob[] = [];
  #chunks: BlobPart[] = [];
  #size = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  add(chunk: Uint8Array): void {
    if (this.#size + chunk.length > this.#limit) throw tooLarge(this.#limit);
    this.#chunks.push(chunk as Uint8Array<ArrayBuffer>);
    this.#size += chunk.length;
    if (this.#size < (this.#parts.length + 1) * PART_BYTES) return;
    this.#parts.push(new Blob(this.#chunks));
    this.#chunks = [];
  }

  blob(): Blob {
    return new Blob([...this.#parts, ...this.#chunks]);
  }
}

export const bytesOf = async (blob: Blob) => new Uint8Array(await blob.arrayBuffer());
