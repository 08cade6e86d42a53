/** A type whose values Stellar writes as one string. It works on XDR bytes, so field names do not matter. */
export interface TextForm {
  /** Undefined for bytes of another shape, as when a user's spec gives the name to something else. */
  format(bytes: Uint8Array): string | undefined;
  /** Refuses with an `XdrError`. */
  parse(text: string): Uint8Array;
}

/** The bytes of 32-bit words, followed by `rest`. */
export function afterWords(words: readonly number[], rest: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(4 * words.length + rest.length);
  const view = new DataView(bytes.buffer);
  words.forEach((word, i) => view.setInt32(4 * i, word));
  bytes.set(rest, 4 * words.length);
  return bytes;
}
