// Hex, UTF-8, escapes and the wording of messages. Not published.
export { escapeBytes, escapeText, isPlainText, unescapeBytes } from './escape.ts';
export { bytesToHex, byteToHex, formatOffset, hexToBytes } from './hex.ts';
export { parseOffset } from './offset.ts';
export { closestName, didYouMean } from './suggest.ts';
export { decodeUtf8, encodeUtf8, isContinuation } from './utf8.ts';
export { formatCount, listChoices, plural, shorten } from './wording.ts';
