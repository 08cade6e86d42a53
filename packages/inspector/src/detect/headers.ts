import { LAST_FRAGMENT, readWord } from '@xdray/codec/layout';
import { plural } from '@xdray/codec/text';
import { lengthPrefixOf } from '@xdray/document';

const SHORTEST_TEXT_HEADER = 8;
const LONGEST_TEXT_HEADER = 1 << 20;
const NEWLINE = 0x0a;

const isText = (byte: number): boolean => byte >= 0x20 || (byte >= 0x09 && byte <= 0x0d);

/** The length of the lines of text before binary data, as OPeNDAP and HTTP have them; else 0. */
function textHeaderLength(bytes: Uint8Array): number {
  const head = bytes.subarray(0, LONGEST_TEXT_HEADER);
  const run = head.subarray(
    0,
    Math.max(
      head.findIndex((byte) => !isText(byte)),
      0,
    ),
  );
  const last = run.lastIndexOf(NEWLINE) + 1;
  const isAscii = run.subarray(0, SHORTEST_TEXT_HEADER).every((byte) => byte < 0x7f);
  if (last < SHORTEST_TEXT_HEADER || !isAscii) return 0;
  // The data may begin with bytes that look like one more line, but it is whole words.
  const before = run.lastIndexOf(NEWLINE, last - 2) + 1;
  return (bytes.length - last) % 4 && (bytes.length - before) % 4 === 0 && before ? before : last;
}

/** The length of a header that shows by its looks: a length prefix, or lines of text. Else 0. */
export function headerLength(bytes: Uint8Array): number {
  return bytes.length > 4 && lengthPrefixOf(bytes, 4) ? 4 : textHeaderLength(bytes);
}

function nameHeader(bytes: Uint8Array, length: number): string {
  if (length !== 4) return length === textHeaderLength(bytes) ? 'a text header' : 'a header';
  // A mark may promise more than there is.
  const word = readWord(bytes, 0);
  if (word < 0 && (word & ~LAST_FRAGMENT) >= bytes.length - 4) return 'a record mark';
  return lengthPrefixOf(bytes, 4) ? 'a length prefix' : 'a header';
}

/** As "a length prefix of 4 bytes". */
export const describeHeader = (bytes: Uint8Array, length: number): string =>
  `${nameHeader(bytes, length)} of ${plural(length, 'byte')}`;
