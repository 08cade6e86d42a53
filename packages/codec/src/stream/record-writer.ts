import { LIMITS } from '../limits.ts';
import type { XdrType } from '../schema/types.ts';
import { encode } from '../values/encode.ts';
import { checkedBytes, checkedInteger } from './arguments.ts';
import { Gathered } from './gathered.ts';
import { LAST_FRAGMENT } from './record-mark.ts';

export interface RecordOptions {
  /** The most bytes in a fragment, not counting its mark. Default: one fragment for each record. */
  readonly fragmentSize?: number;
}

export function fragmentSizeOf({ fragmentSize }: RecordOptions = {}): number {
  const size = checkedInteger(fragmentSize ?? LIMITS.valueBytes, 'a fragment size', 1, 2 ** 31 - 1);
  return Math.min(size, LIMITS.valueBytes);
}

function fragments(body: Uint8Array, size: number, endsRecord: boolean): Uint8Array<ArrayBuffer> {
  const count = Math.max(Math.ceil(body.length / size), 1);
  const bytes = new Uint8Array(body.length + 4 * count);
  const view = new DataView(bytes.buffer);
  for (let i = 0; i < count; i++) {
    const piece = body.subarray(i * size, (i + 1) * size);
    const at = i * (size + 4);
    view.setUint32(at, piece.length + (endsRecord && i === count - 1 ? LAST_FRAGMENT : 0));
    bytes.set(piece, at + 4);
  }
  return bytes;
}

/** The bytes as one record, with the marks of RFC 5531 section 11. */
export function markRecord(body: Uint8Array, options?: RecordOptions): Uint8Array<ArrayBuffer> {
  return fragments(checkedBytes(body), fragmentSizeOf(options), true);
}

/** Writes records piece by piece, holding no more than one fragment back. */
export class RecordWriter {
  readonly #send: (bytes: Uint8Array<ArrayBuffer>) => unknown;
  readonly #fragmentSize: number;
  readonly #held = new Gathered();
  /** Once a send fails nothing more is sent, since the stream would have a hole. */
  #sent: Promise<unknown> = Promise.resolve();

  /** `send` gets whole fragments with their marks. A promise it returns is waited for. */
  constructor(send: (bytes: Uint8Array<ArrayBuffer>) => unknown, options?: RecordOptions) {
    this.#send = send;
    this.#fragmentSize = fragmentSizeOf(options);
  }

  /** Adds a value to the record. One that does not fit its type adds nothing. */
  async write<T>(type: XdrType<T>, value: NoInfer<T>): Promise<void> {
    const held = this.#held;
    let rest: Uint8Array = encode(type, value);
    const room = this.#fragmentSize - held.length;
    // A full fragment waits for the next byte, since it may be the record's last.
    if (rest.length <= room) return held.append(rest);
    held.append(rest.subarray(0, room));
    rest = rest.subarray(room);
    this.#queue(held.contents, false);
    const whole = rest.length - 1 - ((rest.length - 1) % this.#fragmentSize);
    if (whole > 0) this.#queue(rest.subarray(0, whole), false);
    held.length = 0;
    held.append(rest.subarray(whole));
    await this.#sent;
  }

  /** Sends what is held as the record's last fragment. The next write begins a new record. */
  async endRecord(): Promise<void> {
    this.#queue(this.#held.contents, true);
    this.#held.length = 0;
    await this.#sent;
  }

  #queue(body: Uint8Array, endsRecord: boolean): void {
    const bytes = fragments(body, this.#fragmentSize, endsRecord);
    this.#sent = this.#sent.then(() => this.#send(bytes));
  }
}
