const HEX_DIGITS = Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const QUOTE = 0x22;
const SIZE = 1 << 16;
const decoder = new TextDecoder();
// Fresh memory costs more than filling it, so all text passes through this one array.
const bytes = new Uint8Array(SIZE);

/** Collects text as bytes, which is far quicker than joining many short strings. One at a time. */
export class AsciiBuffer {
  #text = '';
  #length = 0;

  add(text: string): void {
    if (this.#length + text.length > SIZE) {
      this.#text = this.finish() + text;
      return;
    }
    let at = this.#length;
    for (let i = 0; i < text.length; i++) bytes[at++] = text.charCodeAt(i);
    this.#length = at;
  }

  #addCode(code: number): void {
    if (this.#length === SIZE) this.finish();
    bytes[this.#length++] = code;
  }

  /** The text must need no escapes. */
  addQuoted(text: string): void {
    this.#addCode(QUOTE);
    this.add(text);
    this.#addCode(QUOTE);
  }

  addQuotedHex(data: Uint8Array, from: number, length: number): void {
    this.#addCode(QUOTE);
    for (let at = from; at < from + length; at++) {
      this.#addCode(HEX_DIGITS[data[at]! >> 4]!);
      this.#addCode(HEX_DIGITS[data[at]! & 15]!);
    }
    this.#addCode(QUOTE);
  }

  /** All text so far. */
  finish(): string {
    this.#text += decoder.decode(bytes.subarray(0, this.#length));
    this.#length = 0;
    return this.#text;
  }
}
