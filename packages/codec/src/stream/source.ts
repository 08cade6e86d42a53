import { mismatch } from '../values/refusals.ts';
import { checkedBytes } from './arguments.ts';

/** The part of a Web `ReadableStream` that is needed. */
interface WebReadable<T> {
  getReader(): {
    read(): Promise<{ done: boolean; value?: T }>;
    cancel(): Promise<void>;
  };
}

/** A Web stream, a Node stream, or any iterable. */
export type Source<T> = AsyncIterable<T> | Iterable<T> | WebReadable<T>;

type Items<T> = AsyncIterator<T> | Iterator<T>;

/** Its `return` cancels or destroys the source, as leaving a `for await` does. */
export function iteratorOf<T>(source: Source<T>): Items<T> {
  if (typeof source === 'object' && source !== null) {
    // Not every browser can iterate a Web stream, and only a reader can cancel a waiting read.
    if ('getReader' in source) {
      const reader = source.getReader();
      return {
        next: () => reader.read() as Promise<IteratorResult<T>>,
        return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
      };
    }
    if (Symbol.asyncIterator in source) return source[Symbol.asyncIterator]();
    if (Symbol.iterator in source) return source[Symbol.iterator]();
  }
  throw mismatch('a stream or an iterable', source);
}

/** Bytes from a source, which is asked for a chunk only when the one before is used up. */
export class Input {
  /** How many bytes have been taken. */
  offset = 0;
  /** What is left of the current chunk. The source may reuse it once `fill` asks for the next. */
  rest: Uint8Array = new Uint8Array(0);
  readonly #chunks: Items<Uint8Array>;

  constructor(source: Source<Uint8Array>) {
    this.#chunks = iteratorOf(source instanceof Uint8Array ? [source] : source);
  }

  /** Waits until `rest` has a byte. False at the end of the input. */
  async fill(): Promise<boolean> {
    while (this.rest.length === 0) {
      const next = await this.#chunks.next();
      if (next.done) return false;
      this.rest = checkedBytes(next.value);
    }
    return true;
  }

  /** Up to `count` bytes of `rest`. */
  take(count: number): Uint8Array {
    const taken = this.rest.subarray(0, count);
    this.rest = this.rest.subarray(taken.length);
    this.offset += taken.length;
    return taken;
  }

  async close(): Promise<void> {
    this.rest = new Uint8Array(0);
    await this.#chunks.return?.();
  }
}

/** What `new ReadableStream()` takes to give out the items, one for each that is asked for. */
export function webSource<T>(items: Source<T>): {
  pull(controller: { enqueue(item: T): void; close(): void }): Promise<void>;
  cancel(): Promise<void>;
} {
  const iterator = iteratorOf(items);
  return {
    async pull(controller) {
      const next = await iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    async cancel() {
      await iterator.return?.();
    },
  };
}
