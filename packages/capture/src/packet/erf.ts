import { u8 } from '../bytes.ts';

/** Endace's Extensible Record Format is both a file format and a link type. */
export const ERF_LINK_TYPE = 197;
export const ERF_HEADER_LENGTH = 16;
export const ERF_PADDING = 48;

type ErfContent = 'ethernet' | 'ip' | 'infiniband' | 'nothing';

export const ERF_CONTENTS: Record<number, ErfContent> = {
  2: 'ethernet',
  11: 'ethernet',
  16: 'ethernet',
  20: 'ethernet',
  21: 'infiniband',
  22: 'ip',
  23: 'ip',
  // InfiniBand's flow control, and notes on the capture.
  25: 'nothing',
  27: 'nothing',
  [ERF_PADDING]: 'nothing',
};

const MAX_EXTENSIONS = 16;

export const erfType = (bytes: Uint8Array, at: number): number => u8(bytes, at + 8) & 0x7f;

/** With the extension headers, and the two bytes that come before an Ethernet frame. */
export function erfHeaderLength(bytes: Uint8Array, at: number): number {
  let length = ERF_HEADER_LENGTH;
  let hasMore = u8(bytes, at + 8) & 0x80;
  for (let i = 0; hasMore && i < MAX_EXTENSIONS; i++, length += 8) {
    hasMore = u8(bytes, at + length) & 0x80;
  }
  return length + (ERF_CONTENTS[erfType(bytes, at)] === 'ethernet' ? 2 : 0);
}
