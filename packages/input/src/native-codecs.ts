/** Methods that newer platforms have. */
export const nativeCodecs = Uint8Array as {
  fromHex?: (text: string) => Uint8Array;
  fromBase64?: (text: string) => Uint8Array;
  prototype: { toHex?: () => string; toBase64?: () => string };
};
