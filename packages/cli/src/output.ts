import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { escapeText } from '@xdray/codec/text';
import { cannot, markFaulty } from './failure.ts';

const CHUNK = 1 << 16;
const pause = new Int32Array(new SharedArrayBuffer(4));

/** Writes synchronously, so a slow reader holds the work back and nothing is left over at exit. */
class Output {
  readonly isTerminal: boolean;
  /** Whether the reader has gone, as `head` does. What is written after that is dropped. */
  isClosed = false;
  readonly #descriptor: 1 | 2;
  #waiting = '';

  constructor(descriptor: 1 | 2) {
    this.#descriptor = descriptor;
    this.isTerminal = isatty(descriptor);
  }

  /** The text must be safe to show already. */
  write(text: string): void {
    if (text.length > CHUNK) this.flush();
    this.#waiting += text;
    if (this.#waiting.length > CHUNK) this.flush();
  }

  line(text: string): void {
    this.write(text);
    this.write('\n');
  }

  lines(lines: Iterable<string>): void {
    for (const line of lines) {
      if (this.isClosed) return;
      this.line(line);
    }
  }

  /** Whole lines that are encoded already, and safe to show. */
  utf8(lines: Uint8Array): void {
    if (this.isTerminal) this.write(Buffer.from(lines).toString());
    this.flush();
    if (!this.isTerminal) this.bytes(lines);
  }

  flush(): void {
    const text = this.#waiting;
    this.#waiting = '';
    // Only Node's own streams know how a Windows console takes text.
    if (this.isTerminal) process[this.#descriptor === 1 ? 'stdout' : 'stderr'].write(text);
    else this.bytes(Buffer.from(text));
  }

  bytes(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length && !this.isClosed;) {
      try {
        at += writeSync(this.#descriptor, bytes, at);
      } catch (error) {
        const { code = '' } = error as NodeJS.ErrnoException;
        this.isClosed = code !== 'EAGAIN';
        if (!this.isClosed) Atomics.wait(pause, 0, 0, 1);
        else if (!['EPIPE', 'ECONNRESET', 'EOF'].includes(code))
          throw cannot('write the output', error);
      }
    }
  }
}

export const stdout = new Output(1);
const stderr = new Output(2);

/** One line on standard error, after the results so far. */
export function say(line: string): void {
  stdout.flush();
  stderr.line(escapeText(line));
  stderr.flush();
}

export function note(text: string): void {
  say(`note: ${text}`);
}

/** Something is missing from the input, so the command ends with the status for a problem in the data. */
export function warn(text: string, place?: string): void {
  say(`${place ? `${place}: ` : ''}warning: ${text}`);
  markFaulty();
}
