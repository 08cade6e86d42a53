declare module '@openpgp/seek-bzip' {
  interface Input {
    readByte(): number;
    read(buffer: Uint8Array, at: number, length: number): number;
  }
  const bzip: {
    /** Decodes one stream. Throws a `TypeError` for bad data. */
    decode(input: Input, output: { writeByte(byte: number): void }): void;
  };
  export default bzip;
}
