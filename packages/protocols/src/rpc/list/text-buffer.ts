const [SPACE, MINUS, POINT, ZERO] = [0x20, 0x2d, 0x2e, 0x30];
const HEX_DIGITS = '0123456789abcdef';
const encoder = new TextEncoder();

/** Builds UTF-8 text in place, several times as fast as formatting, joining and encoding strings. */
export class TextBuffer {
  length = 0;
  #bytes = new Uint8Array(1 << 17);

  /** All that was added, valid until more is. The buffer starts afresh. */
  take(): Uint8Array {
    const bytes = this.#bytes.subarray(0, this.length);
    this.length = 0;
    return bytes;
  }

  bytes(more: Uint8Array): void {
    this.#room(more.length).set(more, this.length);
    this.length += more.length;
  }

  text(text: string): void {
    const { length } = this;
    const bytes = this.#room(3 * text.length);
    // Most text is short ASCII, for which a loop beats the platform's encoder.
    let seen = 0;
    for (let i = 0; i < text.length; i++) seen |= bytes[length + i] = text.charCodeAt(i);
    this.length +=
      seen < 0x80 ? text.length : encoder.encodeInto(text, bytes.subarray(length)).written;
  }

  /** Eight digits. */
  hex(word: number): void {
    const bytes = this.#room(8);
    for (let shift = 28; shift >= 0; shift -= 4)
      bytes[this.length++] = HEX_DIGITS.charCodeAt((word >>> shift) & 15);
  }

  /** As `value.toFixed(decimals).padStart(width)`, which is left the doubtful cases. */
  fixed(value: number, decimals: 0 | 3 | 6, width: number): void {
    const scale = decimals === 0 ? 1 : decimals === 3 ? 1e3 : 1e6;
    const size = Math.abs(value);
    let whole = size | 0;
    const scaled = (size - whole) * scale;
    let fraction = (scaled + 0.5) | 0;
    if (!(size < 2 ** 31 && fraction < scale && Math.abs(scaled - fraction) < 0.499))
      return this.text(value.toFixed(decimals).padStart(width));

    let length = (value < 0 ? 2 : 1) + (decimals > 0 ? decimals + 1 : 0);
    for (let rest = whole; rest > 9; rest = (rest / 10) | 0) length++;
    length = Math.max(length, width);
    const bytes = this.#room(length);
    const start = this.length;
    let at = (this.length += length);
    for (let i = 0; i < decimals; i++, fraction = (fraction / 10) | 0)
      bytes[--at] = ZERO + (fraction % 10);
    if (decimals > 0) bytes[--at] = POINT;
    do bytes[--at] = ZERO + (whole % 10);
    while ((whole = (whole / 10) | 0) > 0);
    if (value < 0) bytes[--at] = MINUS;
    while (at > start) bytes[--at] = SPACE;
  }

  #room(more: number): Uint8Array {
    if (this.length + more > this.#bytes.length) {
      const larger = new Uint8Array(2 * (this.length + more));
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    return this.#bytes;
  }
}
