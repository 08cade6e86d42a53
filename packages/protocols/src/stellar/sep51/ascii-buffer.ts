const HEX_DIGITS = Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const decoder = new TextDecoder();
// Making a typed array costs more than printing a small value, so all buffers begin as this one.
const shared = new Uint8Array(1 << 16);

/** Collects text as bytes, which is far quicker than joining many short strings. One at a time. */
export class AsciiBuffer {
  #bytes = shared;
  #length = 0;

  add(text: string): void {
    let at = this.#claim(text.length);
    const bytes = this.#bytes;
    for (let i = 0; i < text.length; i++) bytes[at++] = text.charCodeAt(i);
  }

  /** The text must need no escapes. */
  addQuoted(text: string): void {
    this.add('"');
    this.add(text);
    this.add('"');
  }

  addHex(data: Uint8Array, from: number, length: number): void {
    let at = this.#claim(2 * length);
    const bytes = this.#bytes;
    for (let i = from; i < from + length; i++) {
      bytes[at++] = HEX_DIGITS[data[i]! >> 4]!;
      bytes[at++] = HEX_DIGITS[data[i]! & 15]!;
    }
  }

  toString(): string {
    return decoder.decode(this.#bytes.subarray(0, this.#length));
  }

  #claim(size: number): number {
    const at = this.#length;
    this.#length += size;
    if (this.#length > this.#bytes.length) {
      const larger = new Uint8Array(2 * this.#length);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    return at;
  }
}
