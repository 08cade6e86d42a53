const [NEW_LINE, MINUS, POINT, ZERO] = [0x0a, 0x2d, 0x2e, 0x30];
const FOUR_SPACES = 0x20202020;
const encoder = new TextEncoder();

/** Four hex digits in a word, for the low half of `bits`. */
function hexDigits(bits: number): number {
  const pairs = (bits & 0xff) | ((bits & 0xff00) << 8);
  const digits = (pairs & 0x000f000f) | ((pairs & 0x00f000f0) << 4);
  const isLetter = ((digits + 0x06060606) >> 4) & 0x01010101;
  return (digits + 0x30303030 + isLetter * 0x27) | 0;
}

/** Builds UTF-8 text in place, several times as fast as formatting, joining and encoding strings. */
export class TextBuffer {
  length = 0;
  #bytes = new Uint8Array(1 << 17);
  #view = new DataView(this.#bytes.buffer);

  /** All that was added, valid until more is. The buffer starts afresh. */
  take(): Uint8Array {
    const bytes = this.#bytes.subarray(0, this.length);
    this.length = 0;
    return bytes;
  }

  /** A copy of what was added from `start` on, to add again with `bytes`. */
  since(start: number): Uint8Array {
    return this.#bytes.slice(start, this.length);
  }

  bytes(more: Uint8Array): void {
    const start = this.#extend(more.length);
    this.#bytes.set(more, start);
  }

  text(text: string): this {
    const start = this.#extend(3 * text.length);
    const bytes = this.#bytes;
    // Most text is short ASCII, for which a loop beats the platform's encoder.
    let seen = 0;
    for (let i = 0; i < text.length; i++) seen |= bytes[start + i] = text.charCodeAt(i);
    this.length =
      start + (seen < 0x80 ? text.length : encoder.encodeInto(text, bytes.subarray(start)).written);
    return this;
  }

  newLine(): void {
    const start = this.#extend(1);
    this.#bytes[start] = NEW_LINE;
  }

  spaces(count: number): void {
    const start = this.#extend(count);
    for (let i = 0; i < count; i += 4) this.#view.setInt32(start + i, FOUR_SPACES);
  }

  /** Eight digits. */
  hex(word: number): void {
    const start = this.#extend(8);
    this.#view.setInt32(start, hexDigits(word >> 16));
    this.#view.setInt32(start + 4, hexDigits(word));
  }

  /** `gap` spaces, then as `value.toFixed(decimals).padStart(width)`, which does the doubtful cases. */
  fixed(gap: number, value: number, decimals: 0 | 3 | 6, width: number): void {
    const scale = decimals === 0 ? 1 : decimals === 3 ? 1e3 : 1e6;
    const size = Math.abs(value);
    let whole = size | 0;
    const scaled = (size - whole) * scale;
    let fraction = (scaled + 0.5) | 0;
    if (!(size < 2 ** 31 && fraction < scale && Math.abs(scaled - fraction) < 0.499))
      return void this.text(' '.repeat(gap) + value.toFixed(decimals).padStart(width));

    let length = (value < 0 ? 2 : 1) + (decimals > 0 ? decimals + 1 : 0);
    for (let least = 10; whole >= least; least *= 10) length++;
    this.spaces(gap + Math.max(length, width));
    const bytes = this.#bytes;
    let at = this.length;
    for (let i = 0; i < decimals; i++) {
      const rest = (fraction / 10) | 0;
      bytes[--at] = ZERO + fraction - 10 * rest;
      fraction = rest;
    }
    if (decimals > 0) bytes[--at] = POINT;
    do {
      const rest = (whole / 10) | 0;
      bytes[--at] = ZERO + whole - 10 * rest;
      whole = rest;
    } while (whole > 0);
    if (value < 0) bytes[at - 1] = MINUS;
  }

  /** Adds bytes that are yet to be written, with a word to spare after them, and gives their start. */
  #extend(count: number): number {
    const start = this.length;
    if ((this.length = start + count) + 4 > this.#bytes.length) this.#grow();
    return start;
  }

  #grow(): void {
    const larger = new Uint8Array(2 * this.length);
    larger.set(this.#bytes);
    this.#bytes = larger;
    this.#view = new DataView(larger.buffer);
  }
}
